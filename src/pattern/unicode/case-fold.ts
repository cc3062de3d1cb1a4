import { CharSet } from '../char-set.js';
import { entryOf } from '../maps.js';
import { CASE_DRIFT, CASE_ORBITS, MULTI_CHAR_FOLDS } from './case-fold.generated.js';
import { decodeSet } from './encoding.js';

export interface MultiCharFold {
  char: number;
  folded: readonly number[];
}

interface Orbits {
  /** Every character that has another case. */
  cased: CharSet;
  /** All the characters that fold together with one, itself included. */
  of: Map<number, readonly number[]>;
}

let orbits: Orbits | undefined;
let multiples: readonly MultiCharFold[] | undefined;
let drift: CharSet | undefined;
const withCases = new WeakMap<CharSet, CharSet>();

/** `set` with every character that simple case folding makes equal to one of its members. */
export function foldSimple(set: CharSet): CharSet {
  return entryOf(withCases, set, () => withOtherCases(set));
}

function withOtherCases(set: CharSet): CharSet {
  orbits ??= decodeOrbits();
  const inside = set.intersect(orbits.cased);
  const outside = orbits.cased.minus(inside);
  const added: number[] = [];
  // Walking the smaller side keeps both one letter and a negated class cheap.
  if (inside.size <= outside.size) {
    for (const point of inside.codePoints()) added.push(...(orbits.of.get(point) ?? []));
  } else {
    for (const point of outside.codePoints()) {
      if (orbits.of.get(point)?.some((other) => inside.has(other))) added.push(point);
    }
  }
  return set.union(CharSet.of(...added));
}

/** The characters whose full case folding is longer than one, such as `ß` to `ss`. */
export function multiCharFolds(): readonly MultiCharFold[] {
  multiples ??= decodeRows(MULTI_CHAR_FOLDS).map(([char, ...folded]) => ({ char, folded }));
  return multiples;
}

/** Characters whose other cases depend on the Unicode version. */
export function caseDrift(): CharSet {
  drift ??= decodeSet(CASE_DRIFT);
  return drift;
}

function decodeOrbits(): Orbits {
  const of = new Map<number, readonly number[]>();
  for (const orbit of decodeRows(CASE_ORBITS)) for (const point of orbit) of.set(point, orbit);
  return { cased: CharSet.of(...of.keys()), of };
}

function decodeRows(text: string): number[][] {
  return text.split(',').map((row) => row.split(' ').map((point) => Number.parseInt(point, 36)));
}
