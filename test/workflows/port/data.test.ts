import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { getEngine } from '../../../src/engines/index.js';
import { gate, port } from '../../../src/index.js';
import { has } from '../../support/runtimes.js';
import { scratchFolder } from '../../support/scratch.js';

const r = String.raw;
const hasAll = (await Promise.all(['python', 'go', 'java'].map(has))).every(Boolean);

async function ported(name, content, request) {
  const cwd = scratchFolder({ [name]: content });
  const result = await port({ cwd, paths: [name], output: `out/${name}`, to: 'rust', ...request });
  const bytes = readFileSync(join(cwd, 'out', name));
  return { ...result, cwd, bytes, text: bytes.toString() };
}

describe('only the patterns change', () => {
  test('in YAML, whatever their quoting', async () => {
    const file = (digit) => r`# rules
rules:
  - regex: '${digit}''s'   # single
    other: '\d'
  - {id: 1, regex: "${digit.replace('\\', '\\\\')}\"" }
  - regex: a${digit}
  - regex: |-
      b${digit}
  - regex: &shared 'c${digit}'
  - regex: *shared
  - regex: ['x', 'd${digit}']
`;
    const { text, summary } = await ported('a.yaml', file(r`\d`), { key: 'regex', from: 'ruby' });
    expect([text, summary.exitStatus]).toEqual([file('[0-9]'), 0]);
  });

  test('a plain scalar gets quotes where it needs them, and a hidden character an escape', async () => {
    const { text } = await ported('a.yaml', 'regex: \\d+\nb: {regex: a\\d}\nc: {regex: x.}\n', {
      key: 'regex',
      from: 'js',
      to: ['python', 'go'],
    });
    expect(text).toBe("regex: '[0-9]+'\nb: {regex: 'a[0-9]'}\nc: {regex: \"x[^\\\\n\\\\r\\u2028\\u2029]\"}\n");
  });

  test.each([
    ['a.json', r`{ // c${'\r\n'}"regex" : "\\d"}`, { key: 'regex' }, r`{ // c${'\r\n'}"regex" : "[0-9]"}`],
    ['a.jsonl', r`{"id":"\\d", "pattern":"\\d"}${'\n'}"\\d+"`, {}, r`{"id":"\\d", "pattern":"[0-9]"}${'\n'}"[0-9]+"`],
    ['a.txt', '# ids\n/x\\d/i\n', {}, '# ids\n(?i)x[0-9]\n'],
    [
      'a.tmLanguage',
      '<plist><key>match</key><string>&lt;\\h</string></plist>',
      {},
      '<plist><key>match</key><string>&lt;[0-9A-Fa-f]</string></plist>',
    ],
  ])('in %s', async (name, before, request, after) => {
    expect((await ported(name, before, request)).text).toBe(after);
  });

  test('the encoding stays', async () => {
    const encode = (text) => Buffer.from(`\ufeff- regex: '${text}' # é\r\n`, 'utf16le');
    expect((await ported('a.yaml', encode(r`\d`), { key: 'regex' })).bytes).toEqual(encode('[0-9]'));
  });
});

describe('flags', () => {
  test('stay in their field, in the letters of the target', async () => {
    const { text } = await ported('a.yaml', "- regex: 'a.\\d'\n  regex_flag: 'im'\n", { key: 'regex' });
    expect(text).toBe("- regex: 'a.[0-9]'\n  regex_flag: 'is'\n");
  });

  test.each([
    ['a.yaml', '- pattern: \\p{Greek} # c\n  id: g\n', '- pattern: \\p{Script=Greek} # c\n  flags: u\n  id: g\n'],
    ['a.json', '[{\n  "pattern": "\\\\p{Greek}"\n}]', '[{\n  "pattern": "\\\\p{Script=Greek}",\n  "flags": "u"\n}]'],
  ])('are added to an entry of the corpus %s', async (name, before, after) => {
    expect((await ported(name, before, { to: 'js' })).text).toBe(after);
  });

  test("are not added under a key that the file's reader may not know", async () => {
    const { text } = await ported('a.yaml', "- regex: '(?i)ab'\n", { key: 'regex', from: 'rust', to: 'js' });
    expect(parse(text)).toEqual([{ regex: '[Aa][Bb]' }]);
  });
});

test.runIf(hasAll)('a schema gets one text for four engines, and what is left is said', async () => {
  const schema = r`openapi: 3.0.3
components:
  schemas:
    Zip: {type: string, pattern: '^\d{5}$'}
    Word: {type: string, pattern: '^\w'}
    Twice: {type: string, pattern: '(.+)\1'}
`;
  const { text, patterns, summary, cwd } = await ported('api.yaml', schema, { to: ['js', 'python', 'go', 'java'] });
  expect(patterns.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'Zip weaker',
    'Word ported',
    'Twice refused',
  ]);
  expect(summary.exitStatus).toBe(1);
  const { Zip, Twice } = parse(text).components.schemas;
  expect(Twice.pattern).toBe(r`(.+)\1`);
  const run = await getEngine('python').run({ pattern: Zip.pattern, flags: '' }, ['12345', '1234٤', '12345\n']);
  expect(run.answers.map(({ matched }) => matched)).toEqual([true, false, true]);
  expect(patterns[0].findings.at(-1).message).toMatch(/Python.*"00000\\n"/);
  const rows = (await gate({ cwd, paths: ['api.yaml'], to: ['js'], translations: false })).patterns;
  expect(rows[0]).toMatchObject({ name: 'Zip', keyPath: ['components', 'schemas', 'Zip', 'pattern'] });
});

test('a data file is replaced only if port wrote it, or with force', async () => {
  const { cwd } = await ported('a.yaml', "- regex: '\\d'\n", { key: 'regex' });
  const again = (more) => port({ cwd, paths: ['a.yaml'], key: 'regex', to: 'rust', output: 'out/a.yaml', ...more });
  writeFileSync(join(cwd, 'a.yaml'), "- regex: 'x'\n- regex: '\\d'\n");
  expect((await again({ check: true })).files).toMatchObject([
    { state: 'stale', diff: expect.stringContaining("+- regex: 'x'") },
  ]);
  expect((await again()).files[0].state).toBe('written');
  writeFileSync(join(cwd, 'out/a.yaml'), "- regex: 'mine'\n");
  await expect(again()).rejects.toMatchObject({ code: 'not-ours' });
  await expect(again({ output: 'a.yaml' })).rejects.toMatchObject({ code: 'not-ours' });
  await again({ output: 'a.yaml', force: true });
  expect(readFileSync(join(cwd, 'a.yaml'), 'utf8')).toBe("- regex: 'x'\n- regex: '[0-9]'\n");
});

test("a grammar's end that repeats a group of its begin keeps that reference", async () => {
  const grammar = JSON.stringify({ scopeName: 's', patterns: [{ begin: '(a)', end: r`\1\h` }] });
  const { text, patterns } = await ported('g.json', grammar, { to: 'js' });
  expect([text, patterns[1].status]).toEqual([grammar, 'refused']);
});
