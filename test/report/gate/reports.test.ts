import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { REPORT_FORMATS, type ReportFormat, renderGateReport } from '../../../src/report/gate/index.js';
import { type GateResult, gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';
import { HOSTILE, HOSTILE_FILE, hostileResult } from './hostile.js';

let result: GateResult;
async function report(format: ReportFormat): Promise<string> {
  result ??= await hostileResult();
  return renderGateReport(result, format);
}

it.each(REPORT_FORMATS)('%s holds no control character', async (format) => {
  expect(await report(format)).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  expect(result.summary).toMatchObject({ failed: HOSTILE.length + 1, skipped: HOSTILE.length, stale: HOSTILE.length });
});

it('JSON gives the patterns back as they were', async () => {
  expect(JSON.parse(await report('json'))).toEqual(result);
});

it('text shows the construct, the input and the fix, and starts no line as a workflow command', async () => {
  const text = await report('text');
  expect(text).not.toMatch(/^\s*::/m);
  expect(text).toMatch(
    /failed b\.txt:1 {2}us\\d\n.*glibc.*\n {4}\| us\\d\n {4}\| {3}\^\^\n {4}input: "us.".*\n {4}write: us\[0-9\]\n/,
  );
});

it('quotes a fix that holds a raw newline, since glibc would read a typed \\n as a letter', async () => {
  const dot = await gate({ cwd: scratchFolder({ 'patterns.txt': 'a.' }), to: ['glibc'], alphabet: 'ascii' });
  expect(await renderGateReport(dot, 'text')).toContain('write: "a[^\\n]" (a string literal)');
});

it('GitHub gets one command for each thing to say', async () => {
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
