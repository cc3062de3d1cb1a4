import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { editTextFile } from '../../../src/platform/node/edit-text.js';
import { renderGateReport } from '../../../src/report/gate/index.js';
import { type GateRequest, gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';

async function fixed(name: string, content: string | Buffer, request: GateRequest = {}) {
  const cwd = scratchFolder({ [name]: content });
  const result = await gate({ cwd, paths: [name], to: ['rust'], fix: true, ...request });
  const bytes = readFileSync(join(cwd, name));
  return { cwd, result, bytes, text: bytes.toString() };
}

it.each([
  ['a.rb', 'é = [/\\d\\/\\h/i, %r{\\d/}] # \\d', 'é = [/[0-9]\\/[0-9A-Fa-f]/i, %r{[0-9]/}] # \\d'],
  ['a.rb', 'Regexp.new("\\\\s" + \'\\.\')', 'Regexp.new("[\\\\t-\\\\r ]" + \'\\.\')'],
  ['a.rb', 'X = /\r\n  \\d # one \\d\r\n  \\h\r\n/x\r\n', 'X = /\r\n  [0-9] # one \\d\r\n  [0-9A-Fa-f]\r\n/x\r\n'],
  [
    'karafka.rb',
    'pattern(/us\\d\\..*/) { consumer C }',
    'pattern(/us[0-9]\\..*/) { consumer C }',
    { to: ['glibc', 'musl'] },
  ],
  [
    'a.ts',
    'x = ["😀", /\\d/g, new RegExp(`\\\\\\\\\\\\w`)];',
    'x = ["😀", /[0-9]/g, new RegExp(`\\\\\\\\[0-9A-Za-z_]`)];',
  ],
  [
    'c.yaml',
    '- \\d+ # plain\n- { id: \'\\d\', pattern: "\\\\s" }\n',
    "- '[0-9]+' # plain\n- { id: '\\d', pattern: \"[\\\\t-\\\\r ]\" }\n",
  ],
  ['c.yaml', '- pattern: |-\n    a\\d\n- b\\d\n', '- pattern: |-\n    a[0-9]\n- b[0-9]\n'],
  ['c.json', '[{"pattern": "\\u00e9\\\\d"}] // \\d', '[{"pattern": "\\u00e9[0-9]"}] // \\d'],
  ['c.jsonl', '{"pattern":"\\\\d","id":"x"}\n"\\\\h"', '{"pattern":"[0-9]","id":"x"}\n"[0-9A-Fa-f]"'],
  ['c.txt', '# \\d\n/\\d/i\n\\w\n', '# \\d\n/[0-9]/i\n[0-9A-Za-z_]\n'],
  [
    'Main.java',
    'class A { Object p = java.util.regex.Pattern.compile("\\\\d\\\\."); }',
    'class A { Object p = java.util.regex.Pattern.compile("[0-9]\\\\."); }',
  ],
  [
    'a.go',
    'package a\nimport "regexp"\nvar p = regexp.MustCompile(`\\d\\.`)',
    'package a\nimport "regexp"\nvar p = regexp.MustCompile(`[0-9]\\.`)',
  ],
])('changes only the constructs in %s: %s', async (name, before, after, request = {}) => {
  const { text, result } = await fixed(name, before, request);
  expect(text).toBe(after);
  expect(result.summary.exitStatus).toBe(0);
});

it.each([
  ['a pattern with no neutral spelling', 'a.rb', '/\\A\\d+(?=a)/'],
  ['a string that other code may use', 'a.rb', "S = '\\d'\nRegexp.new(S)\nputs S"],
  ['a pattern whose text is read', 'a.js', "const digit = /\\d/;\nf('[' + digit.source + x + ']', /\\w/.source);"],
  ['an ignored pattern', 'a.rb', '/\\d/ # rxport-ignore: only Ruby reads this'],
  ['an entry that expects its failure', 'c.yaml', "- { pattern: '\\d', expect: differs, reason: known }"],
  ['a file that does not parse', 'a.rb', 'X = /\\d/\ndef ('],
])('leaves alone %s', async (_, name, content) => {
  const { text, result } = await fixed(name, content);
  expect([text, result.fixes?.patterns]).toEqual([content, []]);
});

it.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['a declared code page', (text) => Buffer.from(text, 'latin1')],
])('keeps %s', async (_, encode) => {
  const source = (pattern) => encode(`# encoding: iso-8859-1\r\nputs "é" =~ /${pattern}/ # ü\n`);
  expect((await fixed('a.rb', source('\\d'))).bytes).toEqual(source('[0-9]'));
});

