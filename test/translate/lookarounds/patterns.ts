import fc from 'fast-check';

const ATOMS = ['a', 'b', 'ab', '[ab]', '[^a]', '.', '\\n', '-', '\\w'];
const REPEATS = ['*', '+', '?', '*?', '+?', '??', '{1,2}'];

/** Small Ruby patterns over `a`, `b`, `-` and a newline. With `plain` they hold only what every engine has. */
export function rubyPatterns(plain: boolean): fc.Arbitrary<string> {
  const assertions = plain ? [] : ['^', '$', '\\b', '\\B', '\\Z', '\\A', '\\z', '\\R'];
  const openers = plain ? ['('] : ['(', '(?>', '(?=', '(?!', '(?!', '(?<=', '(?<!'];
  const repeats = fc.constantFrom(...REPEATS, ...(plain ? [] : ['*+', '++', '?+']));
  const leaf = fc.constantFrom(...ATOMS, ...ATOMS, ...assertions);
  const atDepth = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return leaf;
    const inner = atDepth(depth - 1);
    const item = fc.oneof(
      leaf,
      fc.tuple(inner, inner).map(([a, b]) => `(?:${a}|${b})`),
      fc.tuple(inner, repeats).map(([body, repeat]) => `(?:${body})${repeat}`),
      fc.tuple(fc.constantFrom(...openers), inner).map(([opener, body]) => `${opener}${body})`),
    );
    return fc.array(item, { minLength: depth, maxLength: depth + 1 }).map((items) => items.join(''));
  };
  return atDepth(2);
}

/** Every text of up to four of the characters that the patterns tell apart. */
export const SHORT_TEXTS: readonly string[] = [0, 1, 2, 3].reduce(
  (texts) => ['', ...texts.flatMap((text) => [...'ab-\n'].map((character) => character + text))],
  [''],
);
