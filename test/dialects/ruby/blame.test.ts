import { expect, it } from 'vitest';
import { getEngine } from '../../../src/engines/index.js';
import { check, translate } from '../../../src/index.js';

it.each([
  [String.raw`(?<=\s*x)`, '*'],
  ['(?<=(?:ab){1,2}?x)', '{1,2}?'],
  [String.raw`(?<=\++x)`, '+'],
])('blames the count in %s, not what it repeats', async (pattern, count) => {
  const [{ verdict, findings }] = (await check({ pattern, from: 'oniguruma', to: ['ruby'] })).results;
  expect([verdict, pattern.slice(...findings[0].span)]).toEqual(['rejected', count]);
});

it.each([
  ['(a)(?<b-c>x)', '(?<b-c>x)'],
  // In a reference, it takes only the characters of a word.
  [String.raw`(a)(?<b.c>x)\k<b.c>`, '(?<_b_c>x)'],
])('keeps a name of %s just where Oniguruma takes it', async (pattern, group) => {
  const result = await translate({ pattern, to: 'oniguruma' });
  expect(result.pattern).toContain(group);
  expect(await getEngine('oniguruma').run(result, ['axx'])).toMatchObject({ answers: [{ groups: ['x'] }] });
});
