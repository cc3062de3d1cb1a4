import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rxport } from '../../../bench/support/command.js';
import { failureOf, JUNIT, PROJECTS } from '../../../bench/support/ported-project.js';
import { port } from '../../../src/index.js';
import { sweep } from '../../support/effort.js';
import { scratchFolder } from '../../support/scratch.js';

const r = String.raw;
const PROGRAMS = { rust: 'cargo', go: 'go', js: 'node', python: 'python3', java: 'javac', ruby: 'ruby' };
const canRun = (language) =>
  !spawnSync(PROGRAMS[language], ['--help']).error && (language !== 'java' || existsSync(JUNIT));
const read = (cwd, file) => readFileSync(join(cwd, file), 'utf8');

const LIBRARY = {
  'lib/lexer.rb': r`module Lexer
  HexId = /\A(?<id>\h+)-(?<n>\d+)?\z/
  Tag = /(\{\{.*?\}\})/m
  Word = /[a-z]*/
  Before = /\d+(?=px)/
  Odd = %r{"'${'`'} \u{e9} \u000a # */ ''
           x}x
  def self.pieces(text) = text.split(Tag)
  def self.words(text) = text.scan(Word)
  def self.blank?(text) = /\A\s*\z/.match?(text)
end
`,
  'lib/tags/if.rb': 'Syntax = /if (\\w+)/\n',
  'lib/tags/for.rb': 'Syntax = /for (\\w+)/\n',
  'lib/z.js': 'const $ = /a/y, b = [/x*/g, /\\d/]; $.test(s); s.replace(/y*/g, "");\n',
  'lib/whole.py': 'import re\nWHOLE = re.compile(r"a|ab")\nWHOLE.fullmatch(x)\nWHOLE.match(x)\n',
};

describe.each(sweep(['js', 'python', 'ruby'], Object.keys(PROJECTS)))('a library in %s', (to) => {
  test.runIf(canRun(to))('passes its own tests and linters, and the tests fail on the unported text', async () => {
    const { files, output, tests, commands } = PROJECTS[to];
    const cwd = scratchFolder({ ...files, ...LIBRARY });
    const { patterns, summary } = await port({ cwd, paths: ['lib'], to, output, tests });
    expect(patterns.filter(({ status }) => status !== 'ported')).toEqual([]);
    expect(summary).toMatchObject({ ported: 13, exitStatus: 0 });
    expect(commands.map((command) => failureOf(command, cwd)).filter(Boolean)).toEqual([]);
    if (to !== 'python') return;
    writeFileSync(join(cwd, output), read(cwd, output).replace(/(IF_SYNTAX = re.compile)\(.*/, r`$1(r"if (\w+)")`));
    expect(failureOf(commands[0], cwd)).toMatch(/FAIL: test_if_syntax/);
  });
});

test('names come from constants and places, and a function gives what the call gave', async () => {
  const cwd = scratchFolder(LIBRARY);
  const { patterns } = await port({ cwd, paths: ['lib'], to: 'js', output: 'p.mjs' });
  expect(patterns.map(({ constant }) => constant)).toEqual(
    'HEX_ID TAG WORD BEFORE ODD LEXER_1 FOR_SYNTAX IF_SYNTAX WHOLE Z_1 Z_2 Z_3 Z_4'.split(' '),
  );
  expect(patterns.at(-1).functions).toEqual([{ mode: 'all', name: 'z4FindAll' }]);
  expect(read(cwd, 'p.mjs')).toContain(r`// From lib/tags/if.rb: /if (\w+)/`);
  const script = "import * as p from './p.mjs'; console.log(JSON.stringify(p.tagSplit('a{{b}}c{{d}}')))";
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toEqual(['a', '{{b}}', 'c', '{{d}}']);
});

test('a Ruby module for Fast::Regexp holds strings', async () => {
  const cwd = scratchFolder({ 'a.rb': 'Id = /\\d+/\nTag = /(<\\h>)/\n"".split(Tag)\nLook = /a(?=b)/\n' });
  const { patterns, files } = await port({ cwd, paths: ['a.rb'], to: 'fast-regexp' });
  expect(patterns.map(({ status }) => status)).toEqual(['ported', 'ported', 'refused']);
  expect(files[0].text).toMatch(/require 'fast_regexp'.*ID = Fast::Regexp.new\('\[0-9\]\+'\).*def tag_split/s);
});

