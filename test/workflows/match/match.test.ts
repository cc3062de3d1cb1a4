import { describe, expect, it } from 'vitest';
import { LimitError, PatternError, UsageError } from '../../../src/pattern/errors.js';
import { matchJson, matchText } from '../../../src/report/match.js';
import { createStyle } from '../../../src/report/style.js';
import type { MatchRequest } from '../../../src/workflows/match/request.js';
import { match } from '../../../src/workflows/match/run.js';
import { PATIENT } from '../../support/engine-runs.js';

const run = (request: Partial<MatchRequest>) =>
  match({ pattern: 'a', from: 'ruby', subjects: ['a'], ...PATIENT, ...request });
const textOf = async (request: Partial<MatchRequest>) => [
  ...matchText(await run(request), request.all ?? false, createStyle(false)),
];

describe('match', () => {
  it('runs the source first, and each engine once', async () => {
    const { results } = await run({ from: 'musl' });
    expect(results.map(({ on }) => on)).toEqual(['musl', 'ruby', 're2', 'rust', 'js', 'glibc']);
  });

  it('carries flags by meaning, and warns of one that is lost', async () => {
    const { verdict, results } = await run({ pattern: 'a.', flags: 'mx', subjects: ['a\n'], on: ['rust', 'js'] });
    expect(verdict).toBe('same');
    expect(results).toMatchObject([
      { target: { pattern: 'a.', flags: 'sx' }, findings: [] },
      { target: { pattern: 'a.', flags: 's' }, findings: [{ code: 'flag-lost' }] },
    ]);
  });

  it('says on which subjects the engines disagree, groups included', async () => {
    const result = await run({ pattern: '(?:(a)|b)+', subjects: ['a', 'ab'], on: ['js', 'rust'] });
    expect(result).toMatchObject({ verdict: 'differs', subjects: [{ differs: false }, { differs: true }] });
  });

  it('matches the whole string in mode full', async () => {
    const { results } = await run({ pattern: 'a|ab', subjects: ['ab', 'abc'], on: ['re2'], mode: 'full' });
    expect(results).toMatchObject([{ answers: [{ matches: [{ text: 'ab' }] }, { matches: [] }] }]);
  });

  it('counts context in characters', async () => {
    const { results } = await run({ subjects: ['x😀yaé😀z', 'a'], on: ['js'], context: 2 });
    expect(results).toMatchObject([
      { answers: [{ matches: [{ before: '😀y', after: 'é😀' }] }, { matches: [{ before: '', after: '' }] }] },
    ]);
  });

  it('loses only the subject that an engine cannot be given', async () => {
    const subjects = Array.from({ length: 100 }, (_, index) => (index === 41 ? 'a\0' : 'a'));
    const { verdict, results } = await run({ subjects, on: ['musl', 'js'] });
    expect(verdict).toBe('unknown');
    expect(results[0]).toMatchObject({
      answers: subjects.map((_, index) => ({ status: index === 41 ? 'unknown' : 'ok' })),
    });
  });

  it('loses only the subject that hangs an engine', async () => {
    const { results } = await run({
      pattern: '^(a+)+$',
      subjects: ['a', `${'a'.repeat(60)}b`],
      on: ['js'],
      timeoutMs: 800,
    });
    expect(results).toMatchObject([{ answers: [{ status: 'ok' }, { status: 'unknown' }] }]);
  });

  it.each([
    [{ pattern: 'a(' }, PatternError],
    [{ flags: 'Q' }, UsageError],
    [{ subjects: [] }, UsageError],
    [{ subjects: 'a' }, UsageError],
    [{ on: [] }, UsageError],
    [{ on: ['perl'] }, UsageError],
    [{ mode: 'whole' }, UsageError],
    [{ context: -1 }, UsageError],
    [{ timeoutMs: 0 }, UsageError],
    [{ context: 1001 }, LimitError],
  ])('refuses %j', async (request, kind) => {
    await expect(run(request as Partial<MatchRequest>)).rejects.toBeInstanceOf(kind);
  });
});

describe('its reports', () => {
  it('groups the engines that agree, and keeps a subject from steering the terminal', async () => {
    expect(
      await textOf({ pattern: '(?:(x)?(a))\\b', subjects: ['aé\x1b'], on: ['re2', 'rust', 'js', 'musl'] }),
    ).toEqual([
      'musl rejects it: Repetition not preceded by valid expression',
      '',
      '"aé\\u{001B}"  differs',
      '  re2, js  0..1 "a"  1: unmatched  2: 0..1 "a"',
      '  rust     no match',
      '',
      '1 engine rejects the pattern. The engines disagree on 1 of 1 subject.',
    ]);
  });

  it('shows how each engine steps past an empty match', async () => {
    expect(
      (await textOf({ pattern: 'a*', subjects: ['ab'], on: ['js', 'rust'], all: true, context: 1 })).slice(1, -2),
    ).toEqual([
      '  js    3 matches',
      '    0..1 "a"b',
      '    1..1 a""b',
      '    2..2 b""',
      '  rust  2 matches',
      '    0..1 "a"b',
      '    2..2 b""',
    ]);
  });

  it("prints the library's result as JSON", async () => {
    const result = await run({ pattern: '(?:(x)?(a))', flags: 'x', subjects: ['a"\na', ''], all: true, context: 1 });
    expect(JSON.parse([...matchJson(result)].join('\n'))).toEqual(result);
  });
});
