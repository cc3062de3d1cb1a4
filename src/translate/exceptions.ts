// Which characters a translation may leave out through `except`.
import { ASTRAL, CharSet } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import type { Caveat } from '../pattern/tree.js';
import { multiCharFolds } from '../pattern/unicode/case-fold.js';

const MOST_BASIC_CHARACTERS = 200;
const LONG_S_AND_KELVIN = CharSet.of(0x17f, 0x212a);
let oddFolds: CharSet | undefined;

/** Few, and none of them ASCII or an everyday letter, digit or space. */
export function isExotic(set: CharSet): boolean {
  const basic = set.minus(ASTRAL);
  if (basic.size > MOST_BASIC_CHARACTERS) return false;
  oddFolds ??= CharSet.of(...multiCharFolds().map(({ char }) => char)).union(LONG_S_AND_KELVIN);
  const everyday = /[\p{ASCII}\p{L}\p{Nd}\p{Zs}]/u;
  return ![...basic.minus(oddFolds).codePoints()].some((point) => everyday.test(String.fromCodePoint(point)));
}

export { needsOneOf } from '../pattern/measure.js';

/** What a translation must leave out to get past a caveat; nothing where that is too much. */
export function priceOf(
  caveat: Caveat,
  { alphabet, strict }: { alphabet: { characters: CharSet }; strict?: boolean },
  ofSource: boolean,
): CharSet | undefined {
  const stated = ofSource ? caveat.except : undefined;
  const characters = (stated ?? caveat.characters).intersect(alphabet.characters);
  return characters.isEmpty || (!strict && (stated || isExotic(characters))) ? characters : undefined;
}

/** Characters that a translation does not hold for, and why. */
export interface Exception {
  characters: CharSet;
  reason: string;
  span?: Span;
}
