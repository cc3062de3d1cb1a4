import type { Node } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';

export function hasGroups(node: Node): boolean {
  return contains(node, (inner) => inner.type === 'capture');
}

/** A copy to stand beside the original, since a group can only be written once. */
export function withoutGroups(node: Node): Node {
  return rewrite(node, (inner) => (inner.type === 'capture' ? inner.body : inner));
}

/** Whether what the groups hold, or whether they matched, steers the match. */
export function readsGroups(root: Node): boolean {
  return contains(root, (node) => node.type === 'backreference' || node.type === 'conditional');
}
