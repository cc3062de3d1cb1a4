// What the readers of shell, Java, Go, Rust, PHP and data files are sure of.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { gate } from '../../src/workflows/gate/run.js';
import { scratchFolder } from '../support/scratch.js';
import { type Files, found } from '../workflows/gate/support.js';

async function read(name: string, text: string): Promise<string[]> {
  const { entries, skipped, errors } = await found({ [name]: text });
  expect(errors.filter(({ code }) => code !== 'no-patterns')).toEqual([]);
  return [
    ...entries.map(({ pattern, flags, from, doubt }) => [pattern, flags, from, doubt?.code].filter(Boolean).join(' ')),
    ...skipped.map(({ code }) => code),
  ];
}

it.each([
  ['grep --after-context 2 a', 'a grep'],
  ['grep --ext --ignore a', 'a i grep-e'],
  ['grep -i --no-ignore-case --colo a', 'a grep'],
  ['grep --include=*.{c,h} -r a .', 'a grep'],
  ['grep --fixed a'],
  ['grep --ex a', 'other-option'],
  ['grep --fuzzy 2 a', 'other-option'],
  ['grep -E -P a', 'other-option'],
  ['grep -qw a', 'other-option'],
  ['grep --null-data a', 'other-option'],
  ['git -C d grep -z --max-depth 1 -e a --and -e b', 'a grep', 'b grep'],
  ['sudo -u grep apt-get install grep sed gawk; git add sed a; find . -name grep -print'],
  ["xargs -I % grep 'a%'", 'dynamic'],
  ['grep a{1,2} f', 'dynamic'],
  ['grep a* f', 'a* grep guess'],
  ['grep a $flags; grep b "$@"; grep c "$file"', 'a grep guess', 'b grep guess', 'c grep'],
  ['o="-E -i"; grep $o a', 'a i grep-e guess'],
  ["grep -P '\\w'; grep -P '\\d\\\\w'", '\\w pcre2 guess', '\\d\\\\w pcre2'],
  ['LC_ALL=C grep a; busybox sed /b/d', 'a grep guess', 'b sed guess'],
  ['grep() { :; }; grep a; command grep b', 'a grep guess', 'b grep'],
  ["x=`grep 'a\\\\.'`", 'a\\. grep'],
  ["sed --regexp-e -i '' -l 5 s/a/b/ f", 'a sed-e'],
  ['sed -z s/a/b/', 'other-option'],
  ['sed --posix s/a/b/', 'other-option'],
  ['sed -e N -e s/a/b/', 'other-option'],
  ["sed 's/a/b/M; s/c/N/'", 'c sed', 'other-option'],
  ["sed 's/a/\\n/g'; sed 's/a/\\n/; /b/d'", 'a sed', 'other-option', 'other-option'],
  ['shopt -s extglob nocasematch\n[[ $1 =~ a ]]', 'other-option'],
])('in a shell: %s', async (script, ...expected) => {
  expect(await read('a.sh', script)).toEqual(expected);
});

it.each([
  ['import java.util.regex.*;', 'Pattern.compile("a");', 'a java'],
  ['import static java.util.regex.Pattern.compile;', 'compile("a");', 'a java'],
  ['import java.util.regex.*; import com.google.re2j.Pattern;', 'Pattern.compile("a");', 'a re2 guess'],
  ['import java.util.regex.*; class Pattern {}', 'Pattern.compile("a");', 'other-engine'],
  ['', 'Pattern.compile("a");', 'a java guess'],
  ['', 's.split("a"); this.field.trim().split("b"); all[0].split("c");', 'a java', 'b java', 'c java'],
  ['', 'Rule field = null; field.matches("a"); Util.split("b");'],
  [
    '',
    'inherited.split("a"); s.other().split("b"); run(e -> e.split("c"));',
    'a java guess',
    'b java guess',
    'c java guess',
  ],
  ['import jakarta.validation.constraints.*;', '@Pattern(regexp = "a") String b;', 'a java text-used'],
  ['import javax.validation.constraints.Pattern;', '@Pattern(regexp = "a", message = "no") String b;', 'a java'],
])('in Java: %s %s', async (head, body, ...expected) => {
  const text = `${head} class A { String field; void f(String s, String[] all) { ${body} } }`;
  expect(await read('A.java', text)).toEqual(expected);
});

it.each([
  ['a := regexp.MustCompile("a"); b, _ := regexp.Compile("b"); b.Longest()', 'a go', 'other-option'],
  ['x.a = regexp.MustCompile("a"); x.a.Longest()', 'other-option'],
  ['regexp := regexp.MustCompile("a"); regexp.MatchString("b")', 'a go', 'b go guess'],
])('in Go: %s', async (body, ...expected) => {
  expect(await read('a.go', `package a\nimport "regexp"\nfunc f() { ${body} }`)).toEqual(expected);
});

it.each([
  [
    'a.rs',
    'use regex::{self, Regex}; fn f() { Regex::new("a"); let b = ::regex::Regex::new("b"); }',
    'a rust',
    'b rust',
  ],
  ['a.rs', 'use super::*; fn f() { Regex::new("a"); crate::regex::Regex::new("b"); }', 'a rust guess', 'b rust guess'],
  ['a.rs', 'mod regex {} use regex::Regex; fn f() { Regex::new("a"); }', 'a rust guess'],
  ['a.php', "<?php use function Own\\preg_match; preg_match('/a/'); \\preg_match('/b/');", 'a php guess', 'b php'],
  ['a.php', "<?php setlocale(LC_ALL, ''); preg_match('/a/'); preg_match('/b/u');", 'a php guess', 'b u php'],
])('in %s: %s', async (name, text, ...expected) => {
  expect(await read(name, text)).toEqual(expected);
});

describe('--fix in data files', () => {
  const HEAD = '$schema: https://json-schema.org/draft/2020-12/schema\n';
  /** `\d` must be rewritten, and `\w` left. */
  it.each<[string, Files]>([
    [
      'an alias in an instance',
      { 'a.yaml': `${HEAD}allOf: [{ pattern: &a '\\w' }, { const: *a }, { pattern: '\\d' }]` },
    ],
    ['a schema that is an example too', { 'a.yaml': `${HEAD}not: &a { pattern: '\\w' }\nexamples: [*a]` }],
    ['aliases in the same role', { 'a.yaml': `${HEAD}if: &a { pattern: &b '\\d' }\nthen: *a\nelse: { pattern: *b }` }],
    ['an alias in a corpus', { 'c.yaml': "- { pattern: &a '\\w', reason: *a }\n- &b { pattern: '\\d' }\n- *b" }],
    ['a message beside a pattern', { 'a.yaml': `${HEAD}pattern: '\\d'\nerrorMessage: { pattern: 'like \\w' }` }],
    [
      'pointers, in the file and from another',
      {
        'a.yaml': `${HEAD}patternProperties: { 'a\\w': {}, 'b/\\w': {}, '\\d': {} }\n$ref: '#/patternProperties/a\\w'`,
        'b.yaml': `${HEAD}$ref: 'a.yaml#/patternProperties/b~1%5Cw/not'`,
      },
    ],
  ])('heeds %s', async (_, files) => {
    const cwd = scratchFolder(files);
    await gate({ cwd, read: 'all', to: ['rust'], fix: true });
    for (const [name, text] of Object.entries(files)) {
      expect(readFileSync(join(cwd, name), 'utf8')).toBe(String(text).replace('\\d', '[0-9]'));
    }
  });
});
