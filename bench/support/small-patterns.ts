// All patterns up to a size, and all strings up to a length.
import type { DialectName, ProfileName } from '../../src/dialects/registry.js';

export interface Grammar {
  atoms: readonly string[];
  /** Each wraps one operand at the `%`. */
  wrappers: readonly string[];
  quantifiers: readonly string[];
  /** Brackets that only group. */
  group: string;
}

const COUNTS = ['*', '+', '?', '{2}', '{0,2}', '{2,}'];
const PERL: Grammar = {
  atoms: ['a', 'b', '.', '', '^', '$', '\\b'],
  wrappers: ['(%)'],
  quantifiers: [...COUNTS, '*?', '+?', '??', '{1,2}?'],
  group: '(?:%)',
};
const LOOKS = ['(%)', '(?=%)', '(?!%)', '(?<=%)', '(?<!%)'];
const ONIGMO: Grammar = {
  atoms: [...PERL.atoms, '\\Z', '\\K'],
  wrappers: [...LOOKS, '(?>%)', '(?~%)'],
  quantifiers: [...PERL.quantifiers, '*+'],
  group: PERL.group,
};
const BACKTRACKER: Grammar = {
  ...PERL,
  wrappers: [...LOOKS, '(?>%)'],
  quantifiers: [...PERL.quantifiers, '*+', '{2}+'],
};
const ERE: Grammar = { atoms: PERL.atoms, wrappers: ['(%)'], quantifiers: COUNTS, group: '(%)' };

export const GRAMMARS = {
  js: { ...PERL, wrappers: LOOKS },
  ruby: ONIGMO,
  oniguruma: ONIGMO,
  re2: PERL,
  rust: PERL,
  python: { ...BACKTRACKER, atoms: [...PERL.atoms, '\\B', '\\Z'] },
  java: { ...BACKTRACKER, atoms: [...PERL.atoms, '(?m:^)', '(?m:$)', '\\R'] },
  fancy: { ...BACKTRACKER, atoms: [...PERL.atoms, '\\Z', '\\K'] },
  pcre2: { ...BACKTRACKER, atoms: [...PERL.atoms, '\\Z', '\\K', '(?m:^)', '\\R'] },
  icu: { ...BACKTRACKER, atoms: [...PERL.atoms, '(?m:^)', '(?m:$)', '\\R', '(?s:.)'] },
  postgres: { ...PERL, atoms: ['a', 'b', '.', '', '^', '$', '\\y', '\\m'], wrappers: LOOKS },
  dotnet: { ...BACKTRACKER, quantifiers: PERL.quantifiers, atoms: [...PERL.atoms, '\\B', '\\z'] },
  xsd: { ...ERE, atoms: ['a', 'b', '.', '', '[ab]', '[^a]'], quantifiers: [...COUNTS, '{1,2}'] },
  go: PERL,
  glibc: ERE,
  musl: ERE,
  bre: ERE,
} satisfies Partial<Record<DialectName | ProfileName, Grammar>>;

export type TestedDialect = keyof typeof GRAMMARS;

export interface Text {
  source: string;
  binds: 'atom' | 'sequence' | 'alternation';
}

/** The ways in which a grammar builds a pattern from smaller ones. */
export function constructorsOf({ atoms, wrappers, quantifiers, group }: Grammar) {
  const wrap = (wrapper: string, { source }: Text): string => wrapper.split('%').join(source);
  const operand = (text: Text): string => (text.binds === 'atom' ? text.source : wrap(group, text));
  const item = (text: Text): string => (text.binds === 'alternation' ? wrap(group, text) : text.source);
  return {
    leaves: atoms.map((source): Text => ({ source, binds: /^[a-z.[]/.test(source) ? 'atom' : 'sequence' })),
    unary: [
      ...wrappers.map(
        (wrapper) =>
          (text: Text): Text => ({ source: wrap(wrapper, text), binds: wrapper === '(%)' ? 'atom' : 'sequence' }),
      ),
      ...quantifiers.map(
        (quantifier) =>
          (text: Text): Text => ({ source: operand(text) + quantifier, binds: 'sequence' }),
      ),
    ],
    binary: [
      (a: Text, b: Text): Text => ({ source: item(a) + item(b), binds: 'sequence' }),
      (a: Text, b: Text): Text => ({ source: `${a.source}|${b.source}`, binds: 'alternation' }),
    ],
  };
}

/** The size of a pattern is its number of atoms and operators. */
export function patternsUpTo(grammar: Grammar, size: number): string[] {
  const { leaves, unary, binary } = constructorsOf(grammar);
  const bySize: Text[][] = [[], leaves];
  for (let total = 2; total <= size; total++) {
    const joined = bySize.flatMap((lefts, leftSize) =>
      lefts.flatMap((left) => bySize[total - 1 - leftSize].flatMap((right) => binary.map((join) => join(left, right)))),
    );
    bySize.push([...bySize[total - 1].flatMap((text) => unary.map((apply) => apply(text))), ...joined]);
  }
  return [...new Set(bySize.flat().map((text) => text.source))];
}

/** The shortest first. */
export function stringsUpTo(letters: string, length: number): string[] {
  const strings = [''];
  for (const prefix of strings)
    if (prefix.length < length) strings.push(...[...letters].map((letter) => prefix + letter));
  return strings;
}
