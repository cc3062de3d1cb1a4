# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Flags and inline options
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: ignore-case
    pattern: "abc"
    flags: i
    mustMatch: ["AbC"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: ignore-case-class
    pattern: "[a-c]+"
    flags: i
    mustMatch: ["AbC"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: dot-all-flag
    pattern: "a.b"
    flags: m
    mustMatch: ["a\nb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: inline-ignore-case
    pattern: "(?i)abc"
    mustMatch: ["ABC"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and POSIX have no inline options.

  - id: inline-m
    pattern: "(?m)a.b"
    mustMatch: ["a\nb"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Ruby's m is the s of RE2 and Rust.

  - id: option-inside-a-branch
    pattern: "a(?i)b|c"
    mustMatch: ["aC"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: differs, java: differs, fancy: differs }
    reason: Ruby reads a(?i:b|c).

  - id: extended-flag
    pattern: "a b"
    flags: x
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: differs, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, JavaScript and POSIX have no extended mode.

  - id: extended-space-in-class
    pattern: "(?x)[ a]"
    mustMatch: [" "]
    expect: { oniguruma: portable, re2: rejected, rust: differs, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: differs, fancy: portable }
    reason: Rust drops spaces inside a class too.

  - id: ascii-option
    pattern: '(?a)\w'
    mustMatch: ["a"]
    expect: { oniguruma: rejected, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, java: rejected, fancy: rejected }
    reason: Only Ruby has (?a).
