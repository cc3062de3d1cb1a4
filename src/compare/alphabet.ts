// The inputs that a promise is about. `topic` is `[a-zA-Z0-9._-]`, and `unicode` is all that both engines can be given.
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { DIALECTS } from '../dialects/registry.js';
import { ANY, ahead, chars, repeat, sequence, TEXT_END } from '../pattern/build.js';
import { ASCII, ASCII_WORD, type CharRange, CharSet, SURROGATES } from '../pattern/char-set.js';
import { UsageError } from '../pattern/errors.js';
import { CHARACTERS_WITHIN } from '../pattern/reach.js';
import type { ClassItem, Node, Pattern } from '../pattern/tree.js';
import { commonlyAssigned } from '../pattern/unicode/properties.js';
import { nodesOfType } from '../pattern/walk.js';
import { BYTES } from '../syntax/bytes.js';

/** The inputs that the user cares about. */
export interface Alphabet {
  name: string;
  characters: CharSet;
  /** The user listed the characters, so those that are new to Unicode count too. */
  isListed?: boolean;
  /** Where not every string of the characters counts: a tree and a test for those that do. */
  legal?: { domain: Node; test(input: string): boolean };
}

const SCALARS = SURROGATES.complement();
const LONGEST_TOPIC = 249;

/** From the widest to the narrowest. */
export const NAMED_ALPHABETS: readonly Alphabet[] = [
  { name: 'unicode', characters: SCALARS },
  { name: 'everyday', characters: CHARACTERS_WITHIN.unicode },
  { name: 'line', characters: SCALARS.minus(CharSet.fromText('\n\r\u2028\u2029')) },
  { name: 'ascii', characters: ASCII },
  { name: 'printable', characters: CHARACTERS_WITHIN.plain },
  {
    name: 'topic',
    characters: ASCII_WORD.union(CharSet.fromText('.-')),
    legal: {
      domain: sequence([
        ahead(sequence([repeat(chars(CharSet.of(0x2e)), 0, 2), TEXT_END]), true),
        repeat(ANY, 1, Infinity),
      ]),
      test: (input) => input.length <= LONGEST_TOPIC && !/^\.{0,2}$/.test(input),
    },
  },
];

/** Any bytes, each as the character of its number. It is no narrowing of text, so it is not among the others. */
export const BYTE_ALPHABET: Alphabet = { name: 'bytes', characters: BYTES };

export function resolveAlphabet(name = 'unicode'): Alphabet {
  if (name.trim().toLowerCase() === BYTE_ALPHABET.name) return BYTE_ALPHABET;
  const named = NAMED_ALPHABETS.find((alphabet) => alphabet.name === name.trim().toLowerCase());
  if (named) return named;
  if (!name.startsWith('[')) {
    const names = [...NAMED_ALPHABETS, BYTE_ALPHABET].map((alphabet) => alphabet.name).join(', ');
    throw new UsageError(`unknown alphabet '${name}'; use ${names} or a bracket class`, 'unknown-alphabet');
  }
  const sets = [tryRead(DIALECTS.js, name, 'u'), tryRead(DIALECTS.ruby, name)].flatMap((reading) =>
    !(reading instanceof Error) && reading.root.type === 'chars' ? [reading.root.set.minus(SURROGATES)] : [],
  );
  if (sets.length > 0 && !sets[0].isEmpty) return { name, characters: sets[0], isListed: true };
  throw new UsageError(`the alphabet '${name}' is not one bracket class with a character in it`, 'unknown-alphabet');
}

/** The inputs of `alphabet` that hold only these characters. */
export function restricted(alphabet: Alphabet, characters: CharSet, label: string): Alphabet {
  return { ...alphabet, name: `${alphabet.name}, ${label}`, characters: alphabet.characters.intersect(characters) };
}

/**
 * The characters on which these patterns are compared. Where they use Unicode's tables, characters
 * that depend on the Unicode version are left out, unless a pattern names them.
 */
export function charactersFor(alphabet: Alphabet, patterns: readonly Pattern[], dialects: readonly Dialect[]): CharSet {
  const all = dialects.reduce(
    (left, { cannotHold }) => (cannotHold ? left.minus(cannotHold) : left),
    alphabet.characters,
  );
  const passable = dialects.some(({ libc, refusesNul }) => libc || refusesNul) ? all.minus(CharSet.of(0)) : all;
  if (all.isSubsetOf(ASCII)) return passable;
  const drift = CharSet.unionOf(patterns.map((pattern) => pattern.drift));
  if (drift.isEmpty) return passable;
  const written = patterns.flatMap(writtenRanges);
  const ends = CharSet.fromRanges(written.flatMap((range) => range.map((end): CharRange => [end, end])));
  const known = alphabet.isListed ? all : commonlyAssigned().union(CharSet.fromRanges(written));
  // Versions differ on whether ﬅ and ﬆ are one letter, but in all of them each can match `st`.
  const folds = patterns.flatMap(({ caveats }) => caveats.filter(({ code }) => code === 'multi-character-fold'));
  const kept = CharSet.unionOf([ends, ...folds.map(({ characters }) => characters.intersect(known))]);
  return known.minus(drift).union(kept).intersect(passable);
}

/** The characters and ranges beyond ASCII that the pattern spells out. */
function writtenRanges(pattern: Pattern): CharRange[] {
  const isWritten = ({ kind, set }: ClassItem): boolean => kind !== 'named' && !set.isSubsetOf(ASCII);
  return nodesOfType(pattern.root, 'chars')
    .filter(({ spelling }) => spelling?.items.some(isWritten))
    .flatMap((node) => node.spelling?.items ?? [])
    .flatMap((item) => (isWritten(item) ? item.set.ranges() : []));
}
