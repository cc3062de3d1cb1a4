import { afterEach, expect, it, vi } from 'vitest';
import { COSTLY } from '../../bench/support/extreme-patterns.js';
import { currentAccount, isPastCallLimit, spend, withCallLimit, withSteps } from '../../src/engines/call-limit.js';
import { getEngine } from '../../src/engines/index.js';
import { check, translate } from '../../src/index.js';
import { itThoroughly } from '../support/effort.js';
import { runnable } from '../support/engine-runs.js';

const ALL_STEPS = 1e12;
const plain = (pattern: string) => ({ pattern, flags: '' });

afterEach(() => void vi.restoreAllMocks());

it('gives the same answers however fast the clocks run', async () => {
  const ask = () => check({ pattern: '\\bfoo\\b(?!-)', to: ['re2', 'js'] });
  const usual = await ask();
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 3_600_000));
  expect(await ask()).toEqual(usual);
});

it.each(runnable(['js', 'glibc']))('keeps the accounts of calls apart that overlap on %s', async (name) => {
  const call = (steps: number) =>
    withCallLimit(async () => {
      const seen = [];
      for (let round = 0; round < 3; round++) {
        spend(steps);
        await Promise.all([name, 'js' as const].map((each) => getEngine(each).run(plain('a'), ['a'])));
        seen.push([currentAccount().spent / steps, isPastCallLimit()]);
      }
      return seen;
    });
  const rounds = (isPast: boolean) => [1, 2, 3].map((count) => [count, isPast]);
  expect(await Promise.all([call(1), call(ALL_STEPS), call(7)])).toEqual([rounds(false), rounds(true), rounds(false)]);
  expect(isPastCallLimit()).toBe(false);
});

it('lets a call go on after a part has spent its own steps', async () => {
  await withCallLimit(async () => {
    await withSteps(100, async () => {
      spend(100);
      expect(isPastCallLimit()).toBe(true);
    });
    expect(isPastCallLimit()).toBe(false);
  });
});

it('charges a call for a run that was stopped', async () => {
  await withCallLimit(async () => {
    await getEngine('js').run(plain(COSTLY.backtracking), [`${'a'.repeat(60)}b`], { timeoutMs: 20 });
    expect(currentAccount().spent).toBeGreaterThan(0);
  });
});

itThoroughly('gives no yes past the limit, also while another call is open', async () => {
  const request = { pattern: '^a$\\b'.repeat(40_000), to: 'rust' } as const;
  const [long, short] = await Promise.all([translate(request), translate({ ...request, pattern: '^a$' })]);
  const failed = { code: 'engine-failed', message: expect.stringContaining('limit of work') };
  expect(long).toMatchObject({ ok: false, findings: [failed] });
  expect(short).toMatchObject({ ok: true, evidence: 'proved' });
});

it('says when a search ended at a limit', async () => {
  const { findings } = await translate({ pattern: '(?!a).'.repeat(2001), to: 're2' });
  expect(findings.at(-1)).toMatchObject({ code: 'budget-spent' });
});