test.each([{ alphabet: 'bytes' }, { toFlags: 'i' }, { to: ['rust', 'go'] }])(
  'nothing is written that %j would make wrong',
  async (more) => {
    const { patterns } = await port({
      cwd: scratchFolder({ 'a.rb': 'A = /a(?=b)/\n' }),
      paths: ['a.rb'],
      to: 'rust',
      ...more,
    });
    expect(patterns[0].status).toBe('refused');
  },
);

describe('the command', () => {
  const run = (cwd, ...more) => rxport(['port', 'lib', '--to', 'rust', '--output', 'src/p.rs', ...more], { cwd });

  test('lists what it cannot port, and writes nothing in its place', () => {
    const cwd = scratchFolder({ 'lib/a.rb': 'Twice = /(\\w+) \\1/\nBuilt = /#{ARGV[0]}/\nFine = /a/\n' });
    const { status, stdout } = run(cwd);
    expect(status).toBe(1);
    expect(stdout).toMatch(/not ported lib\/a.rb:1 {2}Twice.*\[backreference\].*skipped lib\/a.rb:2.*1 of 3 patterns/s);
    expect(read(cwd, 'src/p.rs').match(/static \w+|NOT PORTED/g)).toEqual(['NOT PORTED', 'static FINE']);
  });

  test('writes the same on a machine without the target', () => {
    const cwd = scratchFolder({ 'lib/a.rb': 'A = /\\h(?=b)/\nB = /^\\s/\n' });
    const args = ['port', 'lib', '--to', 'go', '--output', 'p.go', '--tests', 'p_test.go'];
    expect(rxport(args, { cwd }).status).toBe(0);
    expect(rxport([...args, '--check'], { cwd, env: { ...process.env, RXPORT_NO_RUNTIMES: '1' } }).status).toBe(0);
  });

  test('--check gives a diff that makes the file right, and only --force replaces the work of others', () => {
    const cwd = scratchFolder({ 'lib/a.rb': 'A = /\\d/\nC = /c/\n', 'src/p.rs': '// mine\n' });
    expect([run(cwd).status, read(cwd, 'src/p.rs')]).toEqual([2, '// mine\n']);
    expect([run(cwd, '--force').status, run(cwd, '--check').status]).toEqual([0, 0]);
    writeFileSync(join(cwd, 'lib/a.rb'), 'A = /\\d+/\nB = /b/\nC = /c/\n');
    const { status, stdout } = run(cwd, '--check');
    expect([status, spawnSync('patch', ['-p1'], { cwd, input: stdout }).status, run(cwd, '--check').status]).toEqual([
      1, 0, 0,
    ]);
    expect(readdirSync(join(cwd, 'src'))).toEqual(['p.rs']);
  });
});

test('nothing is written from a file that does not parse, and an output among the inputs is not read', async () => {
  const cwd = scratchFolder({ 'src/a.js': 'export const A = /\\d/;', 'bad/a.rb': 'A = /a/\ndef (' });
  const request = { cwd, to: 'js', output: 'src/patterns.js' };
  expect(await port({ ...request, paths: ['bad'] })).toMatchObject({ files: [], summary: { exitStatus: 2 } });
  await port({ ...request, paths: ['src'] });
  expect((await port({ ...request, paths: ['src'] })).files[0].state).toBe('unchanged');
});

