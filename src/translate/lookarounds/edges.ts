// At the edges of a search that only asks whether there is a match, a pattern may match more text or less.
import { repeat, sequence } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { mapChildren } from '../../pattern/walk.js';
import { type Direction, isEdgeAnchor, itemsOf, oriented } from './direction.js';
import { guardOf } from './guard.js';
import { canBeSkipped, EDGE } from './surroundings.js';
import type { Task } from './task.js';

/** Gives the items with the outermost one rewritten, or nothing when it has no more to do. */
type EdgeRewrite = (items: readonly Node[], direction: Direction, task: Task) => readonly Node[] | undefined;

const MAX_ROUNDS = 100;

/** `foo(?=bar)` is `foobar`. */
export function inlineEdges(root: Node, task: Task): Node {
  return atEdge(atEdge(root, 'ahead', task, inlined), 'behind', task, inlined);
}

/** Also drops what cannot matter: `a+b.*` is `ab`. */
export function trimEdges(root: Node, sides: Record<Direction, boolean>, task: Task): Node {
  const both: EdgeRewrite = (...args) => trimmed(...args) ?? inlined(...args);
  const directions = (['ahead', 'behind'] as const).filter((direction) => sides[direction]);
  return directions.reduce((node, direction) => atEdge(node, direction, task, both), root);
}

function atEdge(node: Node, direction: Direction, task: Task, rewrite: EdgeRewrite): Node {
  let items = itemsOf(node, direction);
  const before = items;
  for (let round = 0; round < MAX_ROUNDS && items.length > 0; round++) {
    const last = items[items.length - 1];
    const once = last.type === 'repeat' && last.max === 1;
    const enters = once || last.type === 'alternation' || last.type === 'capture';
    const inner = enters ? mapChildren(last, (child) => atEdge(child, direction, task, rewrite)) : last;
    if (inner !== last) items = items.with(-1, inner);
    const shorter = rewrite(items, direction, task);
    if (shorter === undefined) break;
    items = shorter;
  }
  return items === before ? node : sequence(oriented(items, direction));
}

const inlined: EdgeRewrite = (items, direction, task) => {
  const last = items[items.length - 1];
  const outward = last.type === 'look' && !last.negated && last.behind === (direction === 'behind');
  const loose = direction === 'ahead' && last.type === 'atomic';
  return (outward || loose) && task.isForeign(last)
    ? [...items.slice(0, -1), ...itemsOf(last.body, direction)]
    : undefined;
};

const trimmed: EdgeRewrite = (items, direction, task) => {
  const last = items[items.length - 1];
  if (canBeSkipped(last)) return items.slice(0, -1);
  if (last.type === 'repeat' && (last.max > last.min || last.min === 1)) {
    return [
      ...items.slice(0, -1),
      ...(last.min === 1 ? itemsOf(last.body, direction) : [repeat(last.body, last.min, last.min)]),
    ];
  }
  // `.*$` finds its end wherever it starts.
  const run = items.at(-2);
  const stop = isEdgeAnchor(last, direction) ? { ...EDGE, direction } : guardOf(last);
  if (stop?.direction !== direction || !stop.edge || run?.type !== 'repeat' || run.max !== Infinity) return undefined;
  return run.body.type === 'chars' && task.alphabet.isSubsetOf(run.body.set.union(stop.chars))
    ? items.slice(0, -1)
    : undefined;
};
