import { type Vocabulary, words } from '../../syntax/generate.js';

const r = String.raw;
const shared = words(
  'k K s é ſ σ ß 😀 1 - ␣ ↵ #c↵',
  r`\d \D \s \S \p{Lu} \P{Ll} \p{greek} \p{sc!=Latin} \P{gc:Lt} \x41 \xe9 \x{e9} \u00C9 \U0001F600 \n \r \v \a \. \- \_ \] \␣ \#`,
);

export const RUST: Vocabulary = {
  flags: ['', '', '', 'i', 'i', 'x', 'x', 'm', 'mR', 's', 'U', 'imsxUR'],
  atoms: [
    ...shared,
    ...words(
      r`. ^ $ \A \z \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half} \w \W (?i) (?-i) (?U) (?m) (?R) (?x) (?-u) } ]`,
      r`(?-u:\b) (?-u:\B) (?-u:\w) (?-u:[ab]) (?-u:\b{end-half}) (?:a|b) (?:ab|a)`,
    ),
  ],
  members: [
    ...shared,
    ...words(
      'a A a-z A-Z Z-a à-ÿ ^ ] & ~ && -- ~~ && -- [a-k] [^a] [^[^K]] [a-z--k] [:alpha:] [:^upper:] [:word:] [:foo:]',
    ),
    ...words(r`\x00-\x{D7FF} \x{E000}-\x{10FFFF}`),
  ],
  groups: words('( ( (?: (?: (?i: (?-i: (?U: (?sm: (?-u: (?x: (?-x: (?P<n> (?<m>'),
  repeats: words('* + ? *? +? ?? {2} {0} {1} {0,2} {1,2}? {2,} {0,} ++ {2}{2} ?* ␣? {␣1␣,␣2␣}␣?'),
  scraps: words(
    r`(? (?P (?P< (?P<1> (?P<é.[]> (?P=n) (?= (?<! (?# (?i- (?-) (?) (?ii) (?i-i) (?x) (?-u) > \Q \p \p{ \pl \x \x{ \x{} \x{110000}`,
    r`\u{d800} \u \1 \0 \Z \e \é \b{ \b{foo} start [: :] [^ {,2} {2,1} {01} {4294967296} {1, # ↵ ␣ 4`,
  ),
};
