import fc from 'fast-check';
import type { PatternText } from '../../../src/pattern/settings.js';

export interface Case extends PatternText {
  subjects: string[];
}

interface Vocabulary {
  atoms: string[];
  openings: string[];
  characters: string[];
  flags: string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);
const oneOf = (choices: string[]): fc.Arbitrary<string> => fc.constantFrom(...choices);
const joined = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = '') =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator));

const QUANTIFIERS = words(
  '* + ? * + ? *? +? ?? *+ ++ ?+ {2} {1} {0} {2}? {1,2} {,2} {2,} {1,2}? {1,2}+ {0,1} {2,1} {2,}?',
);
const GROUPS = words('( ( (?: (?: (?> (?= (?! (?<= (?<!');

const VOCABULARIES: Record<string, Vocabulary> = {
  structure: {
    atoms: words(String.raw`a a a b b ab c . . .* .+ [ab] [^a] \w \W \s \n ^ $ \b \B \A \z \Z \G \R \K`),
    openings: [...GROUPS, '(?m:', '(?i:', '(?~'],
    characters: [...'aaabbc \n\rA'],
    flags: ['', '', 'm'],
  },
  openings: {
    atoms: words(String.raw`.* .* .+ .*? (.*) (?m:.*) a a b \b \B ^ $ \A (?=a) (?!a) (?<=a) (?<!a) (?=.*a) \1 \n`),
    openings: GROUPS,
    characters: [...'aab \n'],
    flags: ['', 'm'],
  },
  rounds: {
    atoms: words(
      String.raw`a b a* b? (a*) (b?) (|a) (a|b) (?:(a*)b?){2,9} (?:a|\b){9} (?:(a)|b|){3,9} (?:a?b?){9} \A \z`,
    ),
    openings: ['(', '(?:', '(?:'],
    characters: [...'aab'],
    flags: [''],
  },
  lengths: {
    atoms: words(
      String.raw`k k s ks sk ss st a x 1 12 \d [xy] \w \z \Z \A $ (?-i:x) (?-i:[A-Z]) (?-i:[a-z]) [^K] \W ß ǰ`,
    ),
    openings: GROUPS,
    characters: [...'k\u212a\u212aKssſſſtx11ßǰ'],
    flags: ['i'],
  },
  references: {
    atoms: words(String.raw`a a b b . [ab] (a) (b) (a|b) (a*) (.) \1 \1 \2 \g<1> \g<2> \g<0> \k<-1> \g<-1> \g<+1> $`),
    openings: [...GROUPS, '(', '(', '(?(1)', '(?(2)'],
    characters: [...'aabbcA'],
    flags: ['', '', 'i'],
  },
  names: {
    atoms: words(String.raw`a a b . (?<x>a) (?<x>b) (?<y>.) (?<x>a*) \k<x> \k<y> \g<x> \g<y> \1 \k<x+0>`),
    openings: [...GROUPS, '(?<x>', '(?<y>', '(?(<x>)', '(?(<y>)'],
    characters: [...'aabbc'],
    flags: [''],
  },
  folding: {
    atoms:
      words(String.raw`s s S t f i k K ß ẞ ſ é É ﬁ ŉ ⱥ İ σ ς x 1 . \x73 [s] [a-z] [A-Z] [^a-z] [sx] [ßx] [éx] [^éx] [ﬃx]
      [à-ÿ] \w \W [\w] [\W] [^\W] \d \S [\S] \p{Lu} \P{Ll} [\p{Ll}] [[:upper:]] [[:^lower:]] [\w&&[^k]] \b \A \z $ \1`),
    openings: [...GROUPS, '(?i:', '(?-i:'],
    characters: [...'ssStfikKxX1 ßẞſ\u212aéÉﬁﬀﬃﬆŉⱥȺİσΣςÿŸ', 'ss', 'ffi', 'ʼn', 'i\u0307'],
    flags: ['i', 'i', 'i', ''],
  },
};

