import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RxportError, translate } from '../../../src/index.js';
import { patternArbitrary } from '../../../src/workflows/fuzz/patterns.js';
import { expectSameBehaviour } from '../../support/claims.js';
import { sweep } from '../../support/effort.js';
import { hasGlibc } from '../../support/engine-runs.js';

const TRIPS = [
  ['ruby', 'js'],
  ['ruby', 'rust'],
  ['js', 're2'],
  ['rust', 'oniguruma'],
  ['re2', 'ruby'],
  ['oniguruma', 'js'],
  ['musl', 'rust'],
  ...(hasGlibc ? [['posix', 'ruby']] : []),
];

const attempt = (request) =>
  translate({ ...request, strict: true, alternatives: false }).catch((error) => {
    if (error instanceof RxportError) return { ok: false };
    throw error;
  });

test.each(TRIPS)('from %s to %s and back behaves as the original', async (from, via) => {
  let returned = 0;
  const levels = fc.constantFrom('match', 'span', 'captures');
  for (const [text, compare] of fc.sample(fc.tuple(patternArbitrary(from), levels), {
    seed: 11,
    numRuns: sweep(12, 30),
  })) {
    const settings = { compare, alphabet: 'ascii' };
    const there = await attempt({ ...text, ...settings, from, to: via });
    const back =
      there.ok && (await attempt({ pattern: there.pattern, flags: there.flags, ...settings, from: via, to: from }));
    if (!back?.ok) continue;
    returned++;
    const groups = there.groups.map((number) => back.groups[number - 1]);
    await expectSameBehaviour({ ...text, ...settings, from, to: from }, { ...back, groups });
  }
  expect(returned).toBeGreaterThan(sweep(1, 5));
});
