// Which groups can take part in a match. It lets "the last of these groups" be said with plain references.
import type { Node } from '../../pattern/tree.js';
import { childrenOf, contains } from '../../pattern/walk.js';

/**
 * Groups whose texts, one after the other, are the text of the last of `groups` that took part;
 * `undefined` if more than one of those that matter can take part in a match.
 */
export function asConcatenation(groups: readonly number[], root: Node): number[] | undefined {
  if (groups.length <= 1) return [...groups];
  if (contains(root, (node) => node.type === 'call')) return undefined;
  const certain = new Set(certainGroups(root));
  const candidates = groups.slice(
    Math.max(
      0,
      groups.findLastIndex((group) => certain.has(group)),
    ),
  );
  return mostAtOnce(root, new Set(candidates)) <= 1 ? candidates : undefined;
}

/** Groups that take part in every match of `node`. */
function certainGroups(node: Node): number[] {
  if (node.type === 'capture') return [node.index, ...certainGroups(node.body)];
  const runsChildren = node.type === 'sequence' || node.type === 'atomic' || (node.type === 'repeat' && node.min > 0);
  return runsChildren ? childrenOf(node).flatMap(certainGroups) : [];
}

/** A bound on how many of `groups` one match of `node` can set. */
function mostAtOnce(node: Node, groups: ReadonlySet<number>, repeated = false): number {
  const again = repeated || (node.type === 'repeat' && node.max > 1);
  const counts = childrenOf(node).map((child) => mostAtOnce(child, groups, again));
  if (node.type === 'alternation' && !repeated) return counts.reduce((most, count) => Math.max(most, count));
  return counts.reduce((sum, count) => sum + count, Number(node.type === 'capture' && groups.has(node.index)));
}
