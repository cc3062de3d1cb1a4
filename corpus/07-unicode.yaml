# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Beyond ASCII
defaults: { from: ruby, alphabet: unicode }
patterns:
  - id: accented-literal
    pattern: "café"
    mustMatch: ["café"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: astral-literal
    pattern: "😀"
    mustMatch: ["😀"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }

  - id: repeated-astral
    pattern: "😀+"
    mustMatch: ["😀😀"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: portable, musl: portable, bre: differs, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript without u repeats half of the character.

  - id: negated-class-on-astral
    pattern: "[^a]"
    mustMatch: ["😀"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: portable, musl: portable, bre: portable, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript without u matches half of an astral character.

  - id: unicode-digit
    pattern: '\d'
    mustMatch: ["7"]
    expect: { oniguruma: differs, re2: portable, rust: differs, js: portable, glibc: differs, musl: portable, bre: differs, python: differs, pcre2: portable, java: portable, fancy: differs }
    reason: Oniguruma and Rust match the digits of every script; glibc reads the letter d.

  - id: unicode-word
    pattern: '\w'
    mustMatch: ["a"]
    expect: { oniguruma: differs, re2: portable, rust: differs, js: portable, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: portable, java: portable, fancy: differs }
    reason: Ruby's \w is ASCII; that of Oniguruma, Rust and the libcs is not.

  - id: unicode-space
    pattern: '\s'
    mustMatch: ["\t"]
    expect: { oniguruma: differs, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: portable, java: portable, fancy: differs }
    reason: Ruby's \s is ASCII with the vertical tab; no other engine has that set.

  - id: unicode-boundary
    pattern: 'a\b'
    mustMatch: ["a."]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: The engines disagree on which characters make a word.

  - id: posix-alpha
    pattern: "[[:alpha:]]"
    mustMatch: ["é"]
    expect: { oniguruma: portable, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: ASCII in RE2 and Rust; the libcs also count the digits of other scripts.

  - id: accented-range
    pattern: "[à-ü]"
    mustMatch: ["é"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: rejected, musl: portable, bre: rejected, python: portable, pcre2: portable, java: portable, fancy: portable }
    reason: In C.UTF-8, glibc rejects a range beyond ASCII.

  - id: letter-property
    pattern: '\p{Lu}'
    mustMatch: ["É"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: portable, fancy: portable }
    reason: JavaScript needs the u flag; POSIX has no properties.

  - id: script-property
    pattern: '\p{Hiragana}'
    mustMatch: ["あ"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: differs, java: rejected, fancy: portable }
    reason: JavaScript needs the u flag and Script=; POSIX has no properties.

  - id: caret-property
    pattern: '\p{^Lu}'
    mustMatch: ["a"]
    expect: { oniguruma: portable, re2: portable, rust: rejected, js: differs, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: portable, java: rejected, fancy: portable }
    reason: Rust negates with \P only; JavaScript needs the u flag.

  - id: posix-named-property
    pattern: '\p{Alnum}'
    mustMatch: ["é"]
    expect: { oniguruma: portable, re2: rejected, rust: rejected, js: differs, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: rejected, java: differs, fancy: portable }
    reason: Only Ruby and Oniguruma have the POSIX names as properties.

  - id: grapheme
    pattern: '\X'
    mustMatch: ["e\u0301"]
    expect: { oniguruma: unknown, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: rejected, pcre2: differs, java: unknown, fancy: rejected }
    reason: JavaScript and the libcs read the letter X. Oniguruma agrees on every input tried.

  - id: kelvin-sign
    pattern: "k"
    flags: i
    mustMatch: ["\u212a"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: differs, glibc: differs, musl: differs, bre: differs, python: portable, pcre2: portable, java: differs, fancy: portable }
    reason: JavaScript without u, and the libcs, do not fold the Kelvin sign.

  - id: sharp-s
    pattern: "ss"
    flags: i
    mustMatch: ["ß"]
    expect: { oniguruma: unknown, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Only Ruby and Oniguruma fold one character to several, each by rules of its own.

  - id: accented-ignore-case
    pattern: "é"
    flags: i
    mustMatch: ["É"]
    expect: { oniguruma: portable, re2: portable, rust: portable, js: portable, glibc: differs, musl: portable, bre: differs, python: portable, pcre2: portable, java: differs, fancy: portable }
    reason: glibc is unreliable near letters whose cases differ in length in UTF-8.
