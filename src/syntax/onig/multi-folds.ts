// The characters whose full case folding is a longer text, grouped by that text.

import { CharSet } from '../../pattern/char-set.js';
import { append } from '../../pattern/maps.js';
import { lazily } from '../../pattern/memo.js';
import { foldSimple, multiCharFolds } from '../../pattern/unicode/case-fold.js';

export interface MultiFold {
  folded: readonly number[];
  /** Every character that folds to that text. */
  characters: CharSet;
}

const UTF8_LIMITS = [0x7f, 0x7ff, 0xffff];

const orbits = new Map<number, CharSet>();

/** A character in each of its cases. */
export function casesOf(point: number): CharSet {
  let orbit = orbits.get(point);
  if (!orbit) {
    orbit = foldSimple(CharSet.of(point));
    if (orbit.only === undefined || point < 0x80) orbits.set(point, orbit);
  }
  return orbit;
}

export function multiFoldOf(point: number): MultiFold | undefined {
  return point < 0x80 ? undefined : indexed().byCharacter.get(point);
}

export function multiFoldsIn(set: CharSet): MultiFold[] {
  const { all, characters } = indexed();
  return set.overlaps(characters) ? all.filter((fold) => fold.characters.overlaps(set)) : [];
}

/** The folds whose text stands in `points` at `at`, in any case. */
export function multiFoldsAt(points: readonly number[], at: number): MultiFold[] {
  const standsThere = ({ folded }: MultiFold): boolean =>
    at + folded.length <= points.length && folded.every((point, i) => casesOf(point).has(points[at + i]));
  return indexed().byInitial.get(points[at])?.filter(standsThere) ?? [];
}

/** The characters with a longer fold that are in `set`, or whose fold can be spelled from it. */
export function multiFoldsWithin(set: CharSet): CharSet {
  const isWithin = ({ folded, characters }: MultiFold): boolean =>
    characters.overlaps(set) || folded.every((point) => set.has(point));
  return CharSet.unionOf(
    indexed()
      .all.filter(isWithin)
      .map((fold) => fold.characters),
  );
}

/** The members of `set` that have another case with a shorter UTF-8, such as the Kelvin sign. */
export function unevenCases(set: CharSet): CharSet {
  const longer = UTF8_LIMITS.map((limit) => {
    const shorter = CharSet.range(0, limit);
    return foldSimple(set.intersect(shorter)).minus(shorter);
  });
  return CharSet.unionOf(longer).intersect(set);
}

const indexed = lazily(() => {
  const byText = new Map<string, MultiFold>();
  const byCharacter = new Map<number, MultiFold>();
  for (const { char, folded } of multiCharFolds()) {
    const fold = byText.get(folded.join()) ?? { folded, characters: CharSet.empty };
    fold.characters = fold.characters.union(CharSet.of(char));
    byText.set(folded.join(), fold);
    byCharacter.set(char, fold);
  }
  // The shorter texts first, as the engines try them.
  const all = [...byText.values()].sort((a, b) => a.folded.length - b.folded.length);
  // By the first character of the text, in any case.
  const byInitial = new Map<number, MultiFold[]>();
  for (const fold of all) {
    for (const point of casesOf(fold.folded[0]).codePoints()) append(byInitial, point, fold);
  }
  return { all, characters: CharSet.of(...byCharacter.keys()), byCharacter, byInitial };
});
