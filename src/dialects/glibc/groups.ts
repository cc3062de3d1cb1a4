// Where a text can match in two ways, glibc takes the first, in a backtracking engine's order, that leads to
// the end of the longest match. These are the cases in which it does not.
import { ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, contains } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';
import { holdsGroup } from '../../syntax/posix/groups.js';
import type { Parsed } from '../../syntax/posix/libc.js';
import { NEIGHBOUR, neighbours } from '../../syntax/posix/neighbours.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';

export function groupQuirks({ root, groupCount }: Parsed): Caveat[] {
  if (groupCount === 0) return [];
  const multibyte = ASCII.complement();
  const outerEdges = root.type === 'sequence' ? [root.items[0], root.items.at(-1)] : [];
  const inner = [...neighbours(root, 'after', multibyte)].filter(([assertion]) => !outerEdges.includes(assertion));
  const assertionBefore = (next: number): Node | undefined => inner.find(([, after]) => after & next)?.[0];
  // It prefers a way that does not end in an assertion, and overlooks one that stands before a multibyte character.
  const always = allNodes(root).find(changesPriorities) ?? assertionBefore(NEIGHBOUR.nothing);
  const culprit = always ?? assertionBefore(NEIGHBOUR.inside);
  if (!culprit || !mayBeAmbiguous(root)) return [];
  const message = 'where a text can match in two ways, glibc may give the groups other text than POSIX does';
  return [engineQuirk(message, culprit.span as Span, always ? CharSet.all : multibyte, 'captures')];
}

function changesPriorities(node: Node): boolean {
  if (node.type === 'alternation') return lengthRange(node.branches[0]).max === 0;
  if (node.type !== 'repeat' || node.max <= 1 || !holdsGroup(node)) return false;
  return contains(node, repeatsEmptyGroup) || (node.max !== Infinity && node.max > node.min + 1);
}

function repeatsEmptyGroup(node: Node): boolean {
  return node.type === 'repeat' && holdsGroup(node) && mayBeEmpty(node.body);
}
