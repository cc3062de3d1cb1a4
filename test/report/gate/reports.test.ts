import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { REPORT_FORMATS, type ReportFormat, renderGateReport } from '../../../src/report/gate/index.js';
import { type GateRequest, type GateResult, gate } from '../../../src/workflows/gate/run.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { scratchFolder } from '../../support/scratch.js';
import { HOSTILE, HOSTILE_FILE, hostileResult } from './hostile.js';

let result: GateResult;
async function report(format: ReportFormat): Promise<string> {
  result ??= await hostileResult();
  return renderGateReport(result, format, { verbose: true });
}

it.runIf(hasGlibc).each(REPORT_FORMATS)('%s holds no control character', async (format) => {
  expect(await report(format)).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  expect(result.summary).toMatchObject({ failed: HOSTILE.length + 1, skipped: HOSTILE.length, stale: HOSTILE.length });
});

it('JSON gives the patterns back as they were', async () => {
  expect(JSON.parse(await report('json'))).toEqual(result);
});

it.runIf(hasGlibc)(
  'text shows the construct, the input and the fix, and starts no line as a workflow command',
  async () => {
    const text = await report('text');
    expect(text).not.toMatch(/^\s*::/m);
    expect(text).toMatch(
      /failed b\.txt:1 {2}us\\d\n.*glibc.*\n {4}\| us\\d\n {4}\| {3}\^\^\n {4}input: "us.".*\n {2}neutral spelling.*: us\[0-9\]\n/,
    );
  },
);

it.runIf(hasGlibc)(
  'quotes a fix that holds a raw newline, since glibc would read a typed \\n as a letter',
  async () => {
    const dot = await gate({ cwd: scratchFolder({ 'patterns.txt': 'a.' }), to: ['glibc'], alphabet: 'ascii' });
    expect(await renderGateReport(dot, 'text')).toContain('(glibc): "a[^\\n]" (a string literal)');
  },
);

