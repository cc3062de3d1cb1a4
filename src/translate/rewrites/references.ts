// Backreferences and calls, for a target that lacks them or has other rules for them.
import { groupsSetBy } from '../../compare/rule-differences.js';
import { alternation, EMPTY } from '../../pattern/build.js';
import { expandedSize } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { nodesOfType, rewrite } from '../../pattern/walk.js';
import { withoutGroups } from './groups.js';

/** A reference to a name that several groups share, as one reference for each. */
export function oneGroupPerReference(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'backreference' || node.groups.length === 1) return node;
    return {
      type: 'atomic',
      body: alternation(node.groups.map((group) => ({ ...node, groups: [group] }))),
      span: node.span,
    };
  });
}

/** JavaScript's rule that a reference to an unmatched group matches nothing, said as `(?(1)\1|)`. */
export function guardUnsetReferences(root: Node): Node {
  const closed = new Set<number>();
  const unsure = new Set<Node>();
  groupsSetBy(root, new Set(), (node, set) => {
    if (node.type === 'capture') closed.add(node.index);
    if (node.type === 'backreference' && node.groups.every((group) => closed.has(group) && !set.has(group)))
      unsure.add(node);
  });
  return rewrite(root, (node) =>
    node.type === 'backreference' && unsure.has(node)
      ? { type: 'conditional', groups: node.groups, yes: node, no: EMPTY }
      : node,
  );
}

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
