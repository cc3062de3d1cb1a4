// Writes each called group out where it is called. A call captures as its group does, so the tree then holds several
// copies of one group, and the last to close decides: `(a+)-\g<1>` is `(a+)-(a+)` with both numbered 1, or `a+-(a+)`.
import { groupsSetBy } from '../../compare/rule-differences.js';
import { EMPTY, NEVER } from '../../pattern/build.js';
import { append } from '../../pattern/maps.js';
import type { Node } from '../../pattern/tree.js';
import { mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';

/** In nodes. A recursion that branches doubles with each level, and is past this. */
const LARGEST = 20_000;
/** A longer chain of calls is taken for a recursion. */
const LONGEST_CHAIN = 100;

/**
 * Without `captures` the copies hold no groups. With `limit` a call fails inside that many others, and a called group in
 * its own place counts as one, as in Oniguruma. A tree that would grow too large, or for ever, stays as it is.
 */
export function inlineCalls(root: Node, captures = false, limit?: number): Node {
  const deepest = limit ?? LONGEST_CHAIN;
  const groups = new Map<number, Node>(nodesOfType(root, 'capture').map((group) => [group.index, group]));
  const called = new Set(nodesOfType(root, 'call').map(({ group }) => group));
  let [size, wasCut] = [0, false];
  const visit = (node: Node, depth: number, isCopy: boolean): Node => {
    if (++size > LARGEST || (node.type === 'repeat' && node.max === 0)) return EMPTY;
    if (node.type === 'call') return enter(groups.get(node.group) ?? root, depth, true);
    return node.type === 'capture' && called.has(node.index) ? enter(node, depth, isCopy) : inside(node, depth, isCopy);
  };
  const enter = (group: Node, depth: number, isCopy: boolean): Node => {
    wasCut ||= depth === deepest;
    if (depth === deepest) return NEVER;
    const isPlain = group.type === 'capture' && (group !== root || !called.has(0));
    return (isPlain ? inside : visit)(group, depth + 1, isCopy);
  };
  const inside = (node: Node, depth: number, isCopy: boolean): Node => {
    const inner = mapChildren(node, (child) => visit(child, depth, isCopy));
    return inner.type === 'capture' && isCopy && !captures ? inner.body : inner;
  };
  if (called.size === 0) return root;
  const inlined = (called.has(0) ? enter : visit)(root, 0, false);
  return size > LARGEST || (wasCut && !limit) ? root : inlined;
}

/** Drops each copy of a group that a later one is sure to overwrite. No backreference may read such a group. */
export function withoutOverwritten(node: Node, overwritten: ReadonlySet<number> = new Set()): Node {
  if (node.type === 'capture') {
    const body = withoutOverwritten(node.body, new Set(overwritten).add(node.index));
    return overwritten.has(node.index) ? body : { ...node, body };
  }
  if (node.type !== 'sequence') return mapChildren(node, (child) => withoutOverwritten(child, overwritten));
  let later = overwritten;
  const items = node.items.toReversed().map((item) => {
    const kept = withoutOverwritten(item, later);
    if (item.type !== 'chars') later = groupsSetBy(item, later);
    return kept;
  });
  return { ...node, items: items.reverse() };
}

/** The groups that stand in the tree more than once. */
export function copiedGroups(root: Node): Set<number> {
  const seen = new Set<number>();
  const indexes = nodesOfType(root, 'capture').map(({ index }) => index);
  return new Set(indexes.filter((index) => seen.has(index) || !seen.add(index)));
}

/** Each copy but the last gets a number of its own, past `groupCount`. `copies` lists those by group. */
export function withCopiesApart(root: Node, groupCount: number): { root: Node; copies: Map<number, number[]> } {
  const left = new Map<number, number>();
  for (const { index } of nodesOfType(root, 'capture')) left.set(index, (left.get(index) ?? 0) + 1);
  const copies = new Map<number, number[]>();
  let unused = groupCount;
  const apart = rewrite(root, (node) => {
    if (node.type !== 'capture') return node;
    const count = left.get(node.index) as number;
    left.set(node.index, count - 1);
    if (count === 1) return node;
    append(copies, node.index, ++unused);
    return { ...node, index: unused };
  });
  return { root: apart, copies };
}
