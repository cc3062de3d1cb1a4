import { type Vocabulary, words } from '../../syntax/generate.js';

const r = String.raw;
const shared = words(
  'k K s é ſ σ ß 😀 1 - ␣ ↵ #c↵',
  r`\d \D \s \S \h \H \p{Lu} \P{Ll} \p{^greek} \p{Alnum} \P{Blank} \p{graph} \p{print} \p{cntrl} \x41 \x{e9} \u00C9 \U0001F600`,
  r`\n \r \v \a \e \. \- \_ \] \␣ \# \é`,
);

export const FANCY: Vocabulary = {
  flags: ['', '', '', 'i', 'i', 'x', 'm', 'mR', 's', 'U', 'imsxUR'],
  atoms: [
    ...shared,
    ...words(
      r`. ^ $ \A \z \Z \G \K \R \N \O \b \B \< \> \b{start} \b{end-half} \w (?i) (?-i) (?U) (?m) (?x) (?#c) { } ]`,
      r`\1 \k<n> \k<-1> (?:a|b) (?:ab|a) a*b?a* a+.??a+`,
    ),
  ],
  members: [...shared, ...words(r`a A a-z A-Z Z-a à-ÿ ^ ] & && -- ~~ [a-k] [^a] [:alpha:] [:^upper:] \b \A \<`)],
  groups: words("( ( ( (?: (?: (?i: (?-i: (?U: (?sm: (?x: (?P<n> (?<m> (?'n' (?= (?! (?<= (?<! (?> (?(1)"),
  repeats: words('* + ? *? +? ?? *+ ++ *?+ {2} {2}+ {0} {1} {0,2} {,2} {,} {1,2}? {2,} {2}{2} ␣?'),
  scraps: words(
    r`(? (?P (?P< (?P<1> (?P=n) (?# (?i- (?-) (?) (?ii) (?u) (?-u) (?(<n>) > \Q \p \p{ \pl \x \x{ \x{} \x{110000}`,
    r`\u{d800} \u \2 \0 \k \c \b{ \b{foo} \B{ [: :] [^ {2,1} {01} {1, # ↵ ␣ + ?`,
  ),
};
