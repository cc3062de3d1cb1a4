import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nestedRepeats } from '../../../bench/support/nested-repeats.js';
import { resolveAlphabet } from '../../../src/compare/alphabet.js';
import { confirm } from '../../../src/compare/growth/confirm.js';
import { growthOf } from '../../../src/compare/growth/index.js';
import { Runner } from '../../../src/compare/runner.js';
import { readPattern } from '../../../src/dialects/read.js';
import { dialectNamed } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';

const EXPONENTIAL = Infinity;

const growth = (pattern: string, from = 'js', alphabet = 'unicode', mode: 'search' | 'full' = 'search') =>
  growthOf(readPattern(dialectNamed(from), pattern), { alphabet: resolveAlphabet(alphabet).characters, mode });
const onV8 = (pattern: string) => new Runner(getEngine('js'), { pattern, flags: '' }, 'search');

it.each([
  ['^(a+)+$', EXPONENTIAL],
  ['^(a|a)*$', EXPONENTIAL],
  ['^(?:ab|a|b)*c', EXPONENTIAL],
  ['^(\\w{1,20}\\s?){1,50}$', EXPONENTIAL],
  ['^(?=.*\\d)(\\w+\\s?)*$', EXPONENTIAL],
  ['(?<=ab)(c+)+d', EXPONENTIAL],
  ['\\w|[a!](b+)+c', EXPONENTIAL],
  ['^(["\'])(?:\\\\.|.)*?\\1', EXPONENTIAL],
  ['x(?:[^a]+)*.', EXPONENTIAL],
  ['^\\s*=?\\s*$', 2],
  ['^(?:(?=.*x).)*$', 2],
  ['^(?:a*b|a)*', 2],
  ['^.*a.*b.*c', 3],
])('%s has the degree %d, and V8 does not finish its input', async (pattern, degree) => {
  const found = growth(pattern);
  expect(found.degree).toBe(degree);
  expect(await confirm(onV8(pattern), found)).toBeDefined();
});

it.each([
  ['(a+)+', 'nothing can fail after it'],
  ['^(?:\\w+\\s)*$', 'its rounds are kept apart'],
  ['^(?:\\w+\\b\\s?)*$', 'a boundary keeps them apart'],
  ['^(?:(?=(a+))\\1)+b', 'it has a guard'],
  ['a|a(b+)+c', 'an earlier branch always wins'],
  ['^.{0,200}a.{0,200}b', 'its counts are bounded'],
  ['\\s+$', 'only the search is quadratic'],
])('%s is linear, since %s', (pattern) => {
  expect(growth(pattern)).toEqual({ degree: 1, inputs: [], isSettled: true });
});

it('heeds guards, the mode and the alphabet', () => {
  expect(growth('(?:a++)+b', 'ruby').degree).toBe(1);
  expect(growth('(?>(a+)+b)', 'ruby').degree).toBe(EXPONENTIAL);
  expect(growth('(a+)+', 'js', 'unicode', 'full').degree).toBe(EXPONENTIAL);
  expect(growth('^(?:é+)+$', 'js', 'ascii').degree).toBe(1);
});

it('confirms no input that the engine finishes', async () => {
  expect(await confirm(onV8('^a+$'), growth('^(a+)+$'))).toBeUndefined();
});

it('calls nothing linear that V8 cannot finish on a short input', async () => {
  const pumps = ['a', 'b', 'c', 'ab', ' ', '0', '-', 'a ', 'ac'];
  const inputs = pumps.flatMap((pump) => ['', '\n', '!'].map((end) => `x${pump.repeat(50)}${end}`));
  const linear = fc.sample(nestedRepeats, { seed: 7, numRuns: 200 }).filter((pattern) => {
    const { degree, isSettled } = growth(pattern);
    return degree === 1 && isSettled;
  });
  expect(linear.length).toBeGreaterThan(20);
  for (const pattern of linear) {
    const run = await onV8(pattern).run([...inputs, ...inputs.map((input) => input.slice(1))]);
    expect([pattern, run.status]).toEqual([pattern, 'ok']);
  }
});