it('keeps the mode of a file and a link to it, and leaves nothing else behind', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.rb'), '/\\d/', { mode: 0o750 });
  symlinkSync('a.rb', join(cwd, 'b.rb'));
  expect((await gate({ cwd, to: ['rust'], fix: true })).summary).toMatchObject({ exitStatus: 0, passed: 2 });
  expect([readdirSync(cwd), statSync(join(cwd, 'a.rb')).mode & 0o777]).toEqual([['a.rb', 'b.rb'], 0o750]);
});

it('does not follow a link out of what it was asked to fix', async () => {
  const top = scratchFolder({ 'other/a.rb': '/\\d/', 'own/b.rb': '/b/' });
  symlinkSync('../other/a.rb', join(top, 'own/a.rb'));
  await gate({ cwd: join(top, 'own'), to: ['rust'], fix: true });
  expect(readFileSync(join(top, 'other/a.rb'), 'utf8')).toBe('/\\d/');
});

it('does not write over what has changed since it was read', () => {
  const path = join(scratchFolder({ 'a.rb': '/\\d/\nnew' }), 'a.rb');
  expect(() => editTextFile(path, 'a.rb', '/\\d/\nold', '/[0-9]/\nold')).toThrow('changed since it was read');
});

it('stays green when a baselined pattern is built from a fixed one', async () => {
  const cwd = scratchFolder({ 'a.rb': 'D = /\\d/\nX = /#{D}(?=a)/\n' });
  const request: GateRequest = { cwd, to: ['rust'], read: 'all' };
  expect((await gate({ ...request, updateBaseline: true })).summary.baselined).toBe(2);
  await gate({ ...request, fix: true });
  expect((await gate(request)).summary).toMatchObject({ exitStatus: 0, passed: 1, baselined: 1 });
});

const BEFORE = 'a = 1\r\nX = [/\\d/, /\\h/]\r\nY = /\\s/';
const AFTER = 'a = 1\r\nX = [/[0-9]/, /[0-9A-Fa-f]/]\r\nY = /[\\t-\\r ]/';

it.skipIf(spawnSync('git', ['--version']).error)('a dry run writes nothing, and git applies its diff', async () => {
  const { cwd, text, result } = await fixed('a.rb', BEFORE, { dryRun: true });
  expect([text, result.summary.exitStatus]).toEqual([BEFORE, 1]);
  spawnSync('git', ['apply', '--unidiff-zero'], { cwd, input: await renderGateReport(result, 'text') });
  expect(readFileSync(join(cwd, 'a.rb'), 'utf8')).toBe(AFTER);
});

it('SARIF carries the same fixes', async () => {
  const { result } = await fixed('a.rb', BEFORE, { fix: false });
  const lines = BEFORE.split('\n');
  for (const { fixes } of JSON.parse(await renderGateReport(result, 'sarif')).runs[0].results.toReversed()) {
    const [{ deletedRegion: at, insertedContent }] = fixes[0].artifactChanges[0].replacements;
    const line = lines[at.startLine - 1];
    lines[at.startLine - 1] = line.slice(0, at.startColumn - 1) + insertedContent.text + line.slice(at.endColumn - 1);
  }
  expect(lines.join('\n')).toBe(AFTER);
});
