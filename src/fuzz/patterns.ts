// fast-check arbitraries of pattern text. Most of what they give is valid, but nothing here knows which.
import fc from 'fast-check';
import type { DialectName } from '../dialects/dialect.js';
import type { PatternText } from '../pattern/settings.js';
import { type Pieces, VOCABULARIES, type Vocabulary } from './vocabulary.js';

const DEEPEST = 3;
const SYNTAX = [..."\\\\()[]{}|*+?^$.-,:<>=!#&'019kpuxgcPi \n\0é😀"];

/** Each pattern has its own share of odd pieces, so that there are both everyday and outlandish ones. */
export function patternArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  return fc.oneof(...[1, 3, 6].map((oddness) => patternsFrom(VOCABULARIES[dialect], oddness)));
}

/** A generated pattern with a few characters cut out, put in or repeated. */
export function mangledArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  const edit = fc.record({
    at: fc.nat(999),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 999),
    insert: fc.oneof(fc.constant(''), fc.constantFrom(...SYNTAX), fc.constantFrom(...VOCABULARIES[dialect].atoms.odd)),
  });
  return fc.tuple(patternArbitrary(dialect), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => {
    const characters = [...text.pattern];
    for (const { at, cut, insert } of edits) characters.splice(at % (characters.length + 1), cut, ...insert);
    return { pattern: characters.join(''), flags: text.flags };
  });
}

/** `oddness` is how many pieces in ten are odd ones. */
export function patternsFrom(vocabulary: Vocabulary, oddness: number): fc.Arbitrary<PatternText> {
  const pick = ({ plain, odd }: Pieces, share = oddness): fc.Arbitrary<string> =>
    weighted([10 - share, fc.constantFrom(...plain)], [share, fc.constantFrom(...odd)]);
  const bracket = concatenation(
    fc.constantFrom('[', '[', '[^'),
    several(pick(vocabulary.members), 1, 3),
    fc.constant(']'),
  );
  const leaf = weighted([5, pick(vocabulary.atoms)], [1, bracket]);
  const quantifier = weighted([2, fc.constant('')], [1, pick(vocabulary.quantifiers)]);

  const alternation = (depth: number): fc.Arbitrary<string> => {
    const opening = pick(vocabulary.openings);
    const atom =
      depth === DEEPEST
        ? leaf
        : weighted([3 + 2 * depth, leaf], [1, concatenation(opening, alternation(depth + 1), fc.constant(')'))]);
    const branch = several(concatenation(atom, quantifier), 1, depth === 0 ? 4 : 2);
    const branches = fc.array(weighted([9, branch], [1, fc.constant('')]), { minLength: 2, maxLength: 3 });
    return weighted([depth === 0 ? 5 : 2, branch], [1, branches.map((list) => list.join('|'))]);
  };
  return fc.noBias(fc.record({ pattern: alternation(0), flags: pick(vocabulary.flags, 4) }, { noNullPrototype: true }));
}

function weighted<T>(...choices: [weight: number, arbitrary: fc.Arbitrary<T>][]): fc.Arbitrary<T> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

function concatenation(...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...parts).map((texts) => texts.join(''));
}

function several(part: fc.Arbitrary<string>, minLength: number, maxLength: number): fc.Arbitrary<string> {
  return fc.array(part, { minLength, maxLength }).map((texts) => texts.join(''));
}
