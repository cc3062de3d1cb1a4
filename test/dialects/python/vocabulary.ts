import { type Vocabulary, words } from '../../syntax/generate.js';

const r = String.raw;
const shared = words(
  'k K s i é ſ σ ß ı İ 😀 𐐀 1 - ␣ ↵ #',
  r`\d \D \w \W \s \S \x41 \u00e9 \U0001F600 \101 \0 \08 \n \r \v \a \. \- \_ \] \é \␣`,
);

export const PYTHON: Vocabulary = {
  flags: ['', '', '', 'i', 'i', 'a', 'ai', 'm', 's', 'x', 'imsx'],
  atoms: [...shared, ...words(r`. ^ $ \A \Z \b \B { } ] {} {a} (?#c) #c↵ \1 (?P=n) (?:a|b) (?:ab|a)`)],
  members: [...shared, ...words(r`a A a-z A-Z Z-a à-ÿ ^ [ ] & \b \1 [:alpha:] \x00-\uffff \U00010400-\U00010401`)],
  groups: words('( ( ( (?: (?: (?i: (?-i: (?a: (?u: (?sm: (?x: (?P<n> (?= (?! (?<= (?<! (?> (?(1)'),
  repeats: words('* + ? *? +? ?? *+ ++ ?+ {2} {2}+ {0} {1} {0,2} {,2} {,} {1,2}? {2,} {01}'),
  scraps: words(
    r`(? (?P (?P< (?P<1> (?P<é> (?P=m) (?<n> (?# (?i) (?a) (?u) (?au) (?L) (?x) (?-i) (?i-i: (?-a: (?) (?-: (?( (?(n) (?(0) (?(2) >`,
    r`\x \x{41} \u \U00110000 \ud800 \N \p \Q \e \k \2 \18 \8 \400 \777 [^ {2,1} {1, {4294967295} + ?`,
  ),
};