it.runIf(hasGlibc)('GitHub gets one command for each thing to say', async () => {
  const commands = (await report('github')).trimEnd().split('\n').slice(0, -1);
  const { failed, errors, warnings, skipped, stale } = result.summary;
  expect(commands).toHaveLength(failed + errors + warnings + skipped + stale);
  for (const command of commands) expect(command).toMatch(/^::(error|warning|notice) file=[^:,]+(,\w+=[^:,]+)+::/);
  expect(commands.join('\n')).toMatch(
    /^::error file=%3A%3Aa%2Cb%25`<i>#\.jsonl,line=6,.*::pattern: ::error::boo%250A/m,
  );
});

it('Markdown keeps its tables whole, with no markup from a pattern', async () => {
  const markdown = await report('markdown');
  for (const table of markdown
    .trim()
    .split('\n\n')
    .filter((block) => block.startsWith('|'))) {
    expect(new Set(table.split('\n').map((row) => row.split('|').length)).size).toBe(1);
  }
  expect(markdown.replace(/`[^`\n|]+`|<\/?code>/g, '')).not.toMatch(/[`<[\]]|https:|^# /m);
});

describe('SARIF', () => {
  it('is valid by its schema', async () => {
    const path = createRequire(import.meta.url).resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    // The schema is of draft 4, and uses nothing that draft 7 changed but these two keys.
    const { $schema, id, ...schema } = JSON.parse(readFileSync(path, 'utf8'));
    const uri = /^(?:[\w.~!$&'()*+,;=:@/-]|%[0-9A-F]{2})+$/;
    const formats = { uri, 'uri-reference': uri, 'date-time': true } as const;
    const isValid = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);
    const log = JSON.parse(await report('sarif'));
    isValid(log);
    expect(isValid.errors).toBeNull();
    expect(isValid({ ...log, runs: [{}] })).toBe(false);
  });

  it('places each result, and makes no link or placeholder of a pattern', async () => {
    const [{ results }] = JSON.parse(await report('sarif')).runs;
    const { artifactLocation, region } = results[0].locations[0].physicalLocation;
    expect([decodeURIComponent(artifactLocation.uri), region.startLine]).toEqual([HOSTILE_FILE, 1]);
    const messages = results.map(({ message }: { message: { text: string } }) => message.text).join('\n');
    expect(messages).toContain('\\[link\\](https://example.org)x{{0}}');
  });
});

describe('the text report', () => {
  const textOf = async (files: Record<string, string>, request: GateRequest, verbose = false) =>
    renderGateReport(await gate({ cwd: scratchFolder(files), ...request }), 'text', { verbose });

  it.runIf(hasGlibc)('starts with the causes, and its promises hold', async () => {
    const files = { 'patterns.txt': ['\\h', '\\h', 'k(?i)k', '(a|ab)', 'a(?=b)', 'plain'].join('\n'), 'a.js': '/k/i' };
    const request: GateRequest = { to: ['glibc'], paths: ['patterns.txt'] };
    const text = await textOf(files, request);
    expect(text).toMatch(/^cause +patterns +reach +--fix +match .*\nescape +2 +plain +2 +0 /);
    expect(text).toContain('Of 5 patterns, --fix would remove 2, and --compare match would pass 1.');
    expect(text).toMatch(/failed patterns.txt:1 .*\n {2}also at patterns.txt:2\n/);
    expect(await textOf(files, { ...request, fix: true })).toContain('Of 3 patterns');
    expect(await textOf(files, { ...request, compare: 'match' })).toContain('Of 4 patterns');
  });

  it('puts the plainest difference first', async () => {
    const text = await textOf({ 'patterns.txt': '\\s\n\\b\n^a\n\\h' }, { to: ['re2'] });
    expect(text.match(/(?<=^failed patterns.txt:)\d/gm)).toEqual(['4', '3', '2', '1']);
  });

  it.each([
    ['\\s\n\\s+\n\\b', 'everyday', 2],
    ['\\s\n\\b\n^a\n\\h', 'printable', 3],
  ])('names the mildest setting that passes most of %j, and it does', async (patterns, alphabet, count) => {
    const files = { 'patterns.txt': patterns };
    expect(await textOf(files, { to: ['re2'] })).toContain(`--alphabet ${alphabet} would pass ${count}.`);
    expect(await textOf(files, { to: ['re2'], alphabet })).toContain(`: ${count} passed`);
  });

  it('does not say of an edited pattern that it no longer fails', async () => {
    const entries = [{ file: 'a.rb', pattern: '\\h', flags: '', from: 'ruby', targets: ['re2'] }];
    const text = await textOf(
      { 'a.rb': '/\\h+/', 'rxport-baseline.json': JSON.stringify({ entries }) },
      { to: ['re2'] },
    );
    expect(text).toContain('\\h has been edited or removed');
  });

  it('says beside a spelling that it holds only for the first match', async () => {
    expect(await textOf({ 'a.rb': '/\\R*/' }, { to: ['rust'] })).toMatch(/spelling \(rust\): .*first-match-only/);
  });

  it("does not offer a target's spelling for the source", async () => {
    const text = await textOf({ 'a.rb': '/\\A[a-z]+\\z/' }, { to: ['js'] });
    expect(text).toContain("target's spelling (js): ^[a-z]+$");
    expect(text).not.toContain('neutral spelling');
  });

  it('counts the skipped patterns of a green run, and lists them when asked', async () => {
    const files = { 'a.rb': `/a/\n${'/#{b}/\n'.repeat(9)}` };
    expect((await textOf(files, { to: ['re2'] })).trimEnd().split('\n')).toHaveLength(2);
    expect((await textOf(files, { to: ['re2'] }, true)).match(/^skipped /gm)).toHaveLength(9);
  });

  it('warns of a pattern that passes and is slow on the target', async () => {
    const text = await textOf({ 'patterns.txt': '^(a+)+$' }, { from: 're2', to: ['js'], compare: 'match' });
    expect(text).toMatch(/^warning patterns.txt:1: .*exponential.*\[slow-on-target\]\n\nPassed/);
  });
});

it.each(REPORT_FORMATS)('%s shows an id, and warns when everything was skipped', async (format) => {
  const render = async (files: Record<string, string>) =>
    renderGateReport(await gate({ cwd: scratchFolder(files), to: ['re2'] }), format);
  expect(await render({ 'c.yaml': "- { id: zebra, pattern: '\\h' }" })).toContain('zebra');
  expect(await render({ 'a.rb': '/#{b}/' })).toContain('NOTHING WAS CHECKED');
});

describe('for GitHub', () => {
  async function fromSubfolder(source: string, format: ReportFormat): Promise<string> {
    const root = scratchFolder({ '.git/HEAD': '', 'lib/a.rb': source, 'app/b.rb': '' });
    return renderGateReport(await gate({ cwd: `${root}/app`, paths: ['../lib'], to: ['re2'] }), format);
  }

  it('paths start from the root of the repository', async () => {
    expect(await fromSubfolder('/\\h/', 'github')).toContain('::error file=lib/a.rb,');
    expect(await fromSubfolder('/\\h/', 'sarif')).toContain('"uri": "lib/a.rb"');
  });

  it('SARIF has what code scanning asks for, and a hash that moves with its line', async () => {
    const runOf = async (source: string) => JSON.parse(await fromSubfolder(source, 'sarif')).runs[0];
    const [{ tool, results }, moved] = [await runOf('X = /\\h\n/'), await runOf('# new\r\n\tX=/\\h\r\n/')];
    const text = { text: expect.stringMatching(/\w/) };
    expect(tool.driver.rules).toMatchObject([{ id: 'escape', fullDescription: text, help: text }]);
    expect(results[0].locations[0].physicalLocation.region).toEqual({
      startLine: 1,
      startColumn: 5,
      endLine: 2,
      endColumn: 2,
    });
    const { primaryLocationLineHash } = results[0].partialFingerprints;
    expect(primaryLocationLineHash).toMatch(/^[0-9a-f]+:1$/);
    expect(moved.results[0].partialFingerprints).toMatchObject({ primaryLocationLineHash });
  });
});
