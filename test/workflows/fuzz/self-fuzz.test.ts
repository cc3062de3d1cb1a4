import { expect, it } from 'vitest';
import { selfFuzz } from '../../../bench/self-fuzz/run.js';
import { DIALECT_NAMES } from '../../../src/dialects/registry.js';
import { sweep } from '../../support/effort.js';

it('cannot refute a verdict, a witness or a translation of generated patterns', async () => {
  const { examples, claims } = await selfFuzz({
    seed: 1,
    pairs: sweep(160, 240),
    from: DIALECT_NAMES,
    to: DIALECT_NAMES,
  });
  expect(examples).toEqual([]);
  for (const claim of ['portable', 'differs', 'rejected', 'translated'])
    expect(claims[claim]).toBeGreaterThan(sweep(3, 10));
}, 600_000);
