// Guesses about alternations; the proof decides whether each holds.
import { ANY, NEVER } from '../../pattern/build.js';
import { lengthRange } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf, rewrite } from '../../pattern/walk.js';

/** `a|ab` as `ab|a`, so that the first match is the longest. */
export function longestBranchFirst(root: Node): Node {
  const reach = (node: Node): number => Math.min(lengthRange(node).max, Number.MAX_SAFE_INTEGER);
  return rewrite(root, (node) => {
    if (node.type !== 'alternation') return node;
    const branches = node.branches.toSorted((a, b) => reach(b) - reach(a));
    return branches.every((branch, index) => branch === node.branches[index]) ? node : { ...node, branches };
  });
}

/** Drops the longer spellings of a caseless class (`ss` for `ß`) and of ICU's dot (CR LF), which often add nothing. */
export function withoutLongFolds(root: Node): Node {
  return rewrite(root, (node) => {
    const origin = node.type === 'alternation' && node.origin;
    return origin === 'dot' ? { ...ANY, span: node.span } : origin === 'fold' ? childrenOf(node)[0] : node;
  });
}

/** A branch that never matches stops an engine from lifting a common start out of the others. */
export function withSpareBranches(root: Node): Node {
  const start = (node: Node): Node | undefined => (node.type === 'sequence' ? node.items[0] : undefined);
  const varies = (node: Node | undefined): boolean =>
    node !== undefined && lengthRange(node).min !== lengthRange(node).max;
  return rewrite(root, (node) =>
    node.type === 'alternation' && node.branches.map(start).every(varies)
      ? { ...node, branches: [...node.branches, NEVER] }
      : node,
  );
}
