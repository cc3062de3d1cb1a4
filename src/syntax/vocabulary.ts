// The pieces that generated patterns are made of. `odd` ones are where engines disagree, or where readers go wrong.

export interface Pieces {
  plain: readonly string[];
  odd: readonly string[];
}

export interface Vocabulary {
  flags: Pieces;
  atoms: Pieces;
  /** What may stand between `[` and `]`. */
  members: Pieces;
  /** Each is closed by `)`. */
  openings: Pieces;
  quantifiers: Pieces;
  /** Applied to a whole pattern, for a dialect that writes its groups and alternatives another way. */
  respell?(pattern: string): string;
}

/** Splits at spaces; `␣` and `␤` stand for a space and a line feed. */
export function words(strings: TemplateStringsArray): string[] {
  const list = strings.raw[0].trim().split(/\s+/);
  return list.map((word) => word.replaceAll('␣', ' ').replaceAll('␤', '\n'));
}

type PieceKind = Exclude<keyof Vocabulary, 'respell'>;
type Additions = { [Key in PieceKind]?: Partial<Pieces> };

export function extend(base: Vocabulary, additions: Additions): Vocabulary {
  const merged = (key: PieceKind): Pieces => ({
    plain: [...base[key].plain, ...(additions[key]?.plain ?? [])],
    odd: [...base[key].odd, ...(additions[key]?.odd ?? [])],
  });
  return {
    flags: merged('flags'),
    atoms: merged('atoms'),
    members: merged('members'),
    openings: merged('openings'),
    quantifiers: merged('quantifiers'),
  };
}

/** The Kelvin sign, the long s, dotted I, a ligature and final sigma fold in unusual ways. */
const ODD_LETTERS = ['\u212a', 'ſ', 'ß', 'İ', 'ﬁ', 'ς', 'Σ', 'é', 'É', '²', '٣', '中', '😀'];

const COMMON: Vocabulary = {
  flags: { plain: [''], odd: ['i'] },
  atoms: {
    plain: words`a a a b b c A 0 1 _ - . . ^ $ \. \w \s \b`,
    odd: [
      ...words`k s ss st fi i B ␣ ␤ # / , : < > ] } { & ~ \\ \* \( \[ \{ \| \$ \^ \- \/ \W \S \B \< \>`,
      ...ODD_LETTERS,
    ],
  },
  members: {
    plain: words`a b c a-c a-z A-Z 0-9 _ .`,
    odd: [
      ...words`- ^ ] [ \\ ␣ ␤ k s # $ & ~ | ␣-~ +-- Z-a à-ü α-ω [:alpha:] [:digit:] [:alnum:] [:upper:] [:lower:]`,
      ...words`[:space:] [:blank:] [:punct:] [:print:] [:graph:] [:cntrl:] [:xdigit:] \d \w \] \- \n`,
      ...ODD_LETTERS,
    ],
  },
  openings: { plain: ['('], odd: ['('] },
  quantifiers: {
    plain: words`* * + + ? ? {2} {1,2}`,
    odd: words`{0} {1} {3} {0,1} {0,2} {2,} {2,3} {,2} {2}? {1,2}+ ** +* *? +?`,
  },
};

export const POSIX = extend(COMMON, {
  flags: { odd: ['n', 'in'] },
  atoms: { odd: words`\d \D \n \t \x41 \1 \1 \2 \' \a \z \A ) () \3 \e \x{e9} \0` },
  members: { odd: words`[.a.] [.-.] [=a=] [=e=] \ %--` },
  quantifiers: { odd: words`{256} {,} ?? ++ {0,} {1,} {1,3} {0,3} {3,}` },
});

export const PERL_LIKE = extend(COMMON, {
  flags: { odd: ['m', 'im'] },
  atoms: {
    plain: words`\d \n`,
    odd: words`\D \t \r \f \v \x41 \x73 \0 \101 \p{L} \P{L} \p{Lu} \p{Ll} \p{Nd} \p{P}`,
  },
  members: {
    plain: words`\d \w \s`,
    odd: words`\D \W \S \b \r \x41 \x00-\x7f \p{L} \P{Lu} \p{Ll} \^ \w-. a-\d \t-\r \0 \x7f-\xff \P{L} \p{Lt} \p{M}`,
  },
  openings: { plain: ['(?:', '(?:'], odd: ['(?<n>', '(?<m>'] },
  quantifiers: { plain: words`*? +? ??`, odd: words`{1,2}? {2,}? {0,2}? {0,1}? {1,} {1,3} {0,300} {2,1002}` },
});

export const INLINE_FLAGS: Additions = {
  atoms: { plain: words`\A \z`, odd: words`(?i) (?-i) (?m) \a \p{Greek} \p{Han}` },
  members: { odd: words`[:^alpha:] [:^lower:] [:word:] [:ascii:]` },
  openings: { odd: words`(?i: (?i: (?-i: (?m: (?im: (?i-m: ((?i)` },
};

export const BACKTRACKING: Additions = {
  atoms: { odd: words`\1 \1 \2 \3 \k<n> \k<m> \10 \cA \u0041 \u00e9 \8 \y` },
  openings: { plain: words`(?= (?!`, odd: words`(?<= (?<= (?<! (?<!` },
};

export const ONIG_FAMILY = extend(extend(extend(PERL_LIKE, INLINE_FLAGS), BACKTRACKING), {
  flags: { odd: ['x', 'ix', 'i'] },
  atoms: {
    odd: [
      ...words`\h \H \Z \Z \R \X \K \G \e \g<1> \g<n> \g<0> \g<-1> \k<1> \k<-1> \k<n+0> (?x) (?#c) #c␤ \␣ \C-a \xC3\xA9`,
      ...words`\p{Alpha} \p{^Upper} \p{Word} \p{Punct} \p{Space} \p{ASCII} \x{41} \o{101} \11 \N`,
      ...words`\k'n' \g'm' \g<2> \g<+1> \k<-2> (?-m) (?-x) \c? \p{Lower} \P{^Alnum} \p{Blank} \p{Graph} \p{XDigit}`,
    ],
  },
  members: { odd: words`\h && &&[^b] &&\w [a-c] [^a] [^\w] \p{Lower} \p{^Alpha} \u00e9` },
  openings: { odd: words`(?> (?> (?~ (?x: (?-x: (?'n' (?(1) (?(2) (?(<n>)` },
  quantifiers: { odd: words`*+ ++ ?+ {2,1} {,} {2}{2}` },
});

export const AUTOMATA = extend(extend(PERL_LIKE, INLINE_FLAGS), {
  flags: { odd: ['s', 'U', 'ms'] },
  atoms: { odd: words`(?s) (?U) (?-s) (?-m) (?ms) \pL \PN \x{e9} \x{1F600}` },
  openings: { odd: words`(?P<n> (?s: (?U: (?-m:` },
});
