import { growthOf } from '../../compare/growth/index.js';
import { backtracks } from '../../compare/growth/outline.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes, mapChildren, nodesOfType } from '../../pattern/walk.js';
import type { Job } from '../job.js';

/** Each costs an analysis; any further ones stay. */
const MOST_TRIED_ALONE = 12;
/** In a larger tree the analyses and the proof take more than a few characters are worth. */
const MOST_NODES = 120;

/** A guess: the tree less the atomic groups without which the target's time grows no faster. */
export function withoutIdleGuards(root: Node, job: Job): Node {
  const guards: Node[] = nodesOfType(root, 'atomic');
  if (guards.length === 0) return root;
  const without = (dropped: ReadonlySet<Node>, node = root): Node =>
    node.type === 'atomic' && dropped.has(node)
      ? without(dropped, node.body)
      : mapChildren(node, (child) => without(dropped, child));
  const bare = without(new Set(guards));
  if (!job.canExpress(guards[0]) || !backtracks(job.to.running, bare)) return bare;

  if (allNodes(root).length > MOST_NODES) return root;
  const universe = { alphabet: job.characters, mode: job.settings.mode };
  const growth = (tree: Node) => growthOf({ root: tree, rules: job.pattern.rules }, universe);
  let guarded: number | undefined;
  const isNoSlower = (tree: Node): boolean => {
    const { degree, isSettled } = growth(tree);
    if (degree > 1) guarded ??= growth(root).degree;
    // Where the guarded tree is exponential too, a guard may still be all that saves some other part.
    return isSettled && degree <= (guarded ?? 1) && degree < Infinity;
  };
  if (isNoSlower(bare)) return bare;
  const idle = new Set<Node>();
  for (const guard of guards.slice(0, MOST_TRIED_ALONE)) {
    if (isNoSlower(without(new Set([...idle, guard])))) idle.add(guard);
  }
  return without(idle);
}
