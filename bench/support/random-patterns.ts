import fc from 'fast-check';
import { constructorsOf, type Grammar, type Text } from './small-patterns.js';

/** Patterns of about `size` atoms and operators, with letters and groups the likeliest. */
export function patternOfSize(grammar: Grammar, size: number): fc.Arbitrary<string> {
  const { leaves, unary, binary } = constructorsOf(grammar);
  const leaf = fc.constantFrom(...leaves.slice(0, 2), ...leaves.slice(0, 3), ...leaves);
  const operator = fc.constantFrom(unary[0], unary[0], unary[0], ...unary);
  const join = fc.constantFrom(binary[0], ...binary);
  const bySize: fc.Arbitrary<Text>[] = [leaf, leaf];
  for (let total = 2; total <= size; total++) {
    const wrapped = fc.tuple(operator, bySize[total - 1]).map(([apply, text]) => apply(text));
    const splits = Array.from({ length: total - 2 }, (_, index) =>
      fc.tuple(join, bySize[index + 1], bySize[total - 2 - index]).map(([apply, left, right]) => apply(left, right)),
    );
    bySize.push(splits.length === 0 ? wrapped : fc.oneof(wrapped, fc.oneof(...splits)));
  }
  return fc.noBias(bySize[size].map((text) => text.source));
}
