import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { renderGateReport } from '../../../src/report/gate/index.js';
import { type GateRequest, gate, mergeGateResults } from '../../../src/workflows/gate/run.js';
import { has } from '../../support/runtimes.js';
import { scratchFolder } from '../../support/scratch.js';
import { type Files, found } from './support.js';

/** Each program's main file prints the text of every pattern that it builds. */
async function expectAsPrinted(files: Files, main: string, ...command: string[]) {
  const printed = execFileSync(command[0], [...command.slice(1), main], {
    cwd: scratchFolder(files),
    encoding: 'utf8',
  });
  const { entries, skipped } = await found(files, { edition: 2 });
  expect(skipped).toEqual([]);
  expect(
    entries
      .filter(({ file }) => file === main)
      .toSorted((a, b) => a.line - b.line)
      .map(({ pattern }) => pattern),
  ).toEqual(printed.trimEnd().split('\n'));
}

it.skipIf(!(await has('cruby')))("knows Ruby's constants of other files", () => {
  const files = {
    'a.rb':
      "TOP = 't'\nmodule M\n  WORD = /\\w/i\n  TOP = 'm'\n  PAIR = /#{WORD}:#{TOP}/\n  class Base\n    OWN = 'base'\n  end\nend",
    'b.rb': "module Other\n  WORD = 'other'\n  OWN = 'other'\n  LIST = %w[a. b]\nend",
    'main.rb': [
      "require_relative 'a'; require_relative 'b'",
      'module M',
      '  class Tag < Base',
      '    puts(/#{PAIR}#{TOP}#{OWN}/o.source)',
      '    puts(/#{::TOP}#{Other::WORD}/.source)',
      '  end',
      'end',
      'class M::Flat',
      '  puts(/#{TOP}#{M::WORD.source}/.source)',
      '  puts Regexp.union(Other::LIST).source',
      'end',
    ].join('\n'),
  };
  return expectAsPrinted(files, 'main.rb', 'ruby');
});

it("knows JavaScript's constants of other files", () => {
  const files = {
    'a.mjs':
      "const a = 'a';\nexport const B = a + 'b', P = Object.freeze({ r: /r/ });\nexport { a as A };\nexport default 'd';",
    'lib/index.mjs': "export * from '../a.mjs';\nexport { default as D } from '../a.mjs';",
    'c.cjs': "const { E } = require('./e');\nconst a = 'c', C = a + E;\nmodule.exports = { C };",
    'e/index.js': "exports.E = 'e';",
    'main.mjs': [
      "import d, { A as x } from './a.mjs';",
      "import * as all from './lib/index.mjs';",
      "import { C } from './c.cjs';",
      "const a = 'own';",
      'console.log(new RegExp(d + x + a + C).source);',
      'console.log(RegExp([all.B, all.D, all.P.r.source].join("|")).source);',
    ].join('\n'),
  };
  return expectAsPrinted(files, 'main.mjs', process.execPath);
});

it.skipIf(!(await has('python')))("knows Python's constants of other files, and of classes", () => {
  const files = {
    'p/__init__.py': "from .a import A\nTOP = 'top'",
    'p/a.py': "from . import b\nA = b.B + 'a'\nWORDS = ['x', A]\nclass K:\n    P = 'k'",
    'p/b.py': "B = 'b'",
    'b.py': "B = 'another'",
    'main.py': [
      'import re, b, p.a',
      'from p import A as a, TOP',
      'from p.a import K, WORDS',
      "print(re.compile(f'{a}{TOP}{b.B}').pattern)",
      "print(re.compile('|'.join(WORDS) + K.P + p.a.A).pattern)",
      'class C:',
      "    P = 'c'",
      '    def f(self): print(re.compile(self.P).pattern)',
      'C().f()',
    ].join('\n'),
  };
  return expectAsPrinted(files, 'main.py', 'python3', '-B');
});

