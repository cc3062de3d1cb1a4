// What the tree alone says about growth, and the trees that stand in for one that no automaton can follow.
import { ANY, alternation, NEVER } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import { recogniseAtomicIdiom } from '../../pattern/shape.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { contains, isChoice, mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';
import type { Running } from '../../syntax/dialect.js';

/** With this many rounds, work that doubles in each takes longer than anyone waits. */
const LARGE_COUNT = 20;
const SMALL_RANGE = 3;

/** Whether the engine may try the same thing twice on this tree. */
export function backtracks(running: Running, root: Node): boolean {
  if (running === 'backtracking') return true;
  if (running === 'automaton') return contains(root, ({ type }) => BEYOND_AUTOMATA.includes(type));
  // What Ruby's `Regexp.linear_time?` refuses.
  const isCounted = (node: Node): node is Repeat =>
    node.type === 'repeat' && (node.min > 1 || (node.max > 1 && node.max < Infinity));
  return contains(root, (node) => {
    if (node.type === 'look') return contains(node.body, ({ type }) => type === 'capture');
    return isCounted(node) ? contains(node.body, isCounted) : BEYOND_MEMORY.includes(node.type);
  });
}

const BEYOND_MEMORY: readonly Node['type'][] = ['backreference', 'call', 'conditional', 'absence'];
const BEYOND_AUTOMATA: readonly Node['type'][] = [...BEYOND_MEMORY, 'look', 'atomic', 'keep'];

/** False for most patterns, whose attempts at a match are then linear on any engine. */
export function mayGrow(root: Node): boolean {
  const standIn = regularStandIn(root);
  return loopsWithChoices(standIn).length > 0 || hasRivalLoops(standIn);
}

/** Repeats with many rounds, and a choice to make in each. Exponential growth needs one. */
export function loopsWithChoices(root: Node): Repeat[] {
  return nodesOfType(root, 'repeat').filter(({ max, body }) => max >= LARGE_COUNT && contains(body, isChoice));
}

export function unboundedLoops(root: Node): Repeat[] {
  return nodesOfType(root, 'repeat').filter(({ max }) => max === Infinity);
}

/** Polynomial growth needs two unbounded repeats that share a character, if only by being copies. */
export function hasRivalLoops(root: Node): boolean {
  const isCopied = ({ max, body }: Repeat): boolean => max > 1 && unboundedLoops(body).length > 0;
  if (nodesOfType(root, 'repeat').some(isCopied)) return true;
  let taken = CharSet.empty;
  return unboundedLoops(root).some((loop) => {
    const own = charactersIn(loop);
    if (own.overlaps(taken)) return true;
    taken = taken.union(own);
    return false;
  });
}

export function charactersIn(node: Node): CharSet {
  return CharSet.unionOf(nodesOfType(node, 'chars').map(({ set }) => set));
}

/** A regular tree that takes much the same steps. A backreference is one way through its group; recursion ends early. */
export function regularStandIn(root: Node): Node {
  if (!contains(root, ({ type }) => type === 'look' || type === 'opaque' || BEYOND_MEMORY.includes(type))) return root;
  const groups = new Map<number, Node>(nodesOfType(root, 'capture').map(({ index, body }) => [index, body]));
  const copyOf = (group: number, place: Inside): Node =>
    place.copy ? NEVER : visit(groups.get(group) ?? root, { ...place, copy: true });
  const atomic = (body: Node, { lookbehind }: Inside): Node => (lookbehind ? body : { type: 'atomic', body });
  const visit = (node: Node, place: Inside): Node => {
    switch (node.type) {
      case 'backreference':
        return atomic(copyOf(node.groups[0], place), place);
      case 'call':
        return copyOf(node.group, place);
      case 'conditional':
        return atomic(alternation([visit(node.yes, place), visit(node.no, place)]), place);
      case 'atomic':
        return atomic(visit(node.body, place), place);
      case 'opaque':
        return ANY;
      case 'absence':
        return { type: 'repeat', body: ANY, min: 0, max: Infinity, lazy: false };
      default: {
        const inner = node.type === 'look' ? { ...place, lookbehind: node.behind } : place;
        return mapChildren(node, (child) => visit(child, inner));
      }
    }
  };
  return visit(recogniseAtomicIdiom(root), { copy: false, lookbehind: false });
}

interface Inside {
  copy: boolean;
  lookbehind: boolean;
}

/** For exponential growth a large count is as good as none. */
export function withLargeCountsUnbounded(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'repeat' || node.max < LARGE_COUNT || node.max === Infinity) return node;
    if (contains(node.body, isChoice)) return { ...node, min: Math.min(node.min, 1), max: Infinity };
    return node.max - node.min > SMALL_RANGE ? { ...node, max: Infinity } : node;
  });
}

/** For polynomial growth it is only a constant factor. */
export function withLargeCountsSmall(root: Node): Node {
  return rewrite(root, (node) =>
    node.type === 'repeat' && node.max >= LARGE_COUNT && node.max < Infinity && node.max - node.min > SMALL_RANGE
      ? { ...node, max: node.min + SMALL_RANGE }
      : node,
  );
}
