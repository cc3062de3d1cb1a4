// Where an awk with a matcher of its own does not find what the standard says.
import { CharSet } from '../../pattern/char-set.js';
import { CHARACTERS_WITHIN } from '../../pattern/reach.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';
import { isDotLoop, mayStopEarly } from './mawk-search.js';

const isLoop = (node: Node): boolean => node.type === 'repeat' && node.max > 1;
const isOptional = (node: Node): boolean => node.type === 'repeat' && node.max === 1;

/** Its parser has room for about twenty. */
const DEEPEST = 16;

const depthOf = (node: Node): number =>
  Number(node.type === 'capture') + childrenOf(node).reduce((most, child) => Math.max(most, depthOf(child)), 0);

function startsWithStar(node: Node): boolean {
  if (node.type === 'repeat') return node.min === 0 && isLoop(node) && !isDotLoop(node);
  return (node.type === 'sequence' || node.type === 'capture') && startsWithStar(childrenOf(node)[0]);
}

const endsInLoop = (node: Node): boolean =>
  isLoop(node) ? !isDotLoop(node) : childrenOf(node).slice(-1).some(endsInLoop);

/** mawk reads `(a*b+)*` as `a**`, which needs no second repeat, and `.+?` as `.(.*)?`. */
function isMisread(node: Node): boolean {
  if (node.type !== 'repeat') return false;
  const { body } = node;
  if (body.type === 'repeat' && body.min === 1 && isDotLoop(body)) return true;
  return isLoop(node) && startsWithStar(body) && endsInLoop(body);
}

/** Whether every match, whichever way it goes, touches that edge of the text. */
function reaches(node: Node, edge: 'textStart' | 'textEnd'): boolean {
  if (node.type === 'sequence' || node.type === 'capture')
    return reaches(childrenOf(node).at(edge === 'textStart' ? 0 : -1) as Node, edge);
  return node.type === 'anchor' ? node.kind === edge : edge === 'textEnd' && isDotLoop(node);
}

export function mawkCaveats(root: Node): Caveat[] {
  if (depthOf(root) > DEEPEST) return [engineCaveat('mawk rejects groups that are nested very deep', root)];
  const optionals = allNodes(root).find((node) => childrenOf(node).filter(isOptional).length > DEEPEST);
  if (optionals) return [engineCaveat('mawk may need exponential time for so many optional parts in a row', optionals)];
  const nested = allNodes(root).find(isMisread);
  if (nested) return [engineCaveat('mawk misreads this repeat of another repeat', nested)];
  const hasOneSpan = reaches(root, 'textStart') && reaches(root, 'textEnd');
  if (hasOneSpan || !mayBeAmbiguous(root) || !mayStopEarly(root, CharSet.all)) return [];
  const message = 'where a text can match in two ways, mawk may miss the leftmost or the longest match';
  return [
    engineCaveat(
      message,
      root,
      mayStopEarly(root, CHARACTERS_WITHIN.plain) ? CharSet.all : CHARACTERS_WITHIN.plain.complement(),
      'span',
    ),
  ];
}

export const hasAmbiguousLoop = (root: Node): boolean => contains(root, (node) => isLoop(node) && mayBeAmbiguous(node));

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
  return inner(root, true, true).map((anchor) =>
    engineCaveat('the one true awk misreads an anchor inside a pattern', anchor),
  );
}
