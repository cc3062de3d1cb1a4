# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Groups, alternatives and references
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: capture
    pattern: "(a)(b)"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: optional-capture
    pattern: "(a)?b"
    mustMatch: ["b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: non-capturing
    pattern: "(?:ab)+"
    mustMatch: ["abab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX has no (?:.

  - id: named-group
    pattern: "(?<year>[0-9]{4})"
    mustMatch: ["2024"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: Python knows only (?P<name>, and POSIX has no names.

  - id: quoted-name
    pattern: "(?'n'a)"
    mustMatch: ["a"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: rejected, fancy: portable }
    reason: Only Ruby and Oniguruma accept quotes around a name.

  - id: named-and-plain
    pattern: "(?<n>a)(b)"
    mustMatch: ["ab"]
    expect: { oniguruma: differs, re2: differs, rust: differs, js: differs, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: differs, java: differs, fancy: differs }
    reason: Once a group has a name, Ruby's plain groups do not capture.

  - id: alternatives
    pattern: "cat|dog"
    mustMatch: ["dog"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: prefix-first
    pattern: "a|ab"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX prefers the longest alternative.

  - id: prefix-first-yes-or-no
    pattern: "a|ab"
    compare: match
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: prefix-first-whole-string
    pattern: "a|ab"
    mode: full
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: prefix-last
    pattern: "ab|a"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: capture-in-repeat
    pattern: "(?:(a)|b)+"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript clears the group on each round; the libcs have no (?:.

  - id: atomic-group
    pattern: "(?>a+)b"
    mustMatch: ["aab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: Only Ruby and Oniguruma have atomic groups.

  - id: comment-group
    pattern: "a(?#note)b"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: rejected, fancy: portable }
    reason: Only Ruby and Oniguruma have comment groups.

  - id: backreference
    pattern: '(a|b)\1'
    mustMatch: ["bb"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: unknown, musl: differs, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2 and Rust have no backreferences, and musl's ERE reads a digit. glibc agrees on every input tried.

  - id: unset-backreference
    pattern: '(a)?\1b'
    mustMatch: ["aab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: unknown, musl: differs, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In JavaScript, a reference to an unset group matches the empty string. glibc agrees on every input tried.

  - id: named-backreference
    pattern: '(?<q>a|b)\k<q>'
    mustMatch: ["aa"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no named references.

  - id: subexpression-call
    pattern: '(a|b)\g<1>'
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: differs, java: rejected, fancy: unknown }
    reason: JavaScript and the libcs read the text g<1>.

  - id: conditional
    pattern: "(a)?(?(1)b|c)"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: rejected, fancy: portable }
    reason: Only Ruby and Oniguruma have conditionals.

  - id: absence
    pattern: "(?~ab)"
    mustMatch: ["xab"]
    expect: { oniguruma: differs, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: rejected, java: rejected, fancy: differs }
    reason: Oniguruma's absence operator stops sooner than Ruby's; the others have none.

  - id: lookahead
    pattern: "a(?=b)"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no lookarounds.

  - id: negative-lookahead
    pattern: "a(?!b)"
    mustMatch: ["ac"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no lookarounds.

  - id: lookbehind
    pattern: "(?<=a)b"
    mustMatch: ["ab"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no lookarounds.

  - id: negative-lookbehind
    pattern: "(?<!a)b"
    mustMatch: ["cb"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2, Rust and POSIX have no lookarounds.