function patterns({ atoms, openings }: Vocabulary, depth: number): fc.Arbitrary<string> {
  const group = (): fc.Arbitrary<string> =>
    fc
      .tuple(oneOf(openings), patterns({ atoms, openings } as Vocabulary, depth - 1))
      .map(([open, body]) => `${open}${body})`);
  const atom = depth === 0 ? oneOf(atoms) : fc.oneof({ weight: 2, arbitrary: oneOf(atoms) }, group());
  const quantifiers = fc.oneof(
    { weight: 14, arbitrary: fc.constant('') },
    { weight: 6, arbitrary: oneOf(QUANTIFIERS) },
    joined(oneOf(QUANTIFIERS), 2, 2),
  );
  const term = fc.tuple(atom, quantifiers).map((parts) => parts.join(''));
  const branch = fc.oneof({ weight: 12, arbitrary: joined(term, 1, depth + 2) }, fc.constant(''));
  return fc.oneof({ weight: 3, arbitrary: branch }, joined(branch, 2, 3, '|'));
}

/** Subjects are spelled from the digits of a number each, which is far quicker than an arbitrary for each character. */
function casesOf(
  pattern: fc.Arbitrary<string>,
  flags: string[],
  characters: string[],
  longest = 6,
): fc.Arbitrary<Case> {
  const spell = (number: number, index: number): string =>
    Array.from({ length: index % (longest + 1) }, (_, digit) => {
      return characters[Math.floor(number / characters.length ** digit) % characters.length];
    }).join('');
  const numbers = fc.array(fc.noBias(fc.maxSafeNat()), { minLength: 28, maxLength: 28 });
  return fc.record({ pattern, flags: oneOf(flags), subjects: numbers.map((all) => all.map(spell)) });
}

const CLASS_PARTS =
  words(String.raw`a b z A - - - ] ] [ [ [^ ^ && & : [: :] [:alpha:] [:^digit:] [:foo:] [:word \w \W \d \h \s
  \p{L} \P{^Ll} \p \b \- \] \\ \x41 \101 \8 \0 é \u00e9 \xc3\xa9 \xff \x80 \x{41} \x{41-5a} \u{41} \cA \n .`);
const FRAGMENTS = [
  ...words(String.raw`( ( ) ) ) (? (?: (?< (?<= (?<! (?<n> (?'n' (?# (?i) (?x) (?-x) (?x: (?-x: (?a) (?u) (?d) (?W) (?P) (?I) (?-
    (?( (?(1) (?(<n>) (?~ (?~| (*FAIL) (* (?{a}) (?y{g}) > < ' | | * + ? { } {1 {1} {,} {2,1} {100001} , [ ] [^ ^ $ . - : # ! = a b n x i
    0 1 2 7 8 é ٣ \ \ \ \1 \2 \10 \18 \81 \377 \400 \k \k<n> \k<1> \k< \g \g<n> \g<1> \g<0> \g< \p{ \p{Alpha} \p{^L} \P \x \x4 \xe9 \xc3 \xa9
    \x{ \x{41} \o{101} \o{ \u \u{ \u{41} \u0041 \ud800 \c \C- \M- \ca \y \N \O \X \R \K \h \e \Q \b \z \w \d \s`),
  ' ',
  ' ',
  '\n',
];
const MANGLED_CHARACTERS = [...'abnxiAz-]^[&:\\{}, \n#018é²\b\x01\0'];

/** Patterns with subjects to try them on, by theme. Not every pattern is valid. */
export const CASES: Record<string, fc.Arbitrary<Case>> = {
  ...Object.fromEntries(
    Object.entries(VOCABULARIES).map(([theme, vocabulary]) => [
      theme,
      casesOf(
        fc.oneof(...[0, 1, 1, 2].map((depth) => patterns(vocabulary, depth))),
        vocabulary.flags,
        vocabulary.characters,
      ),
    ]),
  ),
  classes: casesOf(
    joined(oneOf(CLASS_PARTS), 0, 6).map((inside) => `[${inside}]`),
    ['', '', 'i'],
    MANGLED_CHARACTERS,
    2,
  ),
  mangled: casesOf(joined(oneOf(FRAGMENTS), 1, 6), ['', '', 'x', 'i'], MANGLED_CHARACTERS, 3),
};
