import fc from 'fast-check';

const atom = fc.constantFrom('a', 'a', 'b', 'c', '[ab]', '[^a]', '.', '\\w', '\\s', '\\d', '-', 'ab');
const count = fc.constantFrom('', '', '', '*', '+', '+', '?', '*?', '+?', '{1,3}');
const assertion = fc.constantFrom('\\b', '\\B', '$', '(?!a)', '(?=b)', '(?<!b)', '(?!ab)', '(?=.*c)');
const piece = fc.tuple(atom, count).map((parts) => parts.join(''));

function choiceOf(item: fc.Arbitrary<string>): fc.Arbitrary<string> {
  const branch = fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(''));
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));
}

function itemOf(depth: number): fc.Arbitrary<string> {
  const plain = fc.oneof({ arbitrary: piece, weight: 8 }, { arbitrary: assertion, weight: 1 });
  if (depth === 0) return plain;
  const group = fc.tuple(choiceOf(itemOf(depth - 1)), count).map(([body, times]) => `(?:${body})${times}`);
  return fc.oneof({ arbitrary: plain, weight: 3 }, { arbitrary: group, weight: 1 });
}

/** JavaScript patterns around a repeated group, many of which backtrack badly. */
export const nestedRepeats: fc.Arbitrary<string> = fc
  .tuple(
    fc.constantFrom('', '^', '^', 'x'),
    fc.option(itemOf(1), { nil: '' }),
    choiceOf(itemOf(1)),
    fc.constantFrom('*', '+', '*?'),
    fc.option(itemOf(1), { nil: '' }),
    fc.constantFrom('', '$', '$', 'c'),
  )
  .map(([start, before, body, times, after, end]) => `${start}${before}(?:${body})${times}${after}${end}`);
