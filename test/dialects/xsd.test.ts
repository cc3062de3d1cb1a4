import fc from 'fast-check';
import { expect, it } from 'vitest';
import { refuteModel } from '../../bench/self-fuzz/model.js';
import { tangledArbitrary } from '../../bench/support/pattern-shapes.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { check, translate } from '../../src/index.js';
import { CharSet } from '../../src/pattern/char-set.js';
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

const pair = { read: DIALECTS.xsd.read, engine: getEngine('xsd') };
const isCovered = (pattern, subject) =>
  pair.read(pattern, '').caveats.some(({ characters }) => characters.overlaps(CharSet.fromText(subject)));

// Each was seen on libxml2 2.9.13 or 2.9.14. A later release may have mended it, but a schema has to suit them all.
it.each([
  ['[^a]{2}a|\\d*', 'b1'],
  ['(.{0,}b){3}', 'bb'],
  ['\\d{3}|\\d{5}', '1234567'],
  ['((a))?.{3}', 'bbabbb'],
  ['(a{3}|ba?)+', 'ba'],
  ['(){2,}a{0,2}', 'a'],
  ['[\\P{L}]', 'a'],
  ['[\\--a]', 'A'],
  ['[^0-9-]', '-'],
  ['\\w+\\d+', 'a1'],
  ['[^\\d]?[^a]', 'b'],
  ['[a-c]?[^a]', 'c'],
  ['(\\s)+|b?b()', 'b '],
  ['((a)*)|b', 'ba'],
  ['(a(b)+)*', 'b'],
  ['(a(b)*){2}', 'aabb'],
  ['(c(|b?a)){1}', 'ca'],
  ['(ba*){2}a', 'bba'],
  ['(a+|b){1,2}(ac)', 'aac'],
  [`${'('.repeat(51)}a${')'.repeat(51)}`, 'a'],
])('promises nothing of %s on %j, which libxml2 gets wrong', (pattern, subject) => {
  expect(isCovered(pattern, subject)).toBe(true);
});

withLibxml2.each([
  ['(\\d{1,3}\\.){3}\\d{1,3}', '1.22.333.4', '1.22.333', '1.2.3.4444'],
  ['[\\s\\S]*\\d{3}[\\s\\S]*', 'a12b1234', 'a12b12'],
  ['b|(a)+', 'aa', 'ba'],
  ['\\w+@[^@]+', 'a@b', 'a@@'],
])('has no doubt of %s on ASCII', async (pattern, ...subjects) => {
  expect(subjects.filter((subject) => isCovered(pattern, subject))).toEqual([]);
  const { answers } = await pair.engine.run({ pattern, flags: '' }, subjects);
  expect(answers.map(({ matched }) => matched)).toEqual(subjects.map((_, index) => index === 0));
});

withLibxml2('spells out the digits that came after Unicode 4.0', async () => {
  const written = await translate({ pattern: '\\d', from: 'python', to: 'xsd', mode: 'full' });
  const { answers } = await pair.engine.run(written, [...'5٥߀᪙𞥙፩']);
  expect(answers.map(({ matched }) => matched)).toEqual([true, true, true, true, true, false]);
});

// An attribute's value turns a raw tab or newline into a space.
withLibxml2.each(['^a\\n?$', '^[\\t-@x]$', '^[--9[-a]$', '^\\s$'])(
  'writes %s with no control character',
  async (source) => {
    const subjects = [...'\t\n\r -.9@A[\\]^_abx', 'a\n'];
    const written = await translate({ pattern: source, from: 'js', to: 'xsd' });
    const { answers } = await pair.engine.run(written, subjects);
    expect(written.pattern).not.toMatch(/\p{Cc}/u);
    expect(answers.map(({ matched }) => matched)).toEqual(subjects.map((subject) => new RegExp(source).test(subject)));
  },
);

withLibxml2('agrees with libxml2 outside its caveats', async () => {
  for (const text of fc.sample(fc.oneof(patternArbitrary('xsd'), tangledArbitrary('xsd')), {
    seed: 1,
    numRuns: sweep(120, 1200),
  }))
    expect(await refuteModel(DIALECTS.xsd, text, 'full'), text.pattern).toBeUndefined();
});
