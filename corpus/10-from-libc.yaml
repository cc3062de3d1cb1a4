# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Patterns written for grep -E
defaults: { from: glibc, alphabet: printable }
patterns:
  - id: ere-plain
    pattern: "^[a-z]+-[0-9]{2}$"
    mustMatch: ["eu-01"]
    expect: { ruby: portable, oniguruma: portable, re2: portable, rust: portable, js: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: ere-longest
    pattern: "in|int"
    mustMatch: ["int"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, musl: portable, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Outside POSIX, the first alternative that fits wins.

  - id: ere-backslash-in-brackets
    pattern: '[\d]'
    mustMatch: ['\']
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, musl: portable, bre: portable, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Outside POSIX, this is a digit.

  - id: ere-letter-d
    pattern: '\d'
    mustMatch: ["d"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Only glibc reads the letter d.

  - id: ere-word-edges
    pattern: '\<cat\>'
    mustMatch: ["a cat"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: portable, js: differs, musl: portable, bre: rejected, python: differs, pcre2: differs, java: differs, fancy: portable }
    reason: Only Rust and musl share the word edges.

  - id: ere-equivalence-class
    pattern: "[[=a=]]"
    mustMatch: ["a"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, musl: rejected, bre: rejected, python: differs, pcre2: rejected, java: differs, fancy: differs }
    reason: Only glibc has equivalence classes.

  - id: ere-unmatched-parenthesis
    pattern: "a)"
    mustMatch: ["a)"]
    expect: { ruby: rejected, oniguruma: rejected, re2: rejected, rust: rejected, js: rejected, musl: portable, bre: portable, python: rejected, pcre2: rejected, java: rejected, fancy: rejected }
    reason: Only the libcs read an unmatched parenthesis as text.
