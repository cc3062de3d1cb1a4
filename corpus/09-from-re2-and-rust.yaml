# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Patterns written for RE2 and Rust
defaults: { from: re2, alphabet: ascii }
patterns:
  - id: re2-named-group
    pattern: "(?P<n>a)"
    mustMatch: ["a"]
    expect: { ruby: rejected, oniguruma: rejected, rust: portable, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: rejected, fancy: portable }
    reason: Only RE2 and Rust accept (?P<name>.

  - id: re2-quoted-text
    pattern: '\Qa.b\E'
    mustMatch: ["a.b"]
    expect: { ruby: differs, oniguruma: differs, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: rejected }
    reason: Only RE2 quotes with \Q and \E.

  - id: re2-braced-hex
    pattern: '\x{41}'
    mustMatch: ["A"]
    expect: { ruby: rejected, oniguruma: portable, rust: portable, js: differs, glibc: differs, musl: portable, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: Ruby rejects it; JavaScript and glibc read 41 times the letter x.

  - id: re2-short-property
    pattern: '\pL'
    mustMatch: ["a"]
    expect: { ruby: differs, oniguruma: differs, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: Only RE2 and Rust accept a property without braces.

  - id: re2-inline-s
    pattern: "(?s)a.b"
    mustMatch: ["a\nb"]
    expect: { ruby: rejected, oniguruma: rejected, rust: portable, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: Ruby and Oniguruma call it m; JavaScript and POSIX have no inline options.

  - id: re2-ungreedy
    pattern: "(?U)a+"
    mustMatch: ["aa"]
    expect: { ruby: rejected, oniguruma: rejected, rust: portable, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: differs, fancy: portable }
    reason: Only RE2 and Rust have (?U).

  - id: rust-word-start
    pattern: '\<a'
    from: rust
    mustMatch: ["a"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, js: differs, glibc: portable, musl: portable, bre: rejected, python: differs, pcre2: differs, java: differs, fancy: portable }
    reason: Only Rust and the libcs read the start of a word.

  - id: rust-unicode-digit
    pattern: '\d'
    from: rust
    alphabet: unicode
    mustMatch: ["٣"]
    expect: { ruby: differs, oniguruma: portable, re2: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: differs, java: differs, fancy: portable }
    reason: Only Oniguruma shares Rust's digits of every script.

  - id: rust-crlf-mode
    pattern: "(?mR)a$"
    from: rust
    mustMatch: ["a\r\n"]
    expect: { ruby: rejected, oniguruma: rejected, re2: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: rejected, java: rejected, fancy: portable }
    reason: Only Rust has (?R).
