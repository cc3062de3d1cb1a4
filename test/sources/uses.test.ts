import { expect, it } from 'vitest';
import { renderGateReport } from '../../src/report/gate/index.js';
import { Uses } from '../../src/sources/uses.js';
import { gate } from '../../src/workflows/gate/run.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';
import { type Files, found } from '../workflows/gate/support.js';

/** What is known of the first pattern of the first file. */
async function first(files: Files) {
  const { sources } = await found(files, { read: ['built'] });
  const [pattern] = sources[0].reading.patterns;
  const [{ doubt, calls }] = await new Uses(sources).of(sources[0], [pattern]);
  return { ...pattern, doubt: doubt?.code, reason: doubt?.reason, calls };
}

const PYDANTIC = 'from pydantic import BaseModel, ConfigDict, Field\n';
const JAVA = 'import java.util.regex.Pattern;';
const FIELD = "    a: str = Field(pattern='a')\n";

it.each([
  ['guess', { 'a.rb': "rule.match('C:\\data')" }],
  ['guess', { 'a.rb': "module Fast\n  class Regexp; end\n  Regexp.new('a')\nend" }],
  ['guess', { 'a.js': "index.search('C:\\\\data')" }],
  ['guess', { 'a.js': "import RegExp from 're2';\nnew RegExp('a')" }],
  ['guess', { 'a.py': "try:\n    import regex as re\nexcept ImportError:\n    import re\nre.compile('a')" }],
  ['guess', { 'a.py': "from compat import *\nre.compile('a')" }],
  ['guess', { 'a.py': `${PYDANTIC}from base import Base\nclass M(Base):\n${FIELD}` }],
  ['text-used', { 'a.rb': 'A = /a/', 'b.rb': 'p A.source' }],
  ['text-used', { 'a.rb': 'A = /a/', 'b.rb': 'A.\ndef (' }],
  ['text-used', { 'a.rb': 'module M\n  A = /a/\nend\nM.constants.each { |c| p M.const_get(c) }' }],
  ['text-used', { 'a.rb': '/a/ =~ s\np $~.regexp' }],
  ['text-used', { 'a.rb': 'router.match(/a/)', 'b.rb': 'def match(rule) = rule.source' }],
  ['text-used', { 'a.js': 'const o = { match: (r) => String(r) };\no.match(/a/)' }],
  [undefined, { 'a.js': 's.replace(/a/, b)', 'b.js': 'class Node { replace(node) { log(node) } }' }],
  [undefined, { 'a.rb': 'module M\n  A = /a/\nend\np Other.constants' }],
  ['text-used', { 'a.js': 'module.exports = { A: /a/ }', 'b.mjs': "import { A } from './a.js';\nlog(A.source)" }],
  ['text-used', { 'x/index.js': 'exports.A = /a/', 'x/y/b.js': "log(require('..').A.source)" }],
  ['text-used', { 'a.ts': 'export default /a/ as RegExp', 'b.js': "import a from '@/a';\nlog(String(a))" }],
  ['text-used', { 'a.js': 'var A = /a/', 'b.js': 'log(A.source)' }],
  ['text-used', { 'a.js': 'const rule = { test: /a/ };\nlog(rule.test.source)' }],
  ['text-used', { 'a.js': 'const o = { a: /a/, f(k) { log(this[k].source) } }' }],
  ['text-used', { 'a.js': 'class P { static A = /a/ }\nObject.values(P).map((r) => r.source)' }],
  ['text-used', { 'a.tsx': 'const a = <Input rule={/a/} />' }],
  ['text-used', { 'a.py': "import re\nA = re.compile('a')", 'b.py': 'from a import *\nprint(A.pattern)' }],
  ['text-used', { 'a.py': "import re\nprint(re.match('a', s).re.pattern)" }],
  ['text-used', { 'a.py': "from django.urls import re_path\nre_path('a', view)" }],
  ['text-used', { 'a.rb': 'case [/a/]\nin [r] then p r.source\nend' }],
  ['text-used', { 'a.rb': 's.match(/a/) { |found| p found.regexp }' }],
  ['text-used', { 'a.rb': '@regexp = /a/', 'b.rb': 'p m.regexp.source' }],
  ['text-used', { 'a.rb': 'r = /a/\nERB.new(text).result(binding)' }],
  ['text-used', { 'a.rb': '[/a/].filter_map.with_index { |r, i| r.source }' }],
  ['text-used', { 'a.rb': '[/a/].count(other)' }],
  ['text-used', { 'a.js': "const r = /a/;\nconst f = () => eval('r.source')" }],
  ['text-used', { 'a.js': 'const load = async () => /a/;\nload().then((r) => log(r.source))' }],
  ['text-used', { 'a.js': "[/a/].reduceRight((all, r) => all + r.source, '')" }],
  ['text-used', { 'a.js': '[/a/].forEach(function () { log(arguments[0].source) })' }],
  ['text-used', { 'a.js': 'class P { a = /a/; all() { return Object.values(this).map((r) => r.source) } }' }],
  ['text-used', { 'a.py': "import re\nused = re.match('a', s).re\nprint(used.pattern)" }],
  ['text-used', { 'a.py': "import re\nA = re.compile('a')\nprint(globals()[name].pattern)" }],
  [
    'text-used',
    { 'a.py': "import re\nclass C:\n    def f(self):\n        self.a = re.compile('a')", 'b.py': 'print(vars(c))' },
  ],
  [
    'text-used',
    {
      'a.js': 'export class A { a = /a/ }',
      'b.js': "import { A } from './a';\nclass B extends A { f() { log(this) } }",
    },
  ],
  ['text-used', { 'a.ts': 'class A { constructor(private a = /a/) {} f() { log(this.a.source) } }' }],
  ['text-used', { 'a.ts': 'namespace N { export const A = /a/ }\nlog(N.A.source)' }],
  ['text-used', { 'a.rb': '@found = /a/.match(s)\np @found.regexp' }],
  ['text-used', { 'a.rb': 'p [/a/.match(s)].map(&:regexp)' }],
  [
    'text-used',
    { 'a.rs': 'use regex::Regex; impl From<u8> for R { fn from(n: u8) -> R { R { a: Regex::new("a").unwrap() } } }' },
  ],
  ['text-used', { 'a.js': 'class A extends B { a = /a/ }', 'b.js': 'class B { f() { log(this) } }' }],
  ['text-used', { 'A.java': `import lombok.Data; ${JAVA} @Data class A { Pattern a = Pattern.compile("a"); }` }],
  [undefined, { 'A.java': `import lombok.Data; ${JAVA} @Data class A { static Pattern a = Pattern.compile("a"); }` }],
  [undefined, { 'a.py': "import re\nre.match('a', s)\nprint(locals())" }],
  [undefined, { 'a.rb': 'def f(s) = [/a/].any? { |r| r.match?(s) }\ndef g = binding' }],
  [undefined, { 'a.rb': 'validates :id, format: { with: /a/ }' }],
  [undefined, { 'a.rb': 's.match?(/a/)', 'b.rb': 'def match?(one, other) = p(one)' }],
  [undefined, { 'a.js': '{ const r = /a/; r.test(s) }\n{ const r = 1; log(r) }' }],
  [undefined, { 'a.js': 'export const A = /a/, B = 1', 'b.js': "import { A, B } from './a';\nlog(A.test(B), B)" }],
  [undefined, { 'a.py': "import re\nA = re.compile('a')", 'b.py': "A = 'text'\nprint(A)" }],
  [undefined, { 'a.py': `${PYDANTIC}class M(BaseModel):\n${FIELD}` }],
])('the doubt is %s in %j', async (doubt, files) => {
  expect((await first(files)).doubt).toBe(doubt);
});

