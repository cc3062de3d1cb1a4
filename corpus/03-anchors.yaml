# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Anchors and boundaries
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: line-start
    pattern: "^a"
    mustMatch: ["x\na"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Ruby's ^ matches after every newline.

  - id: line-end
    pattern: "a$"
    mustMatch: ["a\nx"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Ruby's $ matches before every newline.

  - id: anchors-on-one-line
    pattern: "^abc$"
    alphabet: printable
    mustMatch: ["abc"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: text-start
    pattern: '\Aa'
    mustMatch: ["a"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and the libcs read the letter A.

  - id: text-end
    pattern: 'a\z'
    mustMatch: ["a"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and the libcs read the letter z.

  - id: end-before-final-newline
    pattern: 'a\Z'
    mustMatch: ["a\n"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: portable, java: differs, fancy: differs }
    reason: JavaScript and the libcs read the letter Z.

  - id: search-start
    pattern: '\Ga'
    mustMatch: ["a"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and the libcs read the letter G.

  - id: word-boundary
    pattern: '\bcat\b'
    mustMatch: ["a cat."]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX does not define this escape in a BRE.

  - id: not-word-boundary
    pattern: 'a\Bb'
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX does not define this escape in a BRE.

  - id: lone-word-boundary
    pattern: '\b'
    mustMatch: ["a"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: musl's \b also matches at both ends of any text.

  - id: keep
    pattern: 'a\Kb'
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: portable, java: rejected, fancy: portable }
    reason: JavaScript and the libcs read the letter K.

  - id: anchor-in-one-branch
    pattern: "^a|b$"
    alphabet: printable
    mustMatch: ["xb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: empty-line
    pattern: "^$"
    mustMatch: ["a\n\nb"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Ruby's anchors are line anchors.
