import { type Vocabulary, words } from '../../syntax/generate.js';

const r = String.raw;
const shared = words(
  'k K s i é ſ σ ß ı İ 😀 𐐀 1 - ␣ ↵ #c↵',
  r`\d \D \w \W \s \S \h \H \v \V \x41 \x{e9} \u00e9 \uD83D\uDE00 \0101 \00 \0477 \cA \e \n \r \a \. \- \_ \] \é \␣ \Qa]\E \u0301`,
  r`\pL \p{Lu} \P{Ll} \p{Lower} \p{Punct} \p{IsLower} \p{IsGreek} \p{InGreek} \p{sc=latn} \p{gc=Lt} \p{javaUpperCase}`,
);

export const JAVA: Vocabulary = {
  flags: ['', '', '', 'i', 'iu', 'iu', 'U', 'iU', 'm', 'dm', 'd', 's', 'x', 'imsx'],
  atoms: [
    ...shared,
    ...words(r`. ^ $ ^ $ \A \z \Z \G \b \B \R } ] \Q\E (?i) (?-i) (?m) (?x) (?u) (?U) (?) \1 \k<n> (?:a|b) (?:ab|a)`),
  ],
  members: [...shared, ...words('a A a-z A-Z Z-a à-ÿ ſ-ƀ ^ ] & && && [a-k] [^a] [^[^K]] [a-z&&[^k]] [:alpha:]')],
  groups: words('( ( ( (?: (?: (?i: (?-i: (?iu: (?U: (?sm: (?x: (?<n> (?= (?! (?<= (?<! (?>'),
  repeats: words('* + ? *? +? ?? *+ ++ ?+ {2} {2}+ {0} {1} {0,1} {0,2} {1,2}? {2,} {01} {2}{2} ␣?'),
  scraps: words(
    r`(? (?P<n> (?< (?<1> (?<a_b> (?# (?i- (?-) (?--) (?ii) (?( > \Q \E \x \x{ \x{} \x{110000} \u \ud800 \0 \08 \c \N \p \p{`,
    r`\p{Greek} \p{lower} \pl \k \k<m> \2 \10 \b{g} \b{ \y [^ {,2} {2,1} {1, {2147483648} { + ? # ␣`,
  ),
};
