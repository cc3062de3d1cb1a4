// What the caveats and the lookbehinds of backtracking engines ask about groups.
import { CharSet } from '../../pattern/char-set.js';
import { type LengthRange, lengthFrom } from '../../pattern/measure.js';
import type { Capture, Node } from '../../pattern/tree.js';
import { childrenOf, contains } from '../../pattern/walk.js';
import type { Scanner } from './scanner.js';

export const ANY_LENGTH: LengthRange = { min: 0, max: Infinity };

/** A caveat about what a group holds. That decides the match too, if the pattern reads its groups. */
export function groupCaveat(scanner: Scanner, message: string, node: Node | undefined, root: Node): void {
  const readsGroups = node && contains(root, ({ type }) => type === 'backreference' || type === 'conditional');
  scanner.caveat(message, node, CharSet.all, readsGroups ? 'match' : 'captures');
}

export type Measure = (node: Node, scanner: Scanner) => LengthRange;

/** As `lengthRange`, but a reference is as long as its group, and `own` has the first word on each node. */
export function measureWith(own: (node: Node, scanner: Scanner) => LengthRange | undefined): Measure {
  const known = new WeakMap<Node, LengthRange>();
  return function measure(node, scanner): LengthRange {
    if (!known.has(node)) {
      // For a reference inside its own group.
      known.set(node, ANY_LENGTH);
      const group =
        node.type === 'backreference' && node.groups.length === 1 && scanner.closedGroups.get(node.groups[0]);
      known.set(node, own(node, scanner) ?? lengthFrom(group || node, (child) => measure(child, scanner)));
    }
    return known.get(node) as LengthRange;
  };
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
