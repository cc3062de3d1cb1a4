# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Character classes
defaults: { from: ruby, alphabet: ascii }
patterns:
  - id: digit
    pattern: '\d'
    mustMatch: ["7"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads the letter d.

  - id: not-digit
    pattern: '\D'
    mustMatch: ["x"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: glibc reads the letter D.

  - id: word
    pattern: '\w+'
    mustMatch: ["a_1"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: not-word
    pattern: '\W'
    mustMatch: ["-"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: POSIX does not define this escape in a BRE.

  - id: space
    pattern: '\s'
    mustMatch: ["\t"]
    expect: { oniguruma: portable, re2: differs, rust: portable, js: portable, glibc: portable, musl: portable, bre: rejected, python: differs, pcre2: portable, java: portable, fancy: portable }
    reason: RE2's \s lacks the vertical tab.

  - id: not-space
    pattern: '\S+'
    alphabet: printable
    mustMatch: ["x"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: hex-digit
    pattern: '\h'
    mustMatch: ["f"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: differs, java: differs, fancy: portable }
    reason: JavaScript and the libcs read the letter h.

  - id: dot
    pattern: "a.b"
    mustMatch: ["a-b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: differs, fancy: portable }
    reason: JavaScript's dot leaves out the carriage return; the libcs' matches a newline.

  - id: dot-on-one-line
    pattern: "a.b"
    alphabet: printable
    mustMatch: ["a-b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: range
    pattern: "[a-f0-9]+"
    mustMatch: ["c0ffee"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: negated-class
    pattern: "[^,]+"
    mustMatch: ["a\nb"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a BRE, + ? | ( ) and braces stand for themselves.

  - id: shorthand-in-brackets
    pattern: '[\w.-]+'
    mustMatch: ["a.b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a libc's brackets, a backslash is itself.

  - id: escaped-hyphen-in-brackets
    pattern: '[a\-z]'
    mustMatch: ["-"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: The libcs read a range from the backslash to z.

  - id: escaped-bracket-in-brackets
    pattern: '[\]a]'
    mustMatch: ["]"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: The libcs close the class at the first bracket.

  - id: leading-bracket
    pattern: "[]a]"
    mustMatch: ["]"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript reads an empty class.

  - id: trailing-hyphen
    pattern: "[a-]"
    mustMatch: ["-"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: backspace
    pattern: '[\b]'
    mustMatch: ["\b"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: rejected, fancy: portable }
    reason: The libcs read a backslash and a b.

  - id: posix-digit
    pattern: "[[:digit:]]"
    mustMatch: ["7"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: portable, musl: portable, bre: portable, python: differs, pcre2: portable, java: differs, fancy: portable }
    reason: JavaScript has no POSIX brackets.

  - id: posix-space
    pattern: "[[:space:]]"
    mustMatch: ["\u000b"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: portable, musl: portable, bre: portable, python: differs, pcre2: portable, java: differs, fancy: portable }
    reason: JavaScript has no POSIX brackets.

  - id: posix-negated
    pattern: "[[:^alpha:]]"
    mustMatch: ["7"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: rejected, musl: rejected, bre: rejected, python: differs, pcre2: portable, java: differs, fancy: portable }
    reason: The libcs have no negated names, and JavaScript no POSIX brackets.

  - id: posix-word
    pattern: "[[:word:]]"
    mustMatch: ["_"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: rejected, musl: rejected, bre: rejected, python: differs, pcre2: portable, java: differs, fancy: portable }
    reason: POSIX defines no class named word, and JavaScript has no POSIX brackets.

  - id: nested-class
    pattern: "[a[bc]]"
    mustMatch: ["b"]
    expect: { oniguruma: portable, re2: differs, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: portable, fancy: portable }
    reason: Only Ruby, Oniguruma and Rust nest classes.

  - id: intersection
    pattern: "[a-z&&[^aeiou]]"
    mustMatch: ["b"]
    expect: { oniguruma: portable, re2: differs, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: portable, fancy: portable }
    reason: Only Ruby, Oniguruma and Rust intersect classes.

  - id: doubled-tilde
    pattern: "[a~~b]"
    mustMatch: ["~"]
    expect: { oniguruma: portable, re2: portable, rust: differs, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: differs }
    reason: Rust reads a symmetric difference.

  - id: any-character-idiom
    pattern: '[\s\S]'
    mustMatch: ["\n"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In a libc's brackets, a backslash is itself.

  - id: line-break
    pattern: '\R'
    mustMatch: ["\r\n"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript and the libcs read the letter R.
