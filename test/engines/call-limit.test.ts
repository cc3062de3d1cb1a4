// The clocks are set by hand, so that nothing here waits or depends on the machine's speed.
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { isPastCallLimit, withCallLimit } from '../../src/engines/call-limit.js';
import { check, equiv, kafka, translate } from '../../src/index.js';

const HOUR_MS = 3_600_000;
let wall = 0;
let processor = 0;

beforeEach(() => {
  vi.spyOn(performance, 'now').mockImplementation(() => wall);
  vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: processor * 1000, system: 0 }));
});
afterEach(() => void vi.restoreAllMocks());

function work(): void {
  wall += HOUR_MS;
  processor += HOUR_MS;
}

it('counts work, but not waiting for a processor', async () => {
  await withCallLimit(async () => {
    wall += HOUR_MS;
    expect(isPastCallLimit()).toBe(false);
    work();
    expect(isPastCallLimit()).toBe(true);
  });
  expect(isPastCallLimit()).toBe(false);
});

it("does not charge a call for another's time", async () => {
  await withCallLimit(async () => {
    await withCallLimit(async () => work());
    expect(isPastCallLimit()).toBe(false);
  });
});

it('gives no yes past the limit', async () => {
  vi.spyOn(performance, 'now').mockImplementation(() => {
    work();
    return wall;
  });
  const failed = { code: 'engine-failed', message: expect.stringContaining('time limit') };
  expect(await check({ pattern: 'a', to: ['js'] })).toMatchObject({
    results: [{ verdict: 'unknown', findings: [failed] }],
  });
  expect(await translate({ pattern: 'a', to: 'js' })).toMatchObject({ ok: false, findings: [failed] });
  expect(await equiv({ a: 'a+', b: 'aa*' })).toMatchObject({ relation: 'unknown' });
  const { portable, readers, fix } = await kafka({ pattern: 'a.+', client: 'karafka' });
  expect({ portable, fix }).toEqual({ portable: false, fix: undefined });
  for (const { verdict } of readers) expect(verdict).toBe('unknown');
});
