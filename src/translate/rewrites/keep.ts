import { behind, EMPTY, sequence } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

/** `\K` moves the start of a match, but never decides whether there is one. */
export function withoutKeep(root: Node): Node {
  return rewrite(root, (node) => (node.type === 'keep' ? EMPTY : node));
}

/** A guess: `a\Kb` as `(?<=a)b`. */
export function keepAsLookbehind(root: Node): Node {
  const at = root.type === 'sequence' ? root.items.findLastIndex((item) => item.type === 'keep') : -1;
  if (root.type !== 'sequence' || at < 0) return root;
  const before = withoutKeep(sequence(root.items.slice(0, at)));
  return sequence([...(at > 0 ? [behind(before)] : []), ...root.items.slice(at + 1)]);
}
