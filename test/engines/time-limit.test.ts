import { afterEach, describe, expect, it, vi } from 'vitest';
import { getEngine } from '../../src/engines/index.js';
import { withTimeLimit } from '../../src/engines/time-limit.js';
import { runnable } from '../support/engine-runs.js';

it('gives the value of a function that ends in time', () => {
  expect(withTimeLimit(Number.POSITIVE_INFINITY, () => 7)).toEqual({ done: true, value: 7 });
});

it('stops a loop and a RegExp', () => {
  expect(
    withTimeLimit(20, () => {
      for (;;);
    }),
  ).toEqual({ done: false });
  expect(withTimeLimit(20, () => /^(a+)+$/.test(`${'a'.repeat(60)}b`))).toEqual({ done: false });
});

it('takes a limit that has already run out', () => {
  expect(
    withTimeLimit(-5, () => {
      for (;;);
    }),
  ).toEqual({ done: false });
});

it('passes on what the function throws', () => {
  expect(() => withTimeLimit(60_000, () => JSON.parse('{'))).toThrow(SyntaxError);
});

describe('RXPORT_TIMEOUT_MS', () => {
  afterEach(() => vi.unstubAllEnvs());

  it.each(runnable(['js', 'glibc']))('is the time limit of a call to %s', async (name) => {
    vi.stubEnv('RXPORT_TIMEOUT_MS', '25');
    const run = await getEngine(name).run({ pattern: '(a*)(a*)(a*)(a*)(a*)\\5\\4\\3\\2\\1b', flags: '' }, [
      'a'.repeat(300),
    ]);
    expect(run).toEqual({
      status: 'unknown',
      reason: 'it was stopped at the time limit of 25 ms',
      cause: 'time-limit',
      limitMs: 25,
    });
  });

  it.each(['2s', '0', '-1', '1.5'])('may not be %s', async (value) => {
    vi.stubEnv('RXPORT_TIMEOUT_MS', value);
    await expect(getEngine('js').run({ pattern: 'a', flags: '' }, [])).rejects.toThrow(/RXPORT_TIMEOUT_MS must be/);
  });
});

it('does not count the time in which a function had no processor', () => {
  const nothing = new Int32Array(new SharedArrayBuffer(4));
  expect(withTimeLimit(100, () => Atomics.wait(nothing, 0, 0, 300))).toEqual({ done: true, value: 'timed-out' });
});

it('gives each run of a batch its own answer, when one of them is stopped', async () => {
  const run = (name: 'js' | 'oniguruma', pattern: string, subject: string) =>
    getEngine(name).run({ pattern, flags: '' }, [subject], { timeoutMs: 1000 });
  await Promise.all([run('oniguruma', 'a', 'a'), run('js', 'a', 'a')]);
  const runs = await Promise.all([
    run('oniguruma', 'a+', 'baa'),
    run('js', '^(a+)+$', `${'a'.repeat(60)}b`),
    run('js', 'b', 'ab'),
  ]);
  expect(runs).toMatchObject([{ answers: [{ span: [1, 3] }] }, { status: 'unknown' }, { answers: [{ span: [1, 2] }] }]);
});
