# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Literal characters and escapes
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: plain-text
    pattern: "order-42"
    mustMatch: ["order-42"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: escaped-dot
    pattern: 'a\.b'
    mustMatch: ["a.b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: escaped-operators
    pattern: '\(\*\+\?\)'
    mustMatch: ["(*+?)"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, a backslash turns these characters into operators.

  - id: escaped-backslash
    pattern: 'C:\\tmp'
    mustMatch: ['C:\tmp']
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: escaped-hyphen
    pattern: 'a\-b'
    mustMatch: ["a-b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX does not define this escape in a BRE.

  - id: escaped-slash
    pattern: 'a\/b'
    mustMatch: ["a/b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX does not define this escape in a BRE.

  - id: newline-escape
    pattern: 'a\nb'
    mustMatch: ["a\nb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads \n as the letter n.

  - id: tab-escape
    pattern: 'a\tb'
    mustMatch: ["a\tb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads \t as the letter t.

  - id: hex-escape
    pattern: '\x41'
    mustMatch: ["A"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads the text x41.

  - id: octal-escape
    pattern: '\101'
    mustMatch: ["A"]
    expect: { oniguruma: portable, re2: portable, rust: rejected, js: portable, glibc: rejected, musl: differs, bre: rejected, python: portable, pcre2: portable, java: differs, fancy: rejected }
    reason: Rust has no octal escapes; the libcs read a backreference.

  - id: unicode-escape
    pattern: '\u0041'
    mustMatch: ["A"]
    expect: { oniguruma: portable, re2: rejected, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: rejected, java: portable, fancy: portable }
    reason: RE2 has no \u; the libcs read the text u0041.

  - id: braced-unicode-escape
    pattern: '\u{41}'
    mustMatch: ["A"]
    expect: { oniguruma: rejected, re2: rejected, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: rejected, java: rejected, fancy: portable }
    reason: JavaScript without u, and the libcs, read 41 times the letter u.

  - id: escape-character
    pattern: '\e\[0m'
    mustMatch: ["\u001b[0m"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: portable, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and glibc read the letter e.

  - id: bell
    pattern: '\a'
    mustMatch: ["\u0007"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and glibc read the letter a.

  - id: vertical-tab
    pattern: '\v'
    mustMatch: ["\u000b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: differs, java: differs, fancy: portable }
    reason: Neither libc knows \v.

  - id: control-letter
    pattern: '\cA'
    mustMatch: ["\u0001"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: rejected }
    reason: RE2 and Rust have no \c; the libcs read the text cA.

  - id: escaped-angle
    pattern: '\<a'
    mustMatch: ["<a"]
    expect: { oniguruma: portable, re2: portable, rust: differs, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: differs }
    reason: Rust and the libcs read the start of a word.

  - id: escaped-quote
    pattern: 'a\'''
    mustMatch: ["a'"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads the end of the text.

  - id: escaped-plain-letter
    pattern: '\y'
    mustMatch: ["y"]
    expect: { oniguruma: differs, re2: rejected, rust: rejected, js: portable, glibc: portable, musl: portable, bre: rejected, python: rejected, pcre2: rejected, java: rejected, fancy: rejected }
    reason: Oniguruma reads a grapheme boundary; RE2 and Rust reject unknown escapes.

  - id: stray-open-brace
    pattern: "x{"
    mustMatch: ["x{"]
    expect: { oniguruma: portable, re2: portable, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: portable, python: portable, pcre2: portable, java: rejected, fancy: portable }
    reason: Rust and the libcs expect a repeat.

  - id: stray-close-brace
    pattern: "x}"
    mustMatch: ["x}"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: stray-close-bracket
    pattern: "x]"
    mustMatch: ["x]"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: placeholder-braces
    pattern: "a{name}"
    mustMatch: ["a{name}"]
    expect: { oniguruma: portable, re2: portable, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: portable, python: portable, pcre2: portable, java: rejected, fancy: portable }
    reason: Rust and the libcs expect a repeat.