it.each([
  { 'a.rb': "A = 'a'", 'b.rb': "A = 'b'", 'c.rb': '/#{A}/' },
  { 'a.rb': 'B = %w[a]', 'b.rb': "B << 'b'", 'c.rb': 'Regexp.union(B)' },
  { 'a.rb': "A = 'a' if x", 'c.rb': '/#{A}/' },
  { 'a.rb': "module M\n  A = 'a'\nend", 'c.rb': 'class C < Gem::Base\n  /#{A}/\nend' },
  { 'a.js': "export let A = 'a';\nexport const f = () => { A = 'b' }", 'c.js': "import { A } from './a';\nRegExp(A)" },
  { 'a.js': "export const A = 'a'", 'c.js': "import { A } from 'a';\nRegExp(A)" },
  { 'a.js': "export const A = 'a'", 'c.js': "import { A } from './a';\n(A) => RegExp(A)" },
  { 'a.js': "export { A } from './c'", 'c.js': "export { A } from './a';\nimport { A } from './a';\nRegExp(A)" },
  { 'a.py': "A = 'a'\nA = 'b'", 'c.py': 'import re\nfrom a import A\nre.compile(A)' },
  { 'a.py': 'from c import A', 'c.py': 'import re\nfrom a import A\nre.compile(A)' },
  { 'c.py': "import re\nclass C:\n    P = 'a'\n    def f(self, p):\n        self.P = p\n        re.compile(self.P)" },
])('skips what the files do not settle: %j', async (files) => {
  const { entries, skipped } = await found(files as Files, { edition: 2 });
  expect([entries, skipped.length]).toEqual([[], 1]);
});

const run = (files: Files, request: GateRequest) =>
  gate({ cwd: scratchFolder(files), to: ['re2'], translations: false, ...request });

it('stays green without edition 2, and says what that would find', async () => {
  const files = { 'a.rb': "AHEAD = '(?=a)'\n/a/", 'b.rb': "/#{AHEAD}/\nRustRegexp.new('\\w')" };
  const before = await run(files, { read: 'all' });
  expect(before).toMatchObject({ summary: { exitStatus: 0, skipped: 2 }, nextEdition: { patterns: 2 } });
  expect(await renderGateReport(before, 'text')).toContain('--edition 2 would check 2 more patterns\n');
  const after = await run({ ...files, 'rxport.config.yaml': 'edition: 2' }, {});
  expect([after.summary.failed, after.nextEdition]).toEqual([2, undefined]);
  await expect(run(files, { edition: 3 as 2 })).rejects.toThrow('1 or 2');
});

it('holds a regexp that is handed to another engine against that one, and does not rewrite it', async () => {
  const files = { 'a.rb': 'Fast::Regexp.new(/\\d/)\nFast::Regexp.new(B)', 'b.rb': 'B = /b/\nB.match?(s)' };
  expect((await run(files, {})).summary.exitStatus).toBe(0);
  const { patterns } = await run(files, { edition: 2, fix: true });
  expect(
    patterns.map(({ status, results, left }) => [status, results.map(({ profile, to }) => profile ?? to), left?.code]),
  ).toEqual([
    ['failed', ['fast-regexp'], 'text-used'],
    ['passed', ['re2', 'fast-regexp'], undefined],
  ]);
});

it("keeps a baselined pattern so when another file's constant in it is fixed", async () => {
  const cwd = scratchFolder({ 'a.rb': 'D = /\\d/', 'b.rb': 'X = /#{D}(?=a)/' });
  const request: GateRequest = { cwd, to: ['rust'], edition: 2, translations: false };
  await gate({ ...request, updateBaseline: true });
  expect((await gate({ ...request, fix: true })).summary).toMatchObject({ exitStatus: 0, passed: 1, baselined: 1 });
});

it('before it writes, looks for uses in the rest of the repository', async () => {
  const { patterns } = await run(
    { '.git/HEAD': '', 'a.rb': 'D = /\\h/', 'b.rb': 'p D.source' },
    { paths: ['a.rb'], fix: true },
  );
  expect(patterns[0].left?.reason).toContain('b.rb:1');
});

it.each([
  ['a.rb', 's.split(/(a)/)', 'rust', 'split'],
  ['a.rb', 's.gsub(/[a-z]*/, "#")', 'rust', 'all'],
  ['a.rb', 'A = /(a)/\ns.scan(A)\ns.split(A)', 'rust', 'split'],
  ['a.js', 's.replaceAll(/[a-z]*/g, "#")', 're2', 'all'],
  ['a.py', 'import re\nre.split("(a)", s)', 'rust', 'split'],
  ['a.rb', 'StringScanner.new(s).scan(/\\Aa/)', 'go', 'sticky'],
])('takes the mode from the call in %s: %s', async (name, text, to, mode) => {
  const request = { to: [to], read: 'all', alternatives: false } as GateRequest;
  expect(await run({ [name]: text }, request)).toMatchObject({ summary: { exitStatus: 0 }, nextEdition: { calls: 1 } });
  expect((await run({ [name]: text }, { ...request, edition: 2 })).patterns).toMatchObject([
    { mode, status: 'failed' },
  ]);
});