it("reads a model's patterns as Python's when it, or its base, asks for that engine", async () => {
  const base = `${PYDANTIC}class B(BaseModel):\n    model_config = ConfigDict(regex_engine='python-re')\n`;
  for (const text of [base + FIELD, `${base}class M(B):\n${FIELD}`]) {
    expect(await first({ 'a.py': text })).toMatchObject({ from: 'python', doubt: undefined });
  }
});

it.each([
  [
    { name: 'A', owners: ['M', 'C'], calls: ['all', 'split'] },
    'a.rb',
    'module M; class C; A = /a/.freeze; end; end\ns.scan(A)\ns.split(A)',
  ],
  [{ calls: [] }, 'a.rb', 'A = /a/\ns.scan(/#{A}b/)'],
  [{ calls: ['sticky'] }, 'a.rb', 'x = StringScanner.new(s)\nx.scan(/a/)'],
  [{ calls: ['sticky'] }, 'a.rb', 'class L < StringScanner; def f = scan(/a/); end'],
  [{ calls: ['search'] }, 'a.rb', 'class L; def scan(r) = r.match?(@s); def f = scan(/a/); end'],
  [{ calls: ['all'] }, 'a.rb', 'class L; def split(r) = @s.gsub(r, ""); end\nl = L.new\nl.split(/a/)'],
  [{ calls: ['all', 'split'] }, 'a.rb', 'class L; def split(r) = @s.gsub(r, ""); end\nunknown.split(/a/)'],
  [{ calls: ['all'] }, 'a.js', "class L { split(r) { return this.s.replace(r, '') } }\nnew L().split(/a/g)"],
  [{ calls: ['search'] }, 'a.js', 'const o = { split: (r) => s.search(r) };\no.split(/a/)'],
  [{ calls: [], doubt: 'text-used' }, 'a.js', 'new Library().split(/a/)'],
  [{ calls: ['all'] }, 'a.sh', "sed 's/a/b/2' f"],
  [
    { calls: ['all'] },
    'A.java',
    `${JAVA} class A { void f() { var m = Pattern.compile("a").matcher(s); for (; n < 3 && m.find(); ) n++; } }`,
  ],
  [{ calls: ['offset'] }, 'a.rb', '/a/.match(s, 3)'],
  [{ name: 'a', calls: ['search'] }, 'a.js', "const a = /a/;\ns.replace(a, '')"],
  [{ name: 'a', calls: ['all', 'offset'] }, 'a.js', "const o = { a: /a/g };\ns.replace(o.a, '');\no.a.exec(s)"],
  [{ calls: ['sticky'] }, 'a.js', '/a/y.exec(s)'],
  [{ name: 'A', calls: ['all', 'sticky'] }, 'a.py', "import re\nA = re.compile('a')\nA.match(s)\nre.sub(A, '', s)"],
])('finds %j in %s: %s', async (facts, name, text) => {
  expect(await first({ [name]: text })).toMatchObject(facts);
});

