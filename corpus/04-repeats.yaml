# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Repeats
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: star
    pattern: "ab*c"
    mustMatch: ["abbc"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: plus
    pattern: "ab+"
    mustMatch: ["abb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: optional
    pattern: "colou?r"
    mustMatch: ["color"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: exact-count
    pattern: "a{3}"
    mustMatch: ["aaa"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: count-range
    pattern: "a{2,4}"
    mustMatch: ["aaaaa"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: open-count
    pattern: "a{2,}"
    mustMatch: ["aaa"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: no-lower-bound
    pattern: "xa{,2}"
    mustMatch: ["xaa"]
    expect: { oniguruma: portable, re2: differs, rust: rejected, js: differs, glibc: portable, musl: rejected, bre: differs, python: portable, java: rejected, fancy: portable }
    reason: Plain text in RE2 and JavaScript; an error in Rust and musl.

  - id: lazy-plus
    pattern: "a+?"
    mustMatch: ["aa"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: The libcs read an optional greedy repeat.

  - id: lazy-star
    pattern: "<[a-z>]*?>"
    mustMatch: ["<a>b>"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: The libcs have no lazy repeats.

  - id: lazy-star-yes-or-no
    pattern: "<[a-z>]*?>"
    compare: match
    mustMatch: ["<a>b>"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: optional-count
    pattern: "xa{2}?"
    mustMatch: ["x"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: portable, musl: portable, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Optional in Ruby and the libcs; lazy elsewhere.

  - id: possessive
    pattern: "a++a|b"
    mustMatch: ["b"]
    expect: { oniguruma: portable, re2: rejected, rust: differs, js: rejected, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: Rust and the libcs read a repeat of a repeat.

  - id: repeated-count
    pattern: "a{1,2}+"
    mustMatch: ["aaaa"]
    expect: { oniguruma: portable, re2: rejected, rust: portable, js: rejected, glibc: portable, musl: portable, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: RE2 and JavaScript reject a repeat of a repeat.

  - id: count-above-255
    pattern: "a{256}"
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: musl counts to 255.

  - id: count-above-1000
    pattern: "a{1001}"
    expect: { oniguruma: portable, re2: rejected, rust: portable, js: portable, glibc: portable, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: RE2 counts to 1000, and musl to 255.

  - id: space-in-count
    pattern: "a{1, 2}"
    mustMatch: ["a{1, 2}"]
    expect: { oniguruma: portable, re2: portable, rust: differs, js: portable, glibc: rejected, musl: rejected, bre: portable, python: portable, java: rejected, fancy: portable }
    reason: Rust reads a repeat, and the libcs a broken one.

  - id: nested-star-capture
    pattern: "(a*)+"
    mustMatch: ["aab"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: differs }
    reason: Ruby's last round is empty, and so is its group.

  - id: empty-first-branch-in-star
    pattern: "(?:|a)*"
    mustMatch: ["aa"]
    expect: { oniguruma: portable, re2: unknown, rust: unknown, js: differs, glibc: rejected, musl: rejected, bre: differs, python: portable, pcre2: portable, java: portable, fancy: unknown }
    reason: JavaScript refuses an empty round and matches the letters; the libcs have no (?:. RE2 and Rust agree with Ruby on every input tried.
