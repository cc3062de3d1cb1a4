import { expect, it } from 'vitest';
import { selfFuzz } from '../../../bench/self-fuzz/run.js';
import { DIALECT_NAMES } from '../../../src/dialects/registry.js';

it('cannot refute a verdict, a witness or a translation of generated patterns', async () => {
  const { examples, claims } = await selfFuzz({ seed: 1, pairs: 240, from: DIALECT_NAMES, to: DIALECT_NAMES });
  expect(examples).toEqual([]);
  for (const claim of ['portable', 'differs', 'rejected', 'translated']) expect(claims[claim]).toBeGreaterThan(10);
}, 600_000);