it('reports a guess, and says why a pattern is left', async () => {
  const cwd = scratchFolder({ 'a.rb': "rule.match('C:\\data')\nD = /\\d/\np D.source" });
  const result = await gate({ cwd, to: ['rust'], read: 'all', fix: true });
  expect(result.patterns.map(({ guess, left }) => [guess !== undefined, left?.code])).toEqual([
    [true, 'guess'],
    [false, 'text-used'],
  ]);
  const text = await renderGateReport(result, 'text');
  for (const words of ['[a guess]', 'read on a guess: ', 'may be read at a.rb:3', 'Left 2'])
    expect(text).toContain(words);
});

it('suggests --accept only where it could pass a pattern', async () => {
  const report = async (text) =>
    renderGateReport(await gate({ cwd: scratchFolder({ 'a.rb': text }), to: ['rust'], edition: 2 }), 'text');
  expect(await report('s.split(/(,)/)')).toContain('To live with them: --update-baseline');
  expect(await report('s.match?(/a(?=b)/)')).toContain('--accept CAUSE');
});

it.skipIf(!(await has('python')))('does not write `\\z`, which Python lacks before 3.14', async () => {
  const cwd = scratchFolder({ 'a.py': 'import re\nre.search(r"\\Aab\\Z", "ab")' });
  const { patterns } = await gate({ cwd, to: ['re2'], read: 'all' });
  expect(patterns.map(({ status, neutral }) => [status, neutral])).toEqual([['failed', undefined]]);
});
