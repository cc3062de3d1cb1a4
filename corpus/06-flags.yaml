# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Flags and inline options
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: ignore-case
    pattern: "abc"
    flags: i
    mustMatch: ["AbC"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable }

  - id: ignore-case-class
    pattern: "[a-c]+"
    flags: i
    mustMatch: ["AbC"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable }

  - id: dot-all-flag
    pattern: "a.b"
    flags: m
    mustMatch: ["a\nb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable }

  - id: inline-ignore-case
    pattern: "(?i)abc"
    mustMatch: ["ABC"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: rejected, glibc: rejected, musl: rejected }
    reason: JavaScript and POSIX have no inline options.

  - id: inline-m
    pattern: "(?m)a.b"
    mustMatch: ["a\nb"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: rejected, glibc: rejected, musl: rejected }
    reason: Ruby's m is the s of RE2 and Rust.

  - id: option-inside-a-branch
    pattern: "a(?i)b|c"
    mustMatch: ["aC"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: rejected, glibc: rejected, musl: rejected }
    reason: Ruby reads a(?i:b|c).

  - id: extended-flag
    pattern: "a b"
    flags: x
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: differs, rust: portable, js: differs, glibc: differs, musl: differs }
    reason: RE2, JavaScript and POSIX have no extended mode.

  - id: extended-space-in-class
    pattern: "(?x)[ a]"
    mustMatch: [" "]
    expect: { oniguruma: portable, re2: rejected, rust: differs, js: rejected, glibc: rejected, musl: rejected }
    reason: Rust drops spaces inside a class too.

  - id: ascii-option
    pattern: '(?a)\w'
    mustMatch: ["a"]
    expect: { oniguruma: rejected, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected }
    reason: Only Ruby has (?a).
