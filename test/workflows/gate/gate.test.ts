import { describe, expect, it } from 'vitest';
import { UsageError } from '../../../src/pattern/errors.js';
import { check } from '../../../src/workflows/check/run.js';
import { type GateRequest, gate, mergeGateResults } from '../../../src/workflows/gate/run.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { scratchFolder } from '../../support/scratch.js';
import { type Files, jsonLines } from './support.js';

const run = (files: Files, request: GateRequest = {}) =>
  gate({ cwd: scratchFolder(files), paths: Object.keys(files), to: ['re2'], ...request });
const runRows = (...rows: unknown[]) => run({ 'c.jsonl': jsonLines(...rows) });

const FINE = 'ab+';
const LOOKAHEAD = 'a(?=b)';
const INVALID = 'a(';
const PAST_A_LIMIT = '((a{1000}){1000}){1000}';

it("gives each pattern its place and check's results", async () => {
  const { patterns } = await run({ 'lib/a.rb': '\nX = /us\\d/i' }, { to: ['posix', 'js'] });
  const { results } = await check({ pattern: 'us\\d', flags: 'i', from: 'ruby', to: ['posix', 'js'] });
  expect(patterns).toMatchObject([{ file: 'lib/a.rb', line: 2, pattern: 'us\\d', flags: 'i', from: 'ruby', results }]);
});

it('gives the same rows from workers, also when an engine hangs in one', async () => {
  const hanging = { pattern: '^(a+)+$', from: 'js', mustNotMatch: [`${'a'.repeat(60)}!`] };
  const files = { 'c.jsonl': jsonLines({ pattern: FINE }, hanging, { pattern: LOOKAHEAD }) };
  const { patterns } = await run(files, { jobs: 2 });
  expect(patterns.map(({ status }) => status)).toEqual(['passed', 'unknown', 'failed']);
  expect(patterns).toEqual((await run(files, { jobs: 1 })).patterns);
});

it.each([
  [[FINE], 0],
  [[FINE, PAST_A_LIMIT], 3],
  [[FINE, PAST_A_LIMIT, LOOKAHEAD], 1],
  [[FINE, PAST_A_LIMIT, LOOKAHEAD, INVALID], 2],
])('on %j has the status %i, and checks the rest', async (rows, exitStatus) => {
  const { summary } = await runRows(...rows);
  expect(summary).toMatchObject({ exitStatus, passed: 1 });
  expect(summary.patterns + summary.errors).toBe(rows.length);
});

it('reports an invalid pattern with its line and span', async () => {
  const { errors } = await runRows(FINE, INVALID, { pattern: 'a', flags: 'q' });
  expect(errors).toMatchObject([
    { line: 2, code: 'invalid-pattern', pattern: INVALID, span: expect.any(Array) },
    { line: 3, code: 'unknown-flag' },
  ]);
});

it('checks equal patterns once', async () => {
  const totals: number[] = [];
  const files = { 'a.rb': '[/a/, /a/, /a/i]', 'b.txt': 'a' };
  const { summary } = await run(files, { onProgress: (_, total) => totals.push(total) });
  expect([summary.patterns, totals]).toEqual([4, [2, 2]]);
});

it.runIf(hasGlibc)('passes an expected verdict, and fails any other', async () => {
  const { patterns } = await runRows(
    { pattern: LOOKAHEAD, expect: 'rejected' },
    { pattern: '\\d', to: 'posix', alphabet: 'ascii', expect: { glibc: 'differs' } },
    { pattern: '(?:a)', to: 'posix', expect: { posix: 'rejected' } },
    { pattern: FINE, expect: 'unknown' },
    { pattern: LOOKAHEAD, expect: 'differs' },
    { pattern: FINE, expect: { re2: 'rejected' } },
  );
  expect(patterns.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed', 'passed', 'failed', 'failed']);
});

it('holds examples against the source, and against targets beyond the alphabet', async () => {
  const { patterns } = await runRows(
    { pattern: FINE, mustMatch: ['xab'], mustNotMatch: ['a'] },
    { pattern: FINE, mode: 'full', mustMatch: ['xab'], mustNotMatch: ['ab'] },
    { pattern: '\\s', alphabet: 'printable', mustMatch: ['\v'] },
  );
  expect(patterns).toMatchObject([
    { status: 'passed' },
    { status: 'failed', issues: [{ to: 'ruby', code: 'must-match' }, { code: 'must-not-match' }] },
    { status: 'failed', issues: [{ to: 're2' }] },
  ]);
});

describe('a Karafka route', () => {
  const verdicts = async (route: string, to: GateRequest['to']) => {
    const { patterns } = await run({ 'karafka.rb': `pattern(${route}) { consumer C }` }, { to });
    return patterns[0].results.map((result) => `${result.to} ${result.verdict}`);
  };

  it('is held to the readers among the targets', async () => {
    expect(await verdicts('/us\\d\\..*/', ['posix', 'js'])).toEqual(['glibc differs', 'musl portable']);
  });

  it('loses its flags, and must match the whole name on the broker', async () => {
    expect(await verdicts('/orders/i', ['musl'])).toEqual(['musl differs']);
    expect(await verdicts('/orders/', ['musl', 're2'])).toEqual(['musl portable', 're2 differs']);
  });
});

describe('a split run', () => {
  const files = {
    'a.rb': '[/a#{b}/, /x/, /(?=y)/, /x/]',
    'c.jsonl': `${jsonLines(FINE, LOOKAHEAD, INVALID, '\\s', '^a', '\\h', 'c|d', 'e?')}broken`,
  };
  const shards = (count: number, request?: GateRequest) =>
    Promise.all(Array.from({ length: count }, (_, i) => run(files, { shard: `${i + 1}/${count}`, ...request })));

  it('merges to the whole run', async () => {
    const parts = await shards(3);
    expect(parts.filter(({ patterns }) => patterns.length > 0).length).toBeGreaterThan(1);
    expect(mergeGateResults(parts.toReversed())).toEqual(await run(files));
  });

  it('does not merge with a shard missing, repeated or from another run', async () => {
    const [first] = await shards(2);
    const [, other] = await shards(2, { compare: 'match' });
    expect(() => mergeGateResults([first])).toThrow('shard 2/2 is missing');
    expect(() => mergeGateResults([first, first])).toThrow('shard 1/2 is given twice');
    expect(() => mergeGateResults([first, other])).toThrow('different patterns, settings');
  });

  it.each(['0/2', '3/2', '1', 'a/b'])('refuses the shard %s', async (shard) => {
    await expect(run(files, { shard })).rejects.toThrow('a shard is i/n');
  });
});

describe('a bad request gets a typed error', () => {
  it.each([null, { cwd: 5 }, { baseline: true }, { config: true }])('from gate(%j)', async (request) => {
    await expect(gate(request as never)).rejects.toThrow(UsageError);
  });

  it.each([[undefined], [[{}]]])('from mergeGateResults(%j)', (results) => {
    expect(() => mergeGateResults(results as never)).toThrow(UsageError);
  });
});
