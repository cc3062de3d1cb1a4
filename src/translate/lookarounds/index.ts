// Rewrites a tree without the lookarounds, atomic groups and other nodes that a target lacks.
// docs/lookarounds.md describes the steps.
import type { Model, Undecided } from '../../compare/automata/types.js';
import { isPastCallLimit, onceInCall } from '../../engines/call-limit.js';
import { CharSet } from '../../pattern/char-set.js';
import { keyOf } from '../../pattern/key.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import { Search } from './search.js';
import { type EliminationContext, Task } from './task.js';

export { simplify } from './simplify.js';
export type { EliminationContext, LengthBound, Steering } from './task.js';

/** A result that adds no more than this many characters is offered without a look for a shorter one. */
const SMALL_GROWTH = 24;
/** Each step departs further from the author's text, and has to be this much shorter to be preferred. */
const PREFERENCE_FOR_EARLIER = 1.15;
const NUL = CharSet.of(0);

/** Trees that hold only what `context.keeps` allows, the most readable first; last, why there are no more. */
export function* eliminationCandidates(model: Model, context: EliminationContext): Generator<Node | Undecided> {
  const task = new Task(model, context);
  // What grows too long for one target does so for any other that lacks the same nodes.
  const shared: { tooLong?: Undecided } = task.hasForeign(model.root)
    ? onceInCall(keyOfTask(task, context.bound?.longest), () => ({}))
    : {};
  if (shared.tooLong) {
    if (context.bound) context.bound.wasReached = true;
    yield shared.tooLong;
    return;
  }
  const search = new Search(task);
  const offered = new Set<number>();
  function* distinct(results: Iterable<Node | undefined>): Generator<Node> {
    for (const root of results) {
      if (root === undefined || offered.has(task.shapes.of(root))) continue;
      offered.add(task.shapes.of(root));
      yield root;
    }
  }

  const waiting: { root: Node; cost: number }[] = [];
  for (const root of distinct(search.results())) {
    const size = task.sizes.of(root);
    if (size <= task.sizes.of(model.root) + SMALL_GROWTH) yield root;
    else waiting.push({ root, cost: size * PREFERENCE_FOR_EARLIER ** waiting.length });
  }
  for (const { root } of waiting.sort((a, b) => a.cost - b.cost)) yield root;
  if (!context.werePassedOver?.()) yield* distinct(search.withoutNestedAssertions());
  const failure = search.failure();
  if (task.wasTooLong && context.bound) context.bound.wasReached = true;
  if (task.wasTooLong && offered.size === 0 && !isPastCallLimit()) shared.tooLong = failure;
  if (failure !== undefined) yield failure;
}

function keyOfTask(task: Task, longest?: number): string {
  const { model, compare, mode, alphabet } = task;
  const foreign = allNodes(model.root).map((node) => Number(task.isForeign(node)));
  // A libc differs from the others in that it cannot be given NUL.
  return keyOf([model.root, foreign, compare, mode, alphabet.minus(NUL), longest]);
}
