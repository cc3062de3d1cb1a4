# yaml-language-server: $schema=../schemas/corpus.schema.json
version: 1
title: Patterns written for Python, Java and fancy-regex
defaults: { from: python, alphabet: ascii }
patterns:
  - id: python-dollar
    pattern: "^a$"
    mustMatch: ["a", "a\n"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, pcre2: portable, java: differs, fancy: differs }
    reason: Python's $ also matches before a final newline; Java's does so before a final CR too.

  - id: python-capital-z
    pattern: 'a\Z'
    mustMatch: ["a"]
    mustNotMatch: ["a\n"]
    expect: { ruby: differs, oniguruma: differs, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Only in Python is \Z the very end of the text.

  - id: python-named-reference
    pattern: "(?P<n>a)(?P=n)"
    mustMatch: ["aa"]
    expect: { ruby: rejected, oniguruma: rejected, re2: rejected, rust: rejected, js: rejected, glibc: rejected, musl: rejected, bre: differs, pcre2: portable, java: rejected, fancy: portable }
    reason: Few others accept (?P=name).

  - id: python-space
    pattern: '\s'
    mustMatch: ["\x1c"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Python counts the separators U+001C to U+001F as space.

  - id: python-dotless-i
    pattern: "(?i)i"
    alphabet: unicode
    mustMatch: ["İ", "ı"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: rejected, glibc: rejected, musl: rejected, bre: differs, pcre2: differs, java: differs, fancy: differs }
    reason: Python treats the two Turkish letters as cases of i.

  - id: java-posix-name
    from: java
    pattern: '\p{Alnum}'
    alphabet: unicode
    mustMatch: ["a", "7"]
    mustNotMatch: ["é"]
    expect: { ruby: differs, oniguruma: differs, re2: rejected, rust: rejected, js: differs, glibc: rejected, musl: rejected, bre: differs, python: rejected, pcre2: rejected, fancy: differs }
    reason: In Java it is ASCII, unless the flag U is on.

  - id: java-dollar
    from: java
    pattern: "a$"
    mustMatch: ["a\r\n", "a\r"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, fancy: differs }
    reason: Java's last line may end in CR or CR LF.

  - id: java-line-in-empty-text
    from: java
    pattern: "(?m)^a*"
    alphabet: printable
    mustNotMatch: [""]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: rejected, glibc: rejected, musl: rejected, bre: differs, python: differs, pcre2: differs, fancy: differs }
    reason: In Java, no line starts in the empty text.

  - id: java-vertical-space
    from: java
    pattern: '\v'
    mustMatch: ["\n"]
    expect: { ruby: differs, oniguruma: differs, re2: differs, rust: differs, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: portable, fancy: differs }
    reason: In Java and PCRE2 it is a class, and elsewhere one character.

  - id: fancy-capital-z
    from: fancy
    pattern: 'a\Z'
    mustMatch: ["a\n\n"]
    expect: { ruby: differs, oniguruma: differs, re2: rejected, rust: rejected, js: differs, glibc: differs, musl: differs, bre: differs, python: differs, pcre2: differs, java: differs }
    reason: fancy-regex looks past any number of final newlines.
