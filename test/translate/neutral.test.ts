import { expect, it } from 'vitest';
import { DIALECTS } from '../../src/dialects/registry.js';
import { isSameInOwnDialect } from '../../src/translate/neutral.js';
import { check } from '../../src/workflows/check/run.js';

const neutralOf = async (from, pattern, to, settings = {}) =>
  (await check({ pattern, from, to: to.split(','), ...settings })).neutral?.pattern;

it.each([
  ['ruby', 'us\\d\\d', 'rust,musl', 'us[0-9][0-9]'],
  ['ruby', '\\A\\h+\\z', 're2,rust', '\\A[0-9A-Fa-f]+\\z'],
  ['ruby', '(\\w+)=[\\d.]+', 'rust', '([0-9A-Za-z_]+)=[0-9.]+'],
  ['ruby', '[\\w\\-.]', 'musl', '[0-9A-Za-z._-]'],
  ['ruby', '\\d\\S', 're2', '\\d[^\\t-\\r ]'],
  ['ruby', 'a{,3}\\e{', 'rust', 'a{0,3}\\x1B\\{'],
  ['ruby', '^a.$', 're2', '(?m)^a[^\\n]$'],
  ['ruby', "(?'year'\\d)", 'js', '(?<year>\\d)'],
  ['js', '^\\d[\\u00e0-\\u00ff]$', 're2,rust', '^[0-9][\\xE0-\\xFF]$'],
  ['re2', '^a$', 'ruby', '\\Aa\\z'],
])('spells %s %s for %s as %s', async (from, pattern, to, neutral) => {
  expect(await neutralOf(from, pattern, to)).toBe(neutral);
});

it('keeps the flags, the layout and the comments', async () => {
  const { neutral } = await check({ pattern: '\\d+ # a \\d\n \\s', flags: 'x', to: ['rust'] });
  expect(neutral).toEqual({ pattern: '[0-9]+ # a \\d\n [\\t-\\r\\x20]', flags: 'x' });
});

it.each([
  ['a pattern that is portable', 'ruby', '[a-z]+', 're2', {}],
  ['anchors that would open to more lines', 'ruby', '\\A[a-z]+\\z', 'js', {}],
  ['them even where inputs have one line', 'ruby', '\\A[a-z]+\\z', 'js', { alphabet: 'printable', compare: 'match' }],
  ['a class that is only the same on the alphabet', 'rust', '\\w', 'musl,js', { alphabet: '[a-zé]' }],
  ['a first `.*`, which would match more slowly', 'ruby', '(.*)a$', 're2', {}],
  ['a pattern with one more fault', 'ruby', '\\h(?=a)', 're2', {}],
  ['a difference in the rules of matching', 'ruby', '\\d|\\d\\d', 'musl', {}],
])('has none for %s', async (_, from, pattern, to, settings) => {
  expect(await neutralOf(from, pattern, to, settings)).toBeUndefined();
});

it('is not the same in its own dialect with another group, name or rare character', () => {
  const isSame = (a, b, flags = '') => isSameInOwnDialect(DIALECTS.js, a, { pattern: b, flags });
  expect(isSame('(\\d)', '([0-9])')).toBe(true);
  expect([isSame('(\\d)', '[0-9]'), isSame('(?<a>x)', '(?<b>x)'), isSame('.', '[^\\n\\r]')]).toEqual([
    false,
    false,
    false,
  ]);
});
