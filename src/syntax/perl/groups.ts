// What the caveats of backtracking engines ask about groups.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Capture, Caveat, Node } from '../../pattern/tree.js';
import { childrenOf, contains } from '../../pattern/walk.js';
import { engineCaveat } from '../caveat.js';

/** A caveat about what a group holds. That decides the match too, if the pattern reads its groups. */
export function groupCaveat(message: string, node: Node, root: Node): Caveat {
  const readsGroups = contains(root, ({ type }) => type === 'backreference' || type === 'conditional');
  return engineCaveat(message, node.span as Span, CharSet.all, readsGroups ? 'match' : 'captures');
}

/**
 * Groups that can be left with text from a path that failed, in an engine that does not restore the groups inside
 * a node that `forgets`. A group that every match sets exactly as often is overwritten in time.
 */
export function staleGroups(root: Node, forgets: (node: Node) => boolean): Capture[] {
  const stale: Capture[] = [];
  const visit = (node: Node, certain: boolean, forgotten: boolean): void => {
    if (node.type === 'capture' && forgotten && !certain) stale.push(node);
    const chooses =
      node.type === 'alternation' ||
      node.type === 'conditional' ||
      (node.type === 'repeat' && node.min !== node.max) ||
      (node.type === 'look' && node.negated);
    for (const child of childrenOf(node)) visit(child, certain && !chooses, forgotten || forgets(node));
  };
  visit(root, true, false);
  return stale;
}
