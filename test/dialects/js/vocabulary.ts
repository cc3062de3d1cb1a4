import { type Vocabulary, words } from '../../syntax/generate.js';

const r = String.raw;
const shared = words(
  'k K s é ſ σ ß µ ı 😀 𐐀 1 ␣ ↵',
  r`\d \D \w \W \s \S \p{Lu} \P{Ll} \p{sc=Greek} \p{ASCII} \P{ASCII} \x41 \u212a \u{e9} \ud83d \ude00 \0 \cJ \n \r \v \. \]`,
);

export const JS: Vocabulary = {
  flags: ['', '', 'i', 'i', 'u', 'iu', 'iu', 'v', 'iv', 'iv', 'm', 's', 'y', 'msu', 'gdy'],
  atoms: [
    ...shared,
    ...words(r`. ^ $ \b \B \1 \2 \k<n> \101 \c \a [] [^] { } ] - {,2} [\q{ab|a|}] [\q{aB|b}--\q{ab}]`),
  ],
  members: [
    ...shared,
    ...words(
      r`a A a-z A-Z Z-a à-ÿ ^ - \- \b \c1 \8 && -- [a-k] [^a] [^] [^[^K]] [\w--k] [a&&A] [\p{Lu}&&[a-z]] \q{A} \q{ab|b}`,
    ),
  ],
  groups: words('( ( ( (?: (?: (?= (?! (?<= (?<! (?<n>'),
  repeats: words('* + ? *? +? ?? {2} {0} {1} {0,2} {1,2}? {2,} {0,}'),
  scraps: words(
    r`(? (?< (?<1> (?<é$> (?<\u0061> (?P<n> (?i: (?i) (?-i: (?> > \k \k< \p \p{ \pL \p{lu} \p{Greek} \x \u \u{ \u{110000} \9 \00`,
    r`\q{ \c_ \z \/ / !! ~~ & [^ {2,1} {01} {4294967296} {1, +`,
  ),
};
