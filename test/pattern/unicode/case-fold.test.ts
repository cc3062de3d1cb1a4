import { expect, it } from 'vitest';
import { CharSet } from '../../../src/pattern/char-set.js';
import { caseDrift, foldSimple, multiCharFolds } from '../../../src/pattern/unicode/case-fold.js';
import { unicodeProperty } from '../../../src/pattern/unicode/properties.js';

const cased = unicodeProperty('Changes_When_Casemapped').set.minus(caseDrift());
const casedText = String.fromCodePoint(...cased.codePoints());
const takenByNode = (expression: string) =>
  CharSet.fromText(casedText.match(new RegExp(expression, 'giu'))?.join('') ?? '');

it('folds each cased character as RegExp does', () => {
  const wrong = [...cased.codePoints()].filter(
    (point) => !foldSimple(CharSet.of(point)).equals(takenByNode(`\\u{${point.toString(16)}}`)),
  );
  expect(wrong).toEqual([]);
});

it.each([
  [0x61, 0x7a],
  [0x100, 0x1fff],
  [0x6c, 0x10ffff],
])('folds the range %i to %i as RegExp does', (first, last) => {
  const expected = takenByNode(`[\\u{${first.toString(16)}}-\\u{${last.toString(16)}}]`);
  expect(foldSimple(CharSet.range(first, last)).intersect(cased).edges).toEqual(expected.edges);
});

it('has full foldings that upper-case as their character does', () => {
  const folds = new Map(
    multiCharFolds().map(({ char, folded }) => [String.fromCodePoint(char), String.fromCodePoint(...folded)]),
  );
  expect([folds.get('ß'), folds.get('ẞ'), folds.get('ﬃ')]).toEqual(['ss', 'ss', 'ffi']);
  for (const [char, folded] of folds) expect(folded.toUpperCase()).toBe(char.toLowerCase().toUpperCase());
});

it('counts as drift a letter that gained its capital in Unicode 16', () => {
  expect([caseDrift().has(0x264), caseDrift().has(0xe9)]).toEqual([true, false]);
});
