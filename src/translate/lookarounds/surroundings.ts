// What can stand on either side of a place in the pattern, whenever the whole pattern matches.
import { CharSet } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf, contains, mapChildren } from '../../pattern/walk.js';
import { type Direction, isEdgeAnchor, itemsPast, oriented } from './direction.js';
import type { Task } from './task.js';

/** One of `chars`, or with `edge` the end of the text. */
export interface Side {
  chars: CharSet;
  edge: boolean;
}

export interface Surroundings extends Record<Direction, Side> {
  /** What follows cannot fail, so the engine never comes back here for another way to match. */
  final: boolean;
}

const NOTHING: Side = { chars: CharSet.empty, edge: false };
export const EDGE: Side = { chars: CharSet.empty, edge: true };
export const ANYTHING: Side = { chars: CharSet.all, edge: true };
export const UNKNOWN: Surroundings = { ahead: ANYTHING, behind: ANYTHING, final: false };

/** How many items that may match nothing are looked past. */
const MAX_PASSED = 100;

export function either(a: Side, b: Side): Side {
  return { chars: a.chars.union(b.chars), edge: a.edge || b.edge };
}

/** What is met first on going through `items` (in the order of travel), where `beyond` comes after them. */
export function sideOf(items: Iterable<Node>, direction: Direction, beyond: Side, task: Task): Side {
  let side = NOTHING;
  // Says whether the node can be passed without meeting anything.
  const passes = (node: Node): boolean => {
    const met = metAt(node, direction, task);
    if (met !== undefined) {
      side = either(side, met);
      return false;
    }
    if (node.type === 'look') return true;
    if (node.type === 'repeat') return node.max === 0 || passes(node.body) || node.min === 0;
    if (node.type === 'alternation' || node.type === 'conditional') return childrenOf(node).map(passes).includes(true);
    return oriented(childrenOf(node), direction).every(passes);
  };
  let passed = 0;
  for (const item of items) {
    if (!passes(item)) return side;
    if (++passed > MAX_PASSED) return ANYTHING;
  }
  return either(side, beyond);
}

/** Only assertions that will stay are evidence: two that are to go could each excuse the other. */
function metAt(node: Node, direction: Direction, task: Task): Side | undefined {
  if (node.type === 'chars') return { chars: node.set, edge: false };
  if (isEdgeAnchor(node, direction)) return EDGE;
  if (node.type === 'line' && (node.edge === 'end') === (direction === 'ahead') && !task.isForeign(node)) {
    return { chars: node.terminators, edge: true };
  }
  return ['backreference', 'call', 'absence', 'opaque'].includes(node.type) ? ANYTHING : undefined;
}

/** True only when `node` matches wherever it is tried. */
export function cannotFail(node: Node): boolean {
  if (node.type === 'repeat') return node.min === 0 || cannotFail(node.body);
  if (node.type === 'alternation') return node.branches.some(cannotFail);
  return ['sequence', 'capture', 'atomic', 'keep'].includes(node.type) && childrenOf(node).every(cannotFail);
}

/** True only when `node` can match nothing wherever it is tried, which an atomic group that found more will not. */
export function canBeSkipped(node: Node): boolean {
  if (node.type === 'repeat' && node.min === 0) return true;
  return cannotFail(node) && !contains(node, ({ type }) => type === 'atomic');
}

export function surroundingsOfRoot(task: Task): Surroundings {
  if (task.hasCalls) return UNKNOWN;
  if (task.mode === 'full') return { ahead: EDGE, behind: EDGE, final: false };
  return { ...UNKNOWN, final: true };
}

/** Replaces each foreign node, innermost first. What `replace` returns is not visited again. */
export function rewriteForeign(
  node: Node,
  around: Surroundings,
  task: Task,
  replace: (node: Node, around: Surroundings) => Node,
): Node {
  const inner = mapChildren(node, (child, index) =>
    task.hasForeign(child)
      ? rewriteForeign(child, surroundingsOfChild(node, index, around, task), task, replace)
      : child,
  );
  return task.isForeign(inner) ? replace(inner, around) : inner;
}

function surroundingsOfChild(parent: Node, index: number, around: Surroundings, task: Task): Surroundings {
  const past = (items: Iterable<Node>, direction: Direction) => sideOf(items, direction, around[direction], task);
  switch (parent.type) {
    case 'sequence': {
      const side = (direction: Direction) => past(itemsPast(parent.items, index, direction), direction);
      const nearEnd = parent.items.length - index <= MAX_PASSED;
      const final = around.final && nearEnd && parent.items.slice(index + 1).every(cannotFail);
      return { behind: side('behind'), ahead: side('ahead'), final };
    }
    case 'repeat': {
      if (parent.max <= 1) return around;
      const others = [{ ...parent, min: 0 }];
      return { behind: past(others, 'behind'), ahead: past(others, 'ahead'), final: around.final && parent.min <= 1 };
    }
    case 'capture':
      return task.hasCalls ? UNKNOWN : around;
    case 'atomic':
      // Failing inside the group tries another way and failing after it does not, so what follows is no evidence.
      return { behind: around.behind, ahead: ANYTHING, final: true };
    case 'look':
    case 'absence':
      return UNKNOWN;
    default:
      return around;
  }
}
