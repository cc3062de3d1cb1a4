import { expect, it, onTestFinished, vi } from 'vitest';
import { COSTLY } from '../../bench/support/extreme-patterns.js';
import { check, equiv, kafka, match, translate } from '../../src/index.js';
import { sweep } from '../support/effort.js';

// More patterns than an engine keeps compiled, so that the calls push each other's out.
const PATTERNS = ['a\\d+', '^b$', '(a|ab)(c|bcd)', '\\bé', '(?!x).y', '(a)\\1', '[^a]{2}', '(?i)k', 'a*?b', '(', '\\h'];

const calls: (() => Promise<unknown>)[] = sweep(PATTERNS.slice(0, 7), PATTERNS).flatMap((pattern) => [
  () => check({ pattern, alternatives: false }),
  () => translate({ pattern, to: 'posix', compare: 'match', alphabet: 'ascii' }),
  () => match({ pattern, subjects: ['a1 b', 'abcd', 'éy\nb', 'aaK'], all: true }),
  () => equiv({ a: pattern, b: 'a.+' }),
  () => kafka({ pattern, client: 'karafka' }),
]);
const settled = (call: () => Promise<unknown>) => call().catch(String);

it('gives overlapping calls the results of serial ones, also while engines are stopped and crash', async () => {
  vi.stubEnv('RXPORT_TIMEOUT_MS', '60000');
  onTestFinished(() => void vi.unstubAllEnvs());
  const harmful = [COSTLY.backtracking, COSTLY['glibc crash'], COSTLY['glibc hang']].map(
    (pattern) => () => match({ pattern, subjects: [`${'a'.repeat(60)}b`], timeoutMs: 100 }),
  );
  const disturbances: Promise<unknown>[] = [];
  // These go first, so that they also race to load the engines.
  const overlapping = await Promise.all(
    calls.map((call, index) => {
      if (index % 10 === 0) disturbances.push(harmful[disturbances.length % harmful.length]());
      return settled(call);
    }),
  );
  await Promise.all(disturbances);
  const serial: unknown[] = [];
  for (const call of calls) serial.push(await settled(call));
  expect(overlapping).toEqual(serial);
});
