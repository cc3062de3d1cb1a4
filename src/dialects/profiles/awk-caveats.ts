// Where an awk with a matcher of its own does not find what the standard says.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';

const isLoop = (node: Node): boolean => node.type === 'repeat' && node.max > 1;
const isOptional = (node: Node): boolean => node.type === 'repeat' && node.max === 1;
const caveat = (message: string, { span }: Node, level?: Caveat['level']): Caveat[] => [
  engineCaveat(message, span as Span, CharSet.all, level),
];

/** Its parser has room for about twenty. */
const DEEPEST = 16;

const depthOf = (node: Node): number =>
  Number(node.type === 'capture') + childrenOf(node).reduce((most, child) => Math.max(most, depthOf(child)), 0);

/** mawk reads `(a*b+)*` as `a**`, which needs no second repeat. */
function looksRepeated(body: Node): boolean {
  const edge = (node: Node, end: 0 | -1): Node[] => {
    const next = childrenOf(node).at(end);
    return [node, ...(next ? edge(next, end) : [])];
  };
  return edge(body, -1).some(isLoop) && edge(body, 0).some(({ type }) => type === 'repeat' || type === 'alternation');
}

/** Whether every match, whichever way it goes, touches that edge of the text. */
function reaches(node: Node | undefined, edge: 'textStart' | 'textEnd'): boolean {
  if (node?.type === 'sequence' || node?.type === 'capture')
    return reaches(childrenOf(node).at(edge === 'textStart' ? 0 : -1), edge);
  if (node?.type === 'anchor') return node.kind === edge;
  if (edge === 'textStart' || node?.type !== 'repeat' || node.max < Infinity) return false;
  return node.body.type === 'chars' && node.body.spelling?.form === 'dot';
}

export function mawkCaveats(root: Node): Caveat[] {
  if (depthOf(root) > DEEPEST) return caveat('mawk rejects groups that are nested very deep', root);
  const optionals = allNodes(root).find((node) => childrenOf(node).filter(isOptional).length > DEEPEST);
  if (optionals) return caveat('mawk may need exponential time for so many optional parts in a row', optionals);
  const nested = allNodes(root).find((node) => isLoop(node) && looksRepeated(childrenOf(node)[0]));
  if (nested) return caveat('mawk ignores a repeat of a group that starts with a choice and ends in a repeat', nested);
  return (reaches(root, 'textStart') && reaches(root, 'textEnd')) || !mayBeAmbiguous(root)
    ? []
    : caveat('where a text can match in two ways, mawk may miss the leftmost or the longest match', root, 'span');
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
