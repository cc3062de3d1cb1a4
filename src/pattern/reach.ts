// How much a difference matters: the plainest kind of input that shows it.
import { CharSet, SURROGATES } from './char-set.js';

/** From the plainest to the rarest. */
export const REACHES = ['plain', 'lines', 'unicode', 'rare'] as const;
export type Reach = (typeof REACHES)[number];

const PRINTABLE = CharSet.range(0x20, 0x7e);
const LINE_CHARACTERS = CharSet.fromText('\t\n\r');
const CONTROLS = CharSet.range(0, 0x1f).union(CharSet.range(0x7f, 0x9f));

/** Unicode 15's category Cf. It is written out so that a reach does not depend on the version of Node. */
const FORMAT = CharSet.fromRanges([
  [0x600, 0x605],
  [0x890, 0x891],
  [0x200b, 0x200f],
  [0x202a, 0x202e],
  [0x2060, 0x2064],
  [0x2066, 0x206f],
  [0xfff9, 0xfffb],
  [0x13430, 0x1343f],
  [0x1bca0, 0x1bca3],
  [0x1d173, 0x1d17a],
  [0xe0020, 0xe007f],
]).union(CharSet.of(0xad, 0x61c, 0x6dd, 0x70f, 0x8e2, 0x180e, 0xfeff, 0x110bd, 0x110cd, 0xe0001));

/** The long s, the signs for ohm, kelvin and angstrom, and the Latin and Armenian ligatures. */
const COMPATIBILITY_LETTERS = CharSet.unionOf([
  CharSet.of(0x17f, 0x2126, 0x212a, 0x212b),
  CharSet.range(0xfb00, 0xfb06),
  CharSet.range(0xfb13, 0xfb17),
]);

export const RARE: CharSet = CharSet.unionOf([
  CONTROLS.minus(LINE_CHARACTERS),
  FORMAT,
  CharSet.of(0x2028, 0x2029),
  COMPATIBILITY_LETTERS,
]);

/** What an input of each kind may hold. */
export const CHARACTERS_WITHIN: Readonly<Record<Reach, CharSet>> = {
  plain: PRINTABLE,
  lines: PRINTABLE.union(LINE_CHARACTERS),
  unicode: RARE.union(SURROGATES).complement(),
  rare: CharSet.all,
};

export function reachOf(input: string): Reach {
  const present = CharSet.fromText(input);
  return REACHES.find((reach) => present.isSubsetOf(CHARACTERS_WITHIN[reach])) as Reach;
}

/** The plainest kind of input that can hold one of these characters. */
export function reachOfAny(characters: CharSet): Reach {
  return REACHES.find((reach) => characters.overlaps(CHARACTERS_WITHIN[reach])) ?? 'rare';
}

/** For sorting; what has no reach, such as a rejection, shows on every input. */
export function rarity(reach: Reach | undefined): number {
  return reach ? REACHES.indexOf(reach) : 0;
}

export function rarerOf(a: Reach, b: Reach): Reach {
  return rarity(a) < rarity(b) ? b : a;
}
