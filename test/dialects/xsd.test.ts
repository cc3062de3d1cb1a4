import fc from 'fast-check';
import { expect, it } from 'vitest';
import { refuteModel } from '../../bench/self-fuzz/model.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { check, translate } from '../../src/index.js';
import { patternArbitrary } from '../../src/workflows/fuzz/patterns.js';
import { sweep } from '../support/effort.js';
import { has } from '../support/runtimes.js';

const withLibxml2 = it.skipIf(!(await has('xsd')));

it('reads a subtraction, and the whole string', async () => {
  const { pattern, flags } = await translate({ pattern: '[0-9-[05]]', from: 'xsd', to: 'js' });
  expect(['0', '1', '5', '9', '11', 'x1'].filter((text) => new RegExp(pattern, flags).test(text))).toEqual(['1', '9']);
});

it.each([
  ['^ab$', 'xsd', 'differs'],
  ['a\\$', 'xsd', 'rejected'],
  ['(?:a)', 'xsd', 'rejected'],
  ['a+?', 'xsd', 'rejected'],
  ['\\d', 'i-regexp', 'rejected'],
  ['[0-9]{5}(-[0-9]{4})?', 'xsd', 'portable'],
])("JavaScript's %s, on the whole string, on %s is %s", async (pattern, to, verdict) => {
  const { results } = await check({ pattern, from: 'js', to: [to], mode: 'full', translations: false });
  expect(results[0].verdict).toBe(verdict);
});

withLibxml2.each(['^ab$', '(?:^|,)a$', '\\bab\\b|^,'])('writes %s with no anchor', async (source) => {
  const subjects = ['a', 'ab', ',a', 'xa', 'a,', 'x ab', 'xab', ',', 'x,a'];
  const written = await translate({ pattern: source, from: 'js', to: 'xsd', alphabet: 'printable' });
  const { answers } = await getEngine('xsd').run(written, subjects);
  expect(answers.map(({ matched }) => matched)).toEqual(subjects.map((subject) => new RegExp(source).test(subject)));
});

withLibxml2.each([
  '[^a]{2}a|\\d*',
  '(){2,}a{0,2}',
  '[\\P{L}]',
  '[\\--a]',
  '[^0-9-]',
  '\\w+\\d+',
  '[^\\d]?[^a]',
  '(\\s)+|b?b()',
])('promises nothing of %s, which libxml2 misreads', async (pattern) => {
  expect(DIALECTS.xsd.read(pattern, '').caveats.some(({ characters }) => characters.has(0x61))).toBe(true);
});

withLibxml2('agrees with libxml2 outside its caveats', async () => {
  for (const text of fc.sample(patternArbitrary('xsd'), { seed: 1, numRuns: sweep(80, 600) }))
    expect(await refuteModel(DIALECTS.xsd, text, 'full'), text.pattern).toBeUndefined();
});
