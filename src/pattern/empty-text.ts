// Some engines fail an assertion in the empty text alone: Python's `\B`, and Java's `^` for the start of a line.
import { mayBeEmpty } from './measure.js';
import type { Node } from './tree.js';
import { childrenOf } from './walk.js';

/** The leaves that can have a say in whether `node` matches the empty text. */
export function decidingOnEmptyText(node: Node): Node[] {
  if (!mayBeEmpty(node)) return [];
  const children = childrenOf(node);
  return children.length > 0 ? children.flatMap(decidingOnEmptyText) : [node];
}
