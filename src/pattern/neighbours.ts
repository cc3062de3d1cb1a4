// What a match is sure to consume right before and right after a node. An assertion can often be
// simplified by that alone, since it only has to be right on paths that go on to match.

import { CharSet } from './char-set.js';
import { remembered } from './memo.js';
import type { Node } from './tree.js';
import { childrenOf, mapChildren, nodesOfType } from './walk.js';

/** The adjacent character is sure to be one of these; `undefined` when there may be any, or none. */
export type Neighbour = CharSet | undefined;

export interface Neighbours {
  before: Neighbour;
  after: Neighbour;
}

export interface EndSet {
  /** What the node can consume first (or last). */
  set: CharSet;
  mayBeEmpty: boolean;
}

type Side = 'first' | 'last';

const rims = {
  first: remembered((node: Node) => measureRim(node, 'first')),
  last: remembered((node: Node) => measureRim(node, 'last')),
};

export function endSetOf(node: Node, side: Side): EndSet {
  return node.type === 'chars' ? { set: node.set, mayBeEmpty: false } : rims[side](node);
}

function measureRim(node: Node, side: Side): EndSet {
  switch (node.type) {
    case 'sequence': {
      const sets: CharSet[] = [];
      for (const item of side === 'first' ? node.items : node.items.toReversed()) {
        const end = endSetOf(item, side);
        sets.push(end.set);
        if (!end.mayBeEmpty) return { set: CharSet.unionOf(sets), mayBeEmpty: false };
      }
      return { set: CharSet.unionOf(sets), mayBeEmpty: true };
    }
    case 'alternation':
    case 'conditional':
    case 'capture':
    case 'atomic':
    case 'repeat': {
      const inner = childrenOf(node).map((child) => endSetOf(child, side));
      const optional = node.type === 'repeat' && node.min === 0;
      return {
        set: CharSet.unionOf(inner.map((end) => end.set)),
        mayBeEmpty: optional || inner.some((end) => end.mayBeEmpty),
      };
    }
    case 'backreference':
    case 'call':
    case 'absence':
    case 'opaque':
      return { set: CharSet.all, mayBeEmpty: true };
    default:
      return { set: CharSet.empty, mayBeEmpty: true };
  }
}

/** `node`, and the nodes in it that a match can start (or end) with. What a lookaround holds is not among them. */
export function nodesAtRim(node: Node, side: Side): Node[] {
  const inside = node.type === 'look' ? [] : childrenOf(node);
  const children = side === 'first' ? inside : inside.toReversed();
  const solid = node.type === 'sequence' ? children.findIndex((item) => !endSetOf(item, side).mayBeEmpty) : -1;
  return [node, ...(solid < 0 ? children : children.slice(0, solid + 1)).flatMap((child) => nodesAtRim(child, side))];
}

function across(node: Node, side: Side, beyond: Neighbour): Neighbour {
  const end = endSetOf(node, side);
  return end.mayBeEmpty ? beyond?.union(end.set) : end.set;
}

const UNKNOWN: Neighbours = { before: undefined, after: undefined };

/** Like `rewrite`, but `replace` is also told each node's neighbours. */
export function rewriteWithNeighbours(root: Node, replace: (node: Node, around: Neighbours) => Node): Node {
  const called = new Set(nodesOfType(root, 'call').map(({ group }) => group));
  const visit = (node: Node, around: Neighbours): Node => {
    // A group that is called runs in other places too.
    const inner = neighboursInside(node, node.type === 'capture' && called.has(node.index) ? UNKNOWN : around);
    return replace(
      mapChildren(node, (child, index) => visit(child, inner(index))),
      around,
    );
  };
  return visit(root, UNKNOWN);
}

function neighboursInside(node: Node, { before, after }: Neighbours): (index: number) => Neighbours {
  switch (node.type) {
    case 'sequence': {
      const befores = [before];
      const afters = [after];
      for (const item of node.items) befores.push(across(item, 'last', befores.at(-1)));
      for (const item of node.items.toReversed()) afters.push(across(item, 'first', afters.at(-1)));
      return (index) => ({ before: befores[index], after: afters[node.items.length - 1 - index] });
    }
    case 'repeat':
      if (node.max <= 1) return () => ({ before, after });
      return () => ({
        before: before?.union(endSetOf(node.body, 'last').set),
        after: after?.union(endSetOf(node.body, 'first').set),
      });
    // These commit to a path, or undo it, before what lies beyond them is looked at.
    case 'atomic':
    case 'look':
    case 'absence':
      return () => UNKNOWN;
    default:
      return () => ({ before, after });
  }
}
