// Topic names: which are legal, and which look like ones that people choose.
import { type Alphabet, resolveAlphabet } from '../../compare/alphabet.js';
import type { Universe } from '../../compare/automata/types.js';
import { chars, repeat, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';

export const TOPIC = resolveAlphabet('topic') as Required<Alphabet>;

export const NAME_CHARACTERS: CharSet = TOPIC.characters;
export const SEPARATORS: CharSet = CharSet.fromText('._-');

/** But for the limit on length, which would only make the automata larger. */
export const LEGAL_NAMES: Universe = { alphabet: NAME_CHARACTERS, mode: 'search', domain: TOPIC.legal.domain };

const WORD = repeat(chars(NAME_CHARACTERS.minus(SEPARATORS)), 1, Infinity);

/** Words with one separator between them. */
export const NATURAL_NAMES: Universe = {
  ...LEGAL_NAMES,
  domain: sequence([WORD, repeat(sequence([chars(SEPARATORS), WORD]), 0, Infinity)]),
};

export function isNaturalName(name: string): boolean {
  return !/^[._-]|[._-]($|[._-])/.test(name);
}

/** Why Kafka would refuse the name, if it would. */
export function faultOfName(name: string): string | undefined {
  const [stray] = /[^a-zA-Z0-9._-]/u.exec(name) ?? [];
  if (stray) return `it holds ${JSON.stringify(stray)}, and only letters, digits, '.', '_' and '-' are allowed`;
  if (TOPIC.legal.test(name)) return undefined;
  if (name.length > 2) return `it has ${name.length} characters, and at most 249 are allowed`;
  return name === '' ? 'it is empty' : "'.' and '..' are not allowed";
}

export function isLegalName(name: string): boolean {
  return faultOfName(name) === undefined;
}
