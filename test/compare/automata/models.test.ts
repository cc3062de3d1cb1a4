import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crubyOracle } from '../../../bench/support/cruby.js';
import { holdToEngine } from '../../../bench/support/hold-to-engine.js';
import { patternOfSize } from '../../../bench/support/random-patterns.js';
import { GRAMMARS, patternsUpTo, stringsUpTo, type TestedDialect } from '../../../bench/support/small-patterns.js';
import { dialectNamed } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';
import { sweep } from '../../support/effort.js';

const INPUTS = [...new Set([...stringsUpTo('ab\n', 2), ...stringsUpTo('ab', 3), 'a\nb', 'aaab', 'abab'])];
const WHERE_ENGINES_PART = [
  '(a*)+',
  '(a*)*',
  '(a*)*b',
  '(?:|a)*',
  '(?:a??)+b?',
  '(a|b*)?',
  '(a|b*)+',
  '(?:(a)|b)+',
  '((a)|b)+',
  '(?:a*b*){0,2}',
  '(a|ab)(b?)',
  '(.*)a(.*)',
  '(a)?(.*)?$',
  '(?>a|ab)b',
  '(?:(?=(a+))a)+',
  '(?<=a(?=b))b',
  '(?<g>a|b)\\g<g>',
  '(?~ab)',
  'a\\Kb|b',
];

describe.each(Object.keys(GRAMMARS) as TestedDialect[])('the model of %s', { timeout: 120_000 }, (name) => {
  const dialect = dialectNamed(name);
  const engine = name === 'ruby' ? crubyOracle : getEngine(dialect.engine);

  it('agrees with its engine on all small patterns', async ({ skip }) => {
    skip(!(await engine.info()).available);
    const sources = patternsUpTo({ ...GRAMMARS[name], atoms: ['a', '', '^', '$'] }, sweep(2, 3));
    const { faults, known, unanswered } = await holdToEngine(dialect, engine, sources, INPUTS, 'search');
    expect(faults).toEqual([]);
    expect(unanswered).toBeLessThan(sources.length / 20);
    expect(known[dialect.host?.compare ?? 'captures']).toBeGreaterThan(sources.length / 6);
  });

  it.for(['search', 'full'] as const)('agrees with its engine on larger ones in %s mode', async (mode, { skip }) => {
    skip(!(await engine.info()).available);
    const sources = [
      ...WHERE_ENGINES_PART,
      ...fc.sample(patternOfSize(GRAMMARS[name], 7), { seed: 1, numRuns: sweep(20, 50) }),
    ];
    const { faults, comparisons } = await holdToEngine(dialect, engine, sources, INPUTS, mode);
    expect(faults).toEqual([]);
    expect(comparisons).toBeGreaterThan(20 * INPUTS.length);
  });
});
