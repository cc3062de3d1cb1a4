import { type Vocabulary, words } from '../../syntax/generate.js';

const r = String.raw;
const shared = words(
  'k K s é ſ σ ß 😀 1 - ␣ ↵',
  r`\d \D \w \W \s \S \pL \PL \p{Lu} \P{Ll} \p{^Lu} \P{^Greek} \p{Any} \x41 \x{e9} \101 \0 \n \r \v \a \. \- \_ \]`,
);

export const RE2: Vocabulary = {
  flags: ['', '', '', 'i', 'i', 'm', 's', 'U', 'imsU'],
  atoms: [
    ...shared,
    ...words(r`. ^ $ \A \z \b \B \Qa.\E \Q\E (?i) (?-i) (?U) (?m) (?s) (?) { } ] {,2} {01} [aA] [kK] (?i:a)`),
  ],
  members: [
    ...shared,
    ...words('a A a-z A-Z Z-a à-ÿ ^ [ ] & [:alpha:] [:^upper:] [:word:] [:punct:] [:space:] [:^ascii:]'),
  ],
  groups: words('( ( (?: (?: (?i: (?-i: (?U: (?sm: (?P<n>'),
  repeats: words('* + ? *? +? ?? {2} {0} {1} {0,2} {1,2}? {2,} {0,}'),
  scraps: words(
    r`(? (?P (?P< (?P<1> (?P<é> (?P=n) (?<n> (?= (?<! (?# (?i- (?-) (?x) (?ii) > \Q \E \p \p{ \p{greek} \pl \x \x{ \x{} \x{110000}`,
    r`\x{d800} \1 \18 \8 \777 \Z \e \é \u0041 [: :] [:foo:] [^ {1000} {1001} {32} {2,1} {100000000} {1000000000} {1, +`,
  ),
};