// The pattern `a` is split by with a limit, and `b` with none or with one that means none.
test.each(
  Object.entries({
    'a.rb': 's.split(/a/, -1); s.split(/a/, 2); A = /a/; s.split(A); s.split(A, n); s.split(/b/); s.split(/b/, 0)',
    'a.js': 's.split(/a/, 2); const A = /a/; s.split(A, ...rest); s.split(/b/);',
    'a.py': `import re
re.split("a", s, 1); re.split("a", s, maxsplit=n); re.compile("a").split(s, 1); re.compile("a").split(s, **more)
A = re.compile("a"); re.split(A, s, 1)
re.split("b", s); re.split("b", s, 0); re.split("b", s, flags=re.S); re.compile("b").split(s, maxsplit=0)`,
    'A.java': `import java.util.regex.Pattern; class A { void f(String s) { s.split("a", -1); Pattern.compile("a").split(s, 2);
      s.split("b"); s.split("b", 0); Pattern.compile("b").split(s); } }`,
    'a.go': `package a\nimport "regexp"\nfunc f(s string) { regexp.MustCompile("a").Split(s, 2)
      regexp.MustCompile("a").Split(s, 0); regexp.MustCompile("b").Split(s, -1) }`,
    'a.rs': `use regex::Regex; fn f(s: &str) { Regex::new("a").unwrap().splitn(s, 2); Regex::new("b").unwrap().split(s); }`,
    'a.php': `<?php preg_split('/a/', $s, 2); preg_split('/a/', $s, -1, PREG_SPLIT_NO_EMPTY); preg_split('/b/', $s, -1);`,
  }),
)('a split with a limit in %s is not exact', async (file, text) => {
  const { patterns, summary, files } = await port({ cwd: scratchFolder({ [file]: text }), paths: [file], to: 'js' });
  const answers = new Set(patterns.map(({ pattern, status }) => `${pattern} ${status}`));
  expect([...answers]).toEqual(['a weaker', 'b ported']);
  expect(summary.exitStatus).toBe(1);
  expect(files[0].text).toContain('NOT PORTED FOR EVERY CALL: the program gives `split` a limit');
});

// The pattern `a` is given a count, and `b` none or one that means none.
test.each(
  Object.entries({
    'a.py': `import re
re.sub("a", t, s, 2); re.subn("a", t, s, count=n); re.compile("a").sub(t, s, 2); A = re.compile("a"); re.sub(A, t, s, 2)
re.sub("b", t, s); re.sub("b", t, s, 0); re.compile("b").sub(t, s); re.findall("b", s, re.S); re.compile("b").findall(s)`,
    'a.js': 's.replace(/b/g, t); s.split(/b/);',
    'A.java': 'class A { void f(String s) { s.replaceAll("b", t); } }',
    'a.go': `package a\nimport "regexp"\nfunc f(s string) { regexp.MustCompile("a").FindAllString(s, 2)
      regexp.MustCompile("b").FindAllString(s, -1); regexp.MustCompile("b").ReplaceAllString(s, t) }`,
    'a.rs': `use regex::Regex; fn f() { Regex::new("a").unwrap().replacen(s, 2, t); Regex::new("b").unwrap().replace_all(s, t); }`,
    'a.php': `<?php preg_replace('/a/', $t, $s, 2); preg_replace('/b/', $t, $s, -1, $n); preg_match_all('/b/', $s, $m, 1);`,
  }),
)('a count of replacements in %s is recorded', async (file, text) => {
  const { patterns, files } = await port({ cwd: scratchFolder({ [file]: text }), paths: [file], to: 'js' });
  const counted = patterns.filter(({ findings }) => findings.some(({ code }) => code === 'match-count'));
  expect(patterns.length).toBeGreaterThan(counted.length);
  expect(counted).toEqual(patterns.filter(({ pattern }) => pattern === 'a'));
  expect(files[0].text.split('Note: the program gives a count')).toHaveLength(counted.length + 1);
});

test('a module does not get the name of a type that its language has', async () => {
  const cwd = scratchFolder({ 'a.rb': 'A = /\\d/\n' });
  await expect(port({ cwd, paths: ['a.rb'], to: 'java', output: 'Pattern.java' })).rejects.toThrow(/hide a type/);
  await port({ cwd, paths: ['a.rb'], to: 'ruby', output: 'regexp.rb' });
  expect(read(cwd, 'regexp.rb')).toContain('module RegexpPatterns');
  if (canRun('ruby')) expect(spawnSync('ruby', ['regexp.rb'], { cwd }).status).toBe(0);
});
