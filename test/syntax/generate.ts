// Patterns and subjects for holding a reader against its engine.
import fc from 'fast-check';
import type { PatternText } from '../../src/pattern/settings.js';

export interface Vocabulary {
  flags: string[];
  atoms: string[];
  /** What may stand inside brackets. */
  members: string[];
  /** Openings of groups. */
  groups: string[];
  repeats: string[];
  /** Further scraps of syntax, for text that need not be valid. */
  scraps: string[];
}

/** Splits at spaces; `␣` stands for a space and `↵` for a newline. */
export function words(...lines: string[]): string[] {
  return lines.flatMap((line) => line.split(' ')).map((word) => word.replaceAll('␣', ' ').replaceAll('↵', '\n'));
}

const joined = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = '') =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator));

const withFlags = (pattern: fc.Arbitrary<string>, { flags }: Vocabulary): fc.Arbitrary<PatternText> =>
  fc.record({ pattern, flags: fc.constantFrom(...flags) });

function bracket({ members }: Vocabulary): fc.Arbitrary<string> {
  return fc
    .tuple(fc.constantFrom('', '', '^'), joined(fc.constantFrom(...members), 1, 4))
    .map(([caret, body]) => `[${caret}${body}]`);
}

/** One atom or class, to be tried on single characters. */
export function singles(vocabulary: Vocabulary): fc.Arbitrary<PatternText> {
  return withFlags(
    fc.oneof({ arbitrary: bracket(vocabulary), weight: 5 }, fc.constantFrom(...vocabulary.atoms)),
    vocabulary,
  );
}

/** Well-formed patterns, most of them valid. Plain letters are frequent, so that they match often. */
export function structured(vocabulary: Vocabulary): fc.Arbitrary<PatternText> {
  const atom = fc.oneof(
    { arbitrary: fc.constantFrom('a', 'a', 'b', '.', '[ab]', 'A'), weight: 6 },
    { arbitrary: fc.constantFrom(...vocabulary.atoms), weight: 3 },
    bracket(vocabulary),
  );
  const repeat = fc.oneof(fc.constant(''), fc.constant(''), fc.constantFrom(...vocabulary.repeats));
  const alternation = (depth: number): fc.Arbitrary<string> => {
    const group = (): fc.Arbitrary<string> =>
      fc.tuple(fc.constantFrom(...vocabulary.groups), alternation(depth - 1)).map(([open, body]) => `${open}${body})`);
    const term = fc.tuple(depth > 0 ? fc.oneof(atom, atom, group()) : atom, repeat).map((parts) => parts.join(''));
    const sequence = joined(term, 0, 3);
    const sharingPrefix = fc.tuple(term, sequence, sequence).map(([prefix, a, b]) => `${prefix}${a}|${prefix}${b}`);
    return fc.oneof(joined(term, 1, 3), joined(term, 1, 2), joined(sequence, 2, 3, '|'), sharingPrefix);
  };
  return withFlags(alternation(2), vocabulary);
}

/** Syntax thrown together, and well-formed patterns with a piece cut out or put in. */
export function mangled(vocabulary: Vocabulary): fc.Arbitrary<PatternText> {
  const { atoms, members, groups, repeats, scraps } = vocabulary;
  const token = fc.oneof(
    fc.constantFrom(...'()[]{}|\\^-,:a1 '),
    fc.constantFrom(...scraps),
    fc.constantFrom(...atoms, ...members, ...groups, ...repeats),
  );
  const edited = fc
    .tuple(fc.oneof(structured(vocabulary), singles(vocabulary)), fc.nat(), fc.nat(2), joined(token, 0, 1))
    .map(([{ pattern, flags }, place, cut, insert]) => {
      const characters = [...pattern];
      characters.splice(place % (characters.length + 1), cut, insert);
      return { pattern: characters.join(''), flags };
    });
  return fc.oneof(withFlags(joined(token, 1, 6), vocabulary), edited);
}

/** The characters that the vocabularies name, their other cases, and those that engines class differently. */
export const CHARACTERS: string[] = [
  ...Array.from({ length: 128 }, (_, point) => String.fromCharCode(point)),
  ...'\u0085\u00a0²µßÉéÿİıſǄǅǆ\u0301\u0345ΐΙΜΣιμςσ٣ẞ\u1fbe\u1fd3\u180e\u200d\u2028\u2029\u2126\u212aⅠⅰⒶⓐ中\ue000\ufeff𐐀𐐨😀',
];

export const subjects: fc.Arbitrary<string[]> = fc.array(
  joined(
    fc.oneof({ arbitrary: fc.constantFrom(...'aab'), weight: 2 }, fc.constantFrom(...'ABkKs1 -\n\réÉſ\u212a😀')),
    0,
    5,
  ),
  { minLength: 16, maxLength: 16 },
);
