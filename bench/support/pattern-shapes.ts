// Generators of patterns in the shapes that expose faults in rxport's own readers and models.
import fc from 'fast-check';
import { DIALECTS, type DialectName } from '../../src/dialects/registry.js';
import type { PatternText } from '../../src/pattern/settings.js';
import type { Pieces } from '../../src/syntax/vocabulary.js';
import { concatenation, patternArbitrary, patternsFrom, several, weighted } from '../../src/workflows/fuzz/patterns.js';

const SYNTAX = [..."\\\\()[]{}|*+?^$.-,:<>=!#&'019kpuxgcPi \n\0é😀"];
const ZERO_WIDTH = /^(?:[$^]|\\[AbBGKzZ<>`'12]|\\[kg]<.*)$/;
const NUMBERED_REFERENCE = /^\\(?:[12]|g<[012]>)$/;

const TANGLED = { group: 2, quantifier: 2, pieces: 3, branches: 3 };
const WORDY = { group: 2, quantifier: 1, pieces: 3, branches: 5 };

/** In ascending order. */
const RANGE_ENDS = ['\\x00', ...' 0AKZ_akz\x7f\x80µÉßéÿĀſς\u212a中\uffff😀'];

/** Letters of several lengths in UTF-8, and those that fold with others. */
const LETTER_SETS = [
  'ab',
  'ab',
  'abc',
  'aAb',
  'a b',
  'aé',
  'aé中',
  'sSt',
  'kKa',
  'fis',
  'k\u212aK',
  'sſß',
  'µμΜ',
  'σςΣι',
  'iIıİ',
  'ÿŸé',
  'a😀𐐀',
];

/** A generated pattern with a few characters cut out, put in or repeated. */
export function mangledArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  const edit = fc.record({
    at: fc.nat(999),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 999),
    insert: fc.oneof(
      fc.constant(''),
      fc.constantFrom(...SYNTAX),
      fc.constantFrom(...DIALECTS[dialect].vocabulary.atoms.odd),
    ),
  });
  return fc.tuple(patternArbitrary(dialect), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => {
    const characters = [...text.pattern];
    for (const { at, cut, insert } of edits) characters.splice(at % (characters.length + 1), cut, ...insert);
    return { pattern: characters.join(''), flags: text.flags };
  });
}

/**
 * Patterns of few distinct pieces in many groups. Bugs that take two or three constructs to meet, such as an anchor in a
 * branch of a counted repeat, hardly come up when every piece is drawn from the whole vocabulary.
 */
export function tangledArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  const { flags, atoms, members, openings, quantifiers, respell } = DIALECTS[dialect].vocabulary;
  const few = ({ plain, odd }: Pieces, count: number): fc.Arbitrary<string[]> =>
    fc.array(fc.oneof(fc.constantFrom(...plain), fc.constantFrom(...odd)), { minLength: 1, maxLength: count });
  const zeroWidth = [...atoms.plain, ...atoms.odd].filter((atom) => ZERO_WIDTH.test(atom));
  const chosen = fc.tuple(
    few(atoms, 2),
    fc.array(fc.constantFrom(...zeroWidth), { maxLength: 2 }),
    few(members, 2),
    few(openings, 3),
    few(quantifiers, 4),
  );
  return fc.noBias(chosen).chain(([atom, assertion, member, opening, quantifier]) => {
    const vocabulary = {
      respell,
      flags,
      atoms: { plain: ['a', 'a', 'b', '.'], odd: [...atom, ...assertion, ...assertion] },
      members: { plain: ['a', 'b'], odd: member },
      openings: { plain: ['(', ...opening], odd: opening },
      quantifiers: { plain: ['*', '?', ...quantifier], odd: quantifier },
    };
    return patternsFrom(vocabulary, 4, TANGLED);
  });
}

/** Words that overlap, between a few classes and anchors: what an engine's search for literal text works on. */
export function wordyArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  const { flags, atoms, members, openings, quantifiers, respell } = DIALECTS[dialect].vocabulary;
  const letters = fc.constantFrom(...LETTER_SETS);
  const words = letters.chain((set) =>
    fc.array(several(fc.constantFrom(...set), 1, 4), { minLength: 3, maxLength: 5 }),
  );
  return fc.noBias(words).chain((plain) => {
    const vocabulary = {
      respell,
      flags: { plain: flags.plain, odd: [caseless(dialect), ...flags.odd] },
      atoms: { plain, odd: [...atoms.plain.filter((atom) => /^\W./.test(atom)), '.', '.', '.*', '^', '$'] },
      members: { plain: plain.map((word) => [...word][0]), odd: members.plain },
      openings,
      quantifiers,
    };
    return patternsFrom(vocabulary, 3, WORDY);
  });
}

const caseless = (dialect: DialectName): string => ('i' in DIALECTS[dialect].flags ? 'i' : '');

/** Small groups, and what refers to them. No proof covers these, so they lean on caveats alone. */
export function referringArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  const { flags, atoms, members, openings, quantifiers, respell } = DIALECTS[dialect].vocabulary;
  const references = atoms.odd.filter((atom) => NUMBERED_REFERENCE.test(atom));
  const vocabulary = {
    respell,
    flags,
    atoms: {
      plain: ['a', 'a', 'b', 'b', '.', '(a)', '(b)', '(.)', '(a*)', '(a+)', '(.*)', '(a|b)', '(a|ab)', '()'],
      odd: ['a', ...references, ...references, ...atoms.plain.filter((atom) => ZERO_WIDTH.test(atom))],
    },
    members: { plain: ['a', 'b'], odd: members.plain },
    openings: {
      plain: openings.plain,
      odd: openings.odd.filter((opening) => /^\((?:\?(?:>|<[=!]|\(1\)))?$/.test(opening)),
    },
    quantifiers: { plain: quantifiers.plain, odd: [...quantifiers.plain, '{0}'] },
  };
  return patternsFrom(vocabulary, 4);
}

/** One class, with classes and set operations inside it where the dialect has them, and ranges between any members. */
export function classArbitrary(dialect: DialectName): fc.Arbitrary<PatternText> {
  const { flags, atoms, members } = DIALECTS[dialect].vocabulary;
  const listed = fc.constantFrom(...members.plain, ...members.odd);
  const escapes = fc.constantFrom(...[...atoms.plain, ...atoms.odd].filter((atom) => atom.startsWith('\\')));
  const ends = fc.subarray(RANGE_ENDS, { minLength: 2, maxLength: 2 }).map((pair) => pair.join('-'));
  const member = weighted([3, listed], [2, escapes], [2, ends]);
  const operators = members.odd.filter((each) => /^(?:&&|--|~~)$/.test(each));
  const bracket = (depth: number): fc.Arbitrary<string> => {
    const operand = several(
      depth < 2 && operators.length > 0 ? weighted([2, member], [1, bracket(depth + 1)]) : member,
      1,
      2,
    );
    const operation = concatenation(operand, fc.constantFrom('', ...operators), operand);
    return concatenation(fc.constantFrom('[', '[^'), weighted([2, operand], [1, operation]), fc.constant(']'));
  };
  const pattern = concatenation(bracket(0), fc.constantFrom('', '', '+', '{2}'));
  const letters = fc.oneof(fc.constantFrom(...flags.plain, caseless(dialect)), fc.constantFrom(...flags.odd));
  return fc.noBias(fc.record({ pattern, flags: letters }, { noNullPrototype: true }));
}
