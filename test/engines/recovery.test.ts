import { describe, expect, it } from 'vitest';
import type { EngineName } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';
import { MAX_MATCHES } from '../../src/engines/runs.js';
import { firstMatch, hasGlibc, PATIENT, runnable } from '../support/engine-runs.js';

const plain = (pattern: string) => ({ pattern, flags: '' });
const unknownFor = (cause: RegExp) =>
  expect.objectContaining({ status: 'unknown', reason: expect.stringMatching(cause) });

async function expectWorking(name: EngineName): Promise<void> {
  expect(await firstMatch(name, '(x)?(b+)', 'abb')).toMatchObject({ span: [1, 3], groups: [null, 'bb'] });
}

/** Without a period, so that no cache of states helps. */
const NOISE = Array.from({ length: 60_000 }, (_, index) => (index * index).toString(2)).join('');

describe('a run that takes too long', () => {
  const SLOW = {
    js: ['^(a+)+$', `${'a'.repeat(60)}b`],
    re2: ['([01]*1[01]{900}){1}x', NOISE],
    re2j: ['[01]*1[01]{900}[^01]', NOISE],
    rust: ['[01]*1[01]{900}[^01]', NOISE],
    glibc: ['(.{0,255}){0,255}x', 'a'.repeat(300)],
    musl: ['([01]*1[01]{250}){3}$', NOISE],
  };

  it.each(runnable(Object.keys(SLOW) as (keyof typeof SLOW)[]))('is stopped on %s, which then works', async (name) => {
    await expectWorking(name);
    const [pattern, subject] = SLOW[name];
    expect(await getEngine(name).run(plain(pattern), [subject], { timeoutMs: 30 })).toEqual(unknownFor(/30 ms/));
    await expectWorking(name);
  });
});

it('js is stopped while V8 compiles, and takes such a pattern when it compiles in time', async () => {
  const slow = plain(`${'(?:a?|b?)'.repeat(40)}c`);
  expect(await getEngine('js').run(slow, ['c'], { timeoutMs: 300 })).toEqual(unknownFor(/300 ms/));
  expect(await firstMatch('js', '(?:a|b)'.repeat(40), 'ab'.repeat(30))).toMatchObject({ span: [0, 40] });
});

describe('an engine that breaks', () => {
  it.runIf(hasGlibc)('glibc: a segfault costs only its own call among overlapping ones', async () => {
    const glibc = getEngine('glibc');
    const runs = await Promise.all(
      ['a', '(|)(\\1\\1)*', 'b'].map((pattern) => glibc.run(plain(pattern), ['ab'], PATIENT)),
    );
    expect(runs).toMatchObject([
      { answers: [{ span: [0, 1] }] },
      unknownFor(/SIGSEGV|memory/),
      { answers: [{ span: [1, 2] }] },
    ]);
  });

  it.each(runnable(['glibc', 'musl']))('%s: running out of memory is no rejection', async (name) => {
    const run = await getEngine(name).run(
      plain(name === 'musl' ? '((a?){255}){30}' : '(((a{255}){255}){255}){255}'),
      [],
      PATIENT,
    );
    expect(run).toEqual(unknownFor(/memory/));
    await expectWorking(name);
  });

  it('rust: an abort costs only its own call', async () => {
    const run = await getEngine('rust').replaceAll?.(plain('a+'), ['a'.repeat(2 ** 20)], '$0'.repeat(1000));
    // This call has the default time limit, which a busy machine may reach first.
    expect(run).toEqual(unknownFor(/memory|time limit/));
    await expectWorking('rust');
  });
});

it.each(['js', 'rust', 'musl'] as const)('%s stops at the limit on matches', async (name) => {
  const run = await getEngine(name).runAll(plain(`a${'()'.repeat(19)}`), ['a'.repeat(MAX_MATCHES / 20 + 1)], PATIENT);
  expect(run).toEqual(unknownFor(/more matches/));
});

it("re2 takes a subject larger than the package's heap", async () => {
  expect(await firstMatch('re2', 'b', `${'a'.repeat(20_000_000)}b`)).toMatchObject({ span: [20_000_000, 20_000_001] });
});

it.runIf(hasGlibc).each([
  ['(a|a-)\\>', 'a', 'a-', { span: [0, 1] }],
  ['($|.).^', 'a\n', 'aa', { matched: false }],
])('glibc answers %s as on a first search, whatever came before', async (pattern, earlier, subject, alone) => {
  const run = await getEngine('glibc').run(plain(pattern), [earlier, subject, earlier], PATIENT);
  expect(run).toMatchObject({ answers: [{}, alone, {}] });
  expect(await firstMatch('glibc', pattern, subject)).toMatchObject(alone);
});

it('re2 takes a count with a leading zero for text', async () => {
  expect(await firstMatch('re2', '(){01}*', 'aa')).toEqual({ matched: false });
  expect(await firstMatch('re2', '(){1,02}*', '{1,02}}')).toMatchObject({ span: [0, 7] });
});
