// What a match may consume right before or right after an assertion. Other assertions are taken to hold.
import { isAssertion } from '../../pattern/assertions.js';
import type { CharSet } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';

/** Bits. `nothing`: the match may start (or end) at the assertion. */
export const NEIGHBOUR = { nothing: 1, inside: 2, outside: 4 } as const;

const { nothing, inside, outside } = NEIGHBOUR;

/** For each assertion, whether its neighbour on `side` may be inside `set`, outside it, or missing. */
export function neighbours(root: Node, side: 'before' | 'after', set: CharSet): Map<Node, number> {
  const found = new Map<Node, number>();
  const edges = new Map<Node, number>();
  const inOrder = (nodes: readonly Node[]): readonly Node[] => (side === 'before' ? nodes : [...nodes].reverse());
  const past = (incoming: number, node: Node): number => {
    const edge = edges.get(node) ?? edgeOf(node);
    edges.set(node, edge);
    return edge & nothing ? (edge & ~nothing) | incoming : edge;
  };
  const edgeOf = (node: Node): number => {
    if (node.type === 'chars') return (node.set.overlaps(set) ? inside : 0) | (node.set.isSubsetOf(set) ? 0 : outside);
    if (node.type === 'backreference') return nothing | inside | outside;
    if (node.type === 'alternation') return node.branches.reduce((all, branch) => all | past(nothing, branch), 0);
    if (node.type === 'repeat' && node.max === 0) return nothing;
    const edge = inOrder(childrenOf(node)).reduce(past, nothing);
    return node.type === 'repeat' && node.min === 0 ? edge | nothing : edge;
  };
  const visit = (node: Node, incoming: number): void => {
    if (isAssertion(node)) found.set(node, incoming);
    let next = node.type === 'repeat' && node.max > 1 ? incoming | past(incoming, node.body) : incoming;
    for (const child of inOrder(childrenOf(node))) {
      visit(child, next);
      if (node.type === 'sequence') next = past(next, child);
    }
  };
  visit(root, nothing);
  return found;
}
