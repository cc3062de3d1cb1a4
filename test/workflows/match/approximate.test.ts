import { describe, expect, it } from 'vitest';
import { check, LimitError, match, UsageError } from '../../../src/index.js';
import { has } from '../../support/runtimes.js';

/** The cost of the match in each subject, `null` for none, or why there is no answer. */
async function costs(pattern, subjects, more = {}) {
  const [result] = (await match({ pattern, from: 'posix', subjects, on: ['tre'], ...more })).results;
  return result.answers.map((answer) => answer.reason ?? answer.matches[0]?.cost ?? null);
}

describe.runIf(await has('tre'))('TRE', () => {
  // The word itself; with a character too many, missing, and wrong; and with two wrong.
  const WORDS = ['kitten', 'kitxten', 'kiten', 'kitxen', 'kxtxen'];

  it.each([
    [{}, [0, null, null, null, null]],
    [{ maxErrors: 1 }, [0, 1, 1, 1, null]],
    [{ maxErrors: 2 }, [0, 1, 1, 1, 2]],
    [{ maxInsertions: 1 }, [0, 1, null, null, null]],
    [{ maxDeletions: 1 }, [0, null, 1, null, null]],
    [{ maxSubstitutions: 2, mode: 'full' }, [0, null, null, 1, 2]],
    [{ maxErrors: 1, maxDeletions: 0 }, [0, 1, null, 1, null]],
  ])('under %j gives the edit distance as the cost', async (limits, expected) => {
    expect(await costs('kitten', WORDS, limits)).toEqual(expected);
  });

  it('counts characters, and gives offsets into the subject', async () => {
    const { results } = await match({ pattern: 'caf(é)s', subjects: ['夏 cafés', '夏 cxfés'], maxErrors: 1 });
    expect(results).toMatchObject([
      { on: 'tre', answers: [0, 1].map((cost) => ({ matches: [{ span: [2, 7], groups: ['é'], cost }] })) },
    ]);
  });

  it('takes its own syntax, which no dialect reads', async () => {
    expect(await costs('^(kitten){~1}s$', ['kitxens', 'kittenx'])).toEqual([1, null]);
  });

  it('matches the whole subject in mode full', async () => {
    expect(await costs('ab|kitten', ['a kitten', 'kitxen'], { maxErrors: 1, mode: 'full' })).toEqual([null, 1]);
  });

  it('says what it cannot do with errors allowed', async () => {
    expect(await costs('(a)\\1', ['aa'], { maxErrors: 1 })).toEqual([expect.stringContaining('backreference')]);
    expect(await costs('ab', ['ab ab'], { maxErrors: 1, all: true })).toEqual([expect.stringContaining('cheapest')]);
  });

  it('leaves the other rows to come', async () => {
    const { results } = await match({ pattern: 'ab', subjects: ['ax'], on: ['js', 'tre'], maxErrors: 1 });
    expect(results).toMatchObject([
      { status: 'unknown', reason: expect.stringContaining('approximate') },
      { status: 'ok' },
    ]);
    const exact = await match({ pattern: 'a{256}|b', subjects: ['b'], on: ['tre', 'js'] });
    expect(exact.results.map(({ status }) => status)).toEqual(['rejected', 'ok']);
  });
});

it.each([
  [{ maxErrors: -1 }, UsageError],
  [{ maxDeletions: 0.5 }, UsageError],
  [{ maxErrors: 1001 }, LimitError],
])('%j is refused', async (limits, error) => {
  await expect(match({ pattern: 'a', subjects: ['a'], ...limits })).rejects.toThrow(error);
});

describe("check names TRE's syntax", () => {
  const named = async (pattern) => {
    const [{ findings }] = (await check({ pattern, to: ['js'] })).results;
    return findings.filter(({ code }) => code === 'approximate-syntax').map(({ span }) => pattern.slice(...span));
  };

  it.each([
    ['(abc){~1}', ['{~1}']],
    ['(abc){+1-1#2}', ['{+1-1#2}']],
    ['a{1,2}[{~1}]\\{~1}x{1-3}', []],
  ])('in %s, where it is plain text', async (pattern, expected) => {
    expect(await named(pattern)).toEqual(expected);
  });

  it('where it is an error', async () => {
    await expect(check({ pattern: '(abc){~1}', from: 'posix' })).rejects.toMatchObject({
      help: expect.stringContaining('TRE'),
    });
  });
});