it('reads a grammar from any offset, unless a mode is asked for', async () => {
  const files = { 'a.json': '{"scopeName": "a", "patterns": [{"match": "a"}]}' };
  expect((await found(files, { edition: 2 })).entries).toMatchObject([{ mode: 'offset' }]);
  expect((await found(files, { edition: 2, mode: 'search' })).entries).toMatchObject([{ mode: 'search' }]);
});

it.each([
  ['a.py', "from fastapi import Query\nQuery(pattern='x')"],
  ['a.py', "from pydantic import Field\nField(regex='x')"],
  ['a.py', "import pandas\nframe.a.str.extract('x')"],
  ['a.py', "from marshmallow import validate\nvalidate.Regexp('x')"],
  ['a.rb', "RE2('x')"],
  ['A.java', 'class A { void f() { scanner.useDelimiter("x"); } }'],
  ['A.java', 'class A { @Email(regexp = "x") String e; }'],
  ['a.php', "<?php use Composer\\Pcre\\Preg; Preg::match('/x/', $s);"],
  ['a.php', "<?php filter_var($s, FILTER_VALIDATE_REGEXP, ['options' => ['regexp' => '/x/']]);"],
  ['a.rs', 'use lazy_regex::regex;\nfn f() { regex!(r"x"i); }'],
  ['a.rs', 'fn f() { let r: regex::Regex = "x".parse().unwrap(); }'],
  ['a.rs', 'fn f() { regex::Regex::from_str("x"); }'],
  ['a.go', 'package a\nimport "github.com/grafana/regexp"\nvar r = regexp.MustCompile(`x`)'],
  ['a.yaml', 'kind: CustomResourceDefinition\nspec: { type: string, pattern: x }'],
])('reads a new place only under edition 2, and counts it before: %s, %s', async (name, text) => {
  const before = await found({ [name]: text });
  expect(before).toMatchObject({
    entries: [],
    errors: [],
    skipped: [{ code: 'later-edition' }],
    nextEdition: { patterns: 1 },
  });
  expect((await found({ [name]: text }, { edition: 2 })).entries).toMatchObject([{ pattern: 'x' }]);
});

it.each([
  ['a.py', "import regex\nregex.compile('x')"],
  ['a.php', "<?php mb_ereg('x', $s);"],
  ['A.java', 'class A { void f(String s, String r) { s.matches(r); } }'],
])('counts what it cannot read: %s, %s', async (name, text) => {
  expect(await found({ [name]: text }, { edition: 2 })).toMatchObject({ entries: [], skipped: [{}] });
});

it('with several calls, stays green through a fix, and merges its shards', async () => {
  const cwd = scratchFolder({ 'a.rb': 'A = /(\\d)/\ns.scan(A)\ns.split(A)' });
  const request: GateRequest = { cwd, to: ['rust'], edition: 2, translations: false };
  await gate({ ...request, updateBaseline: true });
  expect((await gate({ ...request, fix: true })).patterns).toMatchObject([
    { pattern: '([0-9])', mode: 'split', status: 'baselined' },
  ]);
  const shards = await Promise.all(['1/2', '2/2'].map((shard) => gate({ ...request, shard })));
  expect(mergeGateResults(shards).summary.baselined).toBe(1);
});

it.each([
  ['stays green', '(\\d)', ['re2', 'rust'], 0],
  ['stays red for a target that its baseline lacks', '(\\h)', ['rust'], 1],
])('fixed, and failing in its next call on more targets, %s', async (_, pattern, baselined, exitStatus) => {
  const cwd = scratchFolder({ 'a.rb': `A = /${pattern}/\ns.match(A)\ns.split(A)` });
  await gate({ cwd, to: baselined, edition: 2, updateBaseline: true });
  const { summary, fixes } = await gate({ cwd, to: ['re2', 'rust'], edition: 2, fix: true });
  expect([fixes.patterns.length, summary.exitStatus]).toEqual([1, exitStatus]);
});
