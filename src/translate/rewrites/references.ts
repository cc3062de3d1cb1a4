// Backreferences, for a target that has other rules for them.
import { groupsSetBy } from '../../compare/rule-differences.js';
import { alternation, EMPTY } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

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
