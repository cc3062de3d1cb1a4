// Rewrites a tree without the lookarounds, atomic groups and other nodes that a target lacks.
// docs/lookarounds.md describes the steps.
import type { Model, Undecided } from '../../compare/automata/types.js';
import type { Node } from '../../pattern/tree.js';
import { Search } from './search.js';
import { type EliminationContext, Task } from './task.js';

export { simplify } from './simplify.js';
export type { EliminationContext } from './task.js';

/** A result that adds no more than this many characters is offered without a look for a shorter one. */
const SMALL_GROWTH = 24;
/** Each step departs further from the author's text, and has to be this much shorter to be preferred. */
const PREFERENCE_FOR_EARLIER = 1.15;

/** Trees that hold only what `context.keeps` allows, the most readable first; last, why there are no more. */
export function* eliminationCandidates(model: Model, context: EliminationContext): Generator<Node | Undecided> {
  const task = new Task(model, context);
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
  yield* distinct(search.withoutNestedAssertions());
  const failure = search.failure();
  if (failure !== undefined) yield failure;
}
