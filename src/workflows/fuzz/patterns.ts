// fast-check arbitraries of pattern text. Most of what they give is valid, but nothing here knows which.
import fc from 'fast-check';
import { DIALECTS, type DialectName } from '../../dialects/registry.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Pieces, Vocabulary } from '../../syntax/vocabulary.js';

const DEEPEST = 3;

/** The weights of a group and of a quantifier; the most pieces in an outermost branch, and the most branches. */
const SPARSE = { group: 1, quantifier: 1, pieces: 4, branches: 3 };

/** Each pattern has its own share of odd pieces, so that there are both everyday and outlandish ones. */
export function patternArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  return fc.oneof(...[1, 3, 6].map((oddness) => patternsFrom(DIALECTS[dialect].vocabulary, oddness)));
}

/** `oddness` is how many pieces in ten are odd ones. */
export function patternsFrom(vocabulary: Vocabulary, oddness: number, density = SPARSE): fc.Arbitrary<PatternText> {
  const pick = ({ plain, odd }: Pieces, share = oddness): fc.Arbitrary<string> =>
    weighted([10 - share, fc.constantFrom(...plain)], [share, fc.constantFrom(...odd)]);
  const bracket = concatenation(
    fc.constantFrom('[', '[', '[^'),
    several(pick(vocabulary.members), 1, 3),
    fc.constant(']'),
  );
  const leaf = weighted([5, pick(vocabulary.atoms)], [1, bracket]);
  const quantifier = weighted([2, fc.constant('')], [density.quantifier, pick(vocabulary.quantifiers)]);

  const alternation = (depth: number): fc.Arbitrary<string> => {
    const opening = pick(vocabulary.openings);
    const atom =
      depth === DEEPEST
        ? leaf
        : weighted(
            [3 + 2 * depth, leaf],
            [density.group, concatenation(opening, alternation(depth + 1), fc.constant(')'))],
          );
    const branch = several(concatenation(atom, quantifier), 1, depth === 0 ? density.pieces : 2);
    const branches = fc.array(weighted([9, branch], [1, fc.constant('')]), {
      minLength: 2,
      maxLength: density.branches,
    });
    return weighted([depth === 0 ? 5 : 2, branch], [1, branches.map((list) => list.join('|'))]);
  };
  return fc.noBias(
    fc.record(
      { pattern: alternation(0).map(vocabulary.respell ?? String), flags: pick(vocabulary.flags, 4) },
      { noNullPrototype: true },
    ),
  );
}

export function weighted<T>(...choices: [weight: number, arbitrary: fc.Arbitrary<T>][]): fc.Arbitrary<T> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

export function concatenation(...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...parts).map((texts) => texts.join(''));
}

export function several(part: fc.Arbitrary<string>, minLength: number, maxLength: number): fc.Arbitrary<string> {
  return fc.array(part, { minLength, maxLength }).map((texts) => texts.join(''));
}
