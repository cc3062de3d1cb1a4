// Patterns and subjects on which a bundled engine is held against its native build.
import fc from 'fast-check';
import { charactersFor, resolveAlphabet } from '../../src/compare/alphabet.js';
import { generateInputs } from '../../src/compare/inputs.js';
import { tryRead } from '../../src/dialects/read.js';
import { DIALECTS, type DialectName } from '../../src/dialects/registry.js';
import type { Mode, PatternText } from '../../src/pattern/settings.js';
import { patternArbitrary } from '../../src/workflows/fuzz/patterns.js';
import { subjectsFor } from '../../src/workflows/fuzz/subjects.js';
import { mangledArbitrary } from '../support/pattern-shapes.js';

export interface Case extends PatternText {
  mode: Mode;
  subjects: string[];
}

interface Words {
  atoms: string;
  openings: string;
  flags: string[];
  letters: string;
}

const ATOMS = String.raw`a a a b b c A k é ß . ^ $ \b \B \w \W \d \s \< \> \n \x41 [ab] [^a] [a-é] [[:alpha:]] [[:upper:]] [)(] []*] \( \) { ]`;
const LETTERS = 'aaaabbbcAk1 \néÉß\u212a)😀';
const REPEATS = ['', '', '', '*', '*', '+', '?', '{2}', '{0,}', '{1,}', '{0,2}', '{0}', '*?', '+?', '??'];

/** A few atoms that meet often, where the adapter has most to do: empty rounds, and in Ruby, ignoring case. */
const DENSE = {
  musl: { atoms: `${ATOMS} )`, openings: '(', flags: ['', '', 'i', 'n'], letters: LETTERS },
  re2: {
    atoms: String.raw`${ATOMS} \A \z \p{Greek} \Q)*\E (?i) (?U)`,
    openings: '( (?: (?: (?i: (?<n>',
    flags: ['', '', '', 'i', 'm', 's', 'U'],
    letters: LETTERS,
  },
  ruby: {
    atoms: String.raw`s s ss st k a ak - : é .* \A \z \b \B \w \d [sk] [[:alpha:]] [\W] [\S] [éx] [[^a-zA-Z]] [[:word:]] (?<=ass) (?<!st) (?<=\bk)`,
    openings: '( (?: (?-i: (?= (?>',
    flags: ['i', 'i', 'i', 'iu', ''],
    letters: 'ssssStkKaa-: 1ſßéÉ\u212a\u200d',
  },
} satisfies Record<string, Words>;

export type HeldEngine = keyof typeof DENSE;
export const HELD_ENGINES = Object.keys(DENSE) as HeldEngine[];

/** Half are dense, and half are drawn from all of the dialect's syntax, valid or not. */
export function generatedCases(name: HeldEngine, count: number, seed: number): Case[] {
  const sampling = { seed, numRuns: Math.ceil(count / 2) };
  const broad = fc.sample(fc.oneof(patternArbitrary(name), mangledArbitrary(name)), sampling);
  return [...fc.sample(denseCase(DENSE[name]), sampling), ...broad.map((text) => caseFor(name, text, seed))];
}

/** With subjects that the pattern is likely to match, and others. */
export function caseFor(name: DialectName, { pattern, flags }: PatternText, seed: number): Case {
  const reading = tryRead(DIALECTS[name], pattern, flags);
  if (reading instanceof Error) return { pattern, flags, mode: 'search', subjects: ['', 'a'] };
  const matching = generateInputs(reading, charactersFor(resolveAlphabet(), [reading], [DIALECTS[name]]), 30, seed);
  return { pattern, flags, mode: 'search', subjects: [...matching, ...subjectsFor(pattern, seed, 20).slice(-20)] };
}

function denseCase({ atoms, openings, flags, letters }: Words): fc.Arbitrary<Case> {
  const pick = (items: string[]) => fc.constantFrom(...items);
  const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      pick(atoms.split(' ')),
      fc.tuple(pick(openings.split(' ')), tie('pattern')).map(([opening, inner]) => `${opening}${inner})`),
    ),
    pattern: fc
      .array(fc.array(fc.tuple(tie('atom'), pick(REPEATS)), { maxLength: 2 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((items) => items.flat().join('')).join('|')),
  }));
  const subjects = fc.array(fc.string({ unit: pick([...letters]), maxLength: 6 }), { minLength: 10, maxLength: 10 });
  return fc.record({ pattern, flags: pick(flags), mode: fc.constantFrom<Mode>('search', 'search', 'full'), subjects });
}
