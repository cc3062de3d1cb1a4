# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Everyday patterns
defaults: { from: ruby, alphabet: printable }
patterns:
  - id: uuid
    pattern: "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
    mustMatch: ["123e4567-e89b-12d3-a456-426614174000"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: iso-date
    pattern: '(\d{4})-(\d\d)-(\d\d)'
    mustMatch: ["2024-02-29"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads \d as the letter d.

  - id: version-number
    pattern: '^v?([0-9]+)\.([0-9]+)\.([0-9]+)$'
    mustMatch: ["v1.20.3"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: hex-colour
    pattern: '\A#\h{6}\z'
    mustMatch: ["#c0ffee"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, pcre2: differs, java: differs, fancy: portable }
    reason: \h is Ruby's and Oniguruma's; JavaScript and POSIX lack \A and \z too.

  - id: slug
    pattern: '\A[a-z0-9]+(?:-[a-z0-9]+)*\z'
    mustMatch: ["my-post-2"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: rejected, musl: rejected, bre: differs, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript has no \A or \z, and POSIX no (?:.

  - id: mail-address
    pattern: '[\w.+]+@[a-z]+\.[a-z]{2,}'
    mustMatch: ["jo@example.org"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a libc's brackets, a backslash is itself.

  - id: regional-topic
    pattern: '(us\d\d)\.operational_events'
    mustMatch: ["us01.operational_events"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads \d as the letter d.

  - id: all-but-a-prefix
    pattern: "^(?!tmp-).+"
    mustMatch: ["orders"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no lookarounds.

  - id: quoted-string
    pattern: '"([^"]*)"'
    mustMatch: ['say "hi"']
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: file-extension
    pattern: '\.(png|jpe?g)$'
    flags: i
    mustMatch: ["a.JPG"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: key-and-value
    pattern: '^(\w+)\s*=\s*(\S+)$'
    mustMatch: ["port = 80"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: password-rule
    pattern: "^(?=.*[0-9])(?=.*[a-z]).{8,}$"
    mustMatch: ["hunter2222"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no lookarounds.
