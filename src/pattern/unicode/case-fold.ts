import { CharSet } from '../char-set.js';
import { lazily, remembered } from '../memo.js';
import { CASE_DRIFT, CASE_ORBITS, MULTI_CHAR_FOLDS } from './case-fold.generated.js';
import { decodeRows, decodeSet } from './encoding.js';

export interface MultiCharFold {
  char: number;
  folded: readonly number[];
}

const orbits = lazily(() => {
  // All the characters that fold together with one, itself included.
  const of = new Map<number, readonly number[]>();
  for (const orbit of decodeRows(CASE_ORBITS)) for (const point of orbit) of.set(point, orbit);
  return { cased: CharSet.of(...of.keys()), of };
});

/** `set` with every character that simple case folding makes equal to one of its members. */
export const foldSimple = remembered((set: CharSet): CharSet => {
  const { cased, of } = orbits();
  const inside = set.intersect(cased);
  const outside = cased.minus(inside);
  const added: number[] = [];
  // Walking the smaller side keeps both one letter and a negated class cheap.
  if (inside.size <= outside.size) {
    for (const point of inside.codePoints()) added.push(...(of.get(point) ?? []));
  } else {
    for (const point of outside.codePoints()) {
      if (of.get(point)?.some((other) => inside.has(other))) added.push(point);
    }
  }
  return set.union(CharSet.of(...added));
});

/** The characters whose full case folding is longer than one, such as `ß` to `ss`. */
export const multiCharFolds = lazily((): readonly MultiCharFold[] =>
  decodeRows(MULTI_CHAR_FOLDS).map(([char, ...folded]) => ({ char, folded })),
);

/** Characters whose other cases depend on the Unicode version. */
export const caseDrift = lazily(() => decodeSet(CASE_DRIFT));
