import { expandedSize } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { nodesOfType, rewrite } from '../../pattern/walk.js';
import { withoutGroups } from './groups.js';

const LARGEST_INLINED = 5000;

/** Writes each called group out where it is called. A recursive call stays. The copy captures nothing. */
export function inlineCalls(root: Node): Node {
  const groups = new Map(nodesOfType(root, 'capture').map((group) => [group.index, group.body]));
  const copies = new Map<number, Node | undefined>();
  const copyOf = (group: number): Node | undefined => {
    if (!copies.has(group)) {
      copies.set(group, undefined);
      const body = groups.get(group);
      const copy = body && withoutGroups(inline(body));
      if (copy && expandedSize(copy) <= LARGEST_INLINED && nodesOfType(copy, 'call').length === 0)
        copies.set(group, copy);
    }
    return copies.get(group);
  };
  const inline = (node: Node): Node =>
    rewrite(node, (inner) => (inner.type === 'call' && copyOf(inner.group)) || inner);
  return inline(root);
}
