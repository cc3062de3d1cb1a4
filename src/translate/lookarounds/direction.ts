// Lookbehind is lookahead read from the right, so each rewrite is written once and given a direction.
import { defineAssertion, isAssertion } from '../../pattern/assertions.js';
import { TEXT_END, TEXT_START } from '../../pattern/build.js';
import type { Anchor, Node } from '../../pattern/tree.js';
import { mapChildren } from '../../pattern/walk.js';

export type Direction = 'ahead' | 'behind';

export const opposite = (direction: Direction): Direction => (direction === 'ahead' ? 'behind' : 'ahead');

/** The end of the text that lies in `direction`. */
export const edgeAnchor = (direction: Direction): Anchor => (direction === 'ahead' ? TEXT_END : TEXT_START);

export function isEdgeAnchor(node: Node | undefined, direction: Direction): boolean {
  return node?.type === 'anchor' && node.kind === edgeAnchor(direction).kind;
}

/** Turns source order into the order of travel, and back. */
export function oriented(items: readonly Node[], direction: Direction): readonly Node[] {
  return direction === 'ahead' ? items : items.toReversed();
}

/** The parts of `node` that match one after the other, in the order of travel. */
export function itemsOf(node: Node, direction: Direction = 'ahead'): readonly Node[] {
  if (node.type !== 'sequence') return [node];
  const isFlat = node.items.every(({ type }) => type !== 'sequence');
  return oriented(isFlat ? node.items : node.items.flatMap((item) => itemsOf(item)), direction);
}

/** The items past the one at `index`, nearest first. It copies nothing, since mostly only the first is wanted. */
export function* itemsPast(items: readonly Node[], index: number, direction: Direction): Generator<Node> {
  const step = direction === 'ahead' ? 1 : -1;
  for (let at = index + step; at >= 0 && at < items.length; at += step) yield items[at];
}

export function branchesOf(node: Node): readonly Node[] {
  return node.type === 'alternation' ? node.branches.flatMap(branchesOf) : [node];
}

/** The tree that matches the reversed texts. Atomic groups and references have no mirror image. */
export function mirror(node: Node): Node {
  if (isEdgeAnchor(node, 'ahead')) return TEXT_START;
  if (isEdgeAnchor(node, 'behind')) return TEXT_END;
  if (node.type === 'line' && !node.crlf && !node.notAtEnd)
    return { ...node, edge: node.edge === 'end' ? 'start' : 'end' };
  if (isAssertion(node)) return mirror(defineAssertion(node));
  const inner = mapChildren(node, mirror);
  if (inner.type === 'sequence') return { ...inner, items: inner.items.toReversed() };
  return inner.type === 'look' ? { ...inner, behind: !inner.behind } : inner;
}
