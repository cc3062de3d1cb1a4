# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Patterns written for JavaScript
defaults: { from: js, alphabet: ascii }
patterns:
  - id: js-anchors
    pattern: "^abc$"
    mustMatch: ["abc"]
    expect: { ruby: differs, oniguruma: differs, re2: portable, rust: portable, glibc: portable, musl: portable, bre: portable, python: differs, pcre2: differs, java: differs, fancy: portable }
    reason: In Ruby and Oniguruma, ^ and $ are line anchors.

  - id: js-dot
    pattern: "a.b"
    mustMatch: ["a-b"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: portable, fancy: differs }
    reason: Only JavaScript's dot leaves out the carriage return.

  - id: js-dot-all
    pattern: "a.b"
    flags: s
    mustMatch: ["a\nb"]
    expect: { ruby: portable, oniguruma: portable, re2: portable, rust: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: js-multiline
    pattern: "^a"
    flags: m
    mustMatch: ["x\ra"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: portable, fancy: differs }
    reason: In JavaScript, a carriage return ends a line too.

  - id: js-global-flag
    pattern: "[0-9]+"
    flags: g
    mustMatch: ["42"]
    expect: { ruby: portable, oniguruma: portable, re2: portable, rust: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: js-anything-class
    pattern: "a[^]"
    mustMatch: ["a\n"]
    expect: { ruby: rejected, oniguruma: rejected, re2: rejected, rust: rejected, glibc: rejected, musl: rejected, bre: rejected, python: rejected, pcre2: rejected, java: rejected, fancy: rejected }
    reason: Elsewhere the bracket is a member, and the class stays open.

  - id: js-identity-escape
    pattern: '\h'
    mustMatch: ["h"]
    expect: { ruby: differs, oniguruma: differs, re2: rejected, rust: rejected, glibc: portable, musl: portable, bre: rejected, python: rejected, pcre2: differs, java: differs, fancy: differs }
    reason: Ruby and Oniguruma read a hex digit; RE2 and Rust reject unknown escapes.

  - id: js-open-bracket-in-class
    pattern: "[[a]"
    mustMatch: ["["]
    expect: { ruby: rejected, oniguruma: rejected, re2: portable, rust: rejected, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: rejected, fancy: rejected }
    reason: Ruby, Oniguruma and Rust open a nested class.

  - id: js-variable-lookbehind
    pattern: "(?<=a+)b"
    mustMatch: ["aab"]
    expect: { ruby: rejected, oniguruma: portable, re2: rejected, rust: rejected, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: rejected, java: portable, fancy: portable }
    reason: Ruby wants a lookbehind of fixed length; RE2, Rust and POSIX have none.

  - id: js-code-point-escape
    pattern: '\u{1F600}'
    flags: u
    alphabet: unicode
    mustMatch: ["😀"]
    expect: { ruby: portable, oniguruma: rejected, re2: rejected, rust: portable, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: rejected, java: rejected, fancy: portable }
    reason: Oniguruma, RE2 and POSIX have no \u{…}.

  - id: js-script-property
    pattern: '\p{Script=Greek}'
    flags: u
    alphabet: unicode
    mustMatch: ["α"]
    expect: { ruby: rejected, oniguruma: rejected, re2: rejected, rust: portable, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: Only Rust shares the Script= spelling.

  - id: js-class-subtraction
    pattern: "[[a-z]--[aeiou]]"
    flags: v
    mustMatch: ["b"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: portable, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: portable }
    reason: Only Rust shares the -- operator.
