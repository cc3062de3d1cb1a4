// Where an awk with a matcher of its own does not find what the standard says.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';

const isLoop = (node: Node): boolean => node.type === 'repeat' && node.max > 1;
const caveat = (message: string, { span }: Node, level?: Caveat['level']): Caveat[] => [
  engineCaveat(message, span as Span, CharSet.all, level),
];

export function mawkCaveats(root: Node): Caveat[] {
  const nested = allNodes(root).find((node) => isLoop(node) && contains(childrenOf(node)[0], isLoop));
  if (nested) return caveat('mawk can miss a match of a repeat inside a repeat', nested);
  const last = root.type === 'sequence' ? root.items.at(-1) : root;
  const endsAtEnd = last?.type === 'anchor' && last.kind === 'textEnd';
  return endsAtEnd || !mayBeAmbiguous(root)
    ? []
    : caveat('where a text can match in two ways, mawk may miss the longest match', root, 'span');
}

export function bwkCaveats(root: Node): Caveat[] {
  const inner = (node: Node, isFirst: boolean, isLast: boolean): Node[] => {
    if (node.type === 'anchor') return (node.kind === 'textStart' ? isFirst : isLast) ? [] : [node];
    const isSequence = node.type === 'sequence';
    return childrenOf(node).flatMap((child, at, all) =>
      inner(
        child,
        isFirst && !isLoop(node) && (!isSequence || at === 0),
        isLast && !isLoop(node) && (!isSequence || at === all.length - 1),
      ),
    );
  };
  return inner(root, true, true).flatMap((anchor) =>
    caveat('the one true awk misreads an anchor inside a pattern', anchor),
  );
}
