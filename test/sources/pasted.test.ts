import { expect, it } from 'vitest';
import { UsageError } from '../../src/pattern/errors.js';
import { readPasted } from '../../src/sources/pasted.js';

const rows = (strings: TemplateStringsArray) =>
  strings.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ {2,}/));

it.each(rows`
  /a\/b/i;                                                a/b      i
  RE = %r{a/b}.freeze                                     a/b
  r"\d'"                                                  \d'
  "\\d+\\.\"";                                            \d+\."
  r#"a"b"#,                                               a"b
  pattern(:name, /a\.b/) do                               a\.b           ruby
  active_job_pattern 'name', /a/i do                      a        i     ruby
  pattern(/a{2}/) { consumer C }                          a{2}           ruby
  pattern(Regexp.new('a\\.', true))                       a\.      i     ruby
  Pattern p = Pattern.compile("a\\.b", Pattern.DOTALL);   a\.b     s     java
  c.subscribe(Pattern.compile("\u0041"));                 A              java
  re.sub('\d\\.', '', s, flags=re.I | re.X)               \d\.     ix    python
  const a = new RegExp('\d\\d', 'g');                     d\d      g     js
  re := regexp.MustCompile("\\d")                         \d             go
  regexp.MustCompile("\xc3\xa9\U00000041")                éA             go
  Pattern.compile("\'\101")                               'A             java
  Regexp.new("\xc3\xa9\d")                                éd             ruby
  Regex::new(r"\d").unwrap()                              \d             rust
  preg_match('~\d\'~u', $s)                               \d'      u     php
`)('reads %s', (text, pattern, ...rest) => {
  const [flags = '', from] = (rest[0]?.length ?? 0) > 2 || rest[0] === 'go' ? ['', rest[0]] : rest;
  const read = readPasted(text);
  expect([read.pattern, read.flags, read.from, typeof read.readAs]).toEqual([pattern, flags, from, 'string']);
});

it("reads PHP's literal in its string, as --as literal prints it", () => {
  expect(readPasted(String.raw`'~a\d\'~i'`, { from: 'php' })).toMatchObject({ pattern: "a\\d'", flags: 'i' });
  expect(readPasted("'a'", { from: 'php' })).toEqual({ pattern: "'a'", flags: '' });
});

it.each([
  '"[^"]*"',
  String.raw`"(?:\\.|[^"\\])*"`,
  String.raw`"\\.\d"`,
  String.raw`"(\\.|.)*?"`,
  '"a"',
  'a ',
  ' a;',
  'name="a"',
  'pattern(s)?',
  'r"[^"]*"',
  'a = b',
  '/usr/bin',
  'topics=a',
])('leaves %j as it is', (pattern) => expect(readPasted(pattern)).toEqual({ pattern, flags: '' }));

it.each(rows`
  "^a\\.b"                        ^a\.b
  topics.regex=a\\.b              a\.b
  topics.regex=a\.b               a\.b
  "topics.regex": "a\\.b",        a\.b
  'topic.blacklist': '^a\.,b'     ^a\.,b
  Fix (proved): pattern(/^a.*/)   ^a.*
  c.subscribe(["^a\\."])          ^a\.
`)('reads %s where the subjects are names', (text, pattern) => {
  expect(readPasted(text, { isForNames: true }).pattern).toBe(pattern);
});

it.each([
  'Pattern.compile("a" + b)',
  'Pattern.compile("\\d")',
  'Pattern.compile("\\x41")',
  'Regexp.new("\\C-a")',
  'Pattern.compile("a", flags)',
  'pattern(/a/) {}\npattern(/b/) {}',
  'subscribe(["^a", "^b"])',
])('refuses %s', (text) => expect(() => readPasted(text)).toThrow(UsageError));

it('takes any text as it is on request', () => {
  expect(readPasted('r"a"', { raw: true })).toEqual({ pattern: 'r"a"', flags: '' });
});
