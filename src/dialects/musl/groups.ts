// Where musl reports other groups than both POSIX's rules and a backtracking engine would.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, contains } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';
import { holdsGroup } from '../../syntax/posix/groups.js';
import type { Parsed } from '../../syntax/posix/libc.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';

export function groupQuirks({ root, groupCount }: Parsed): Caveat[] {
  if (groupCount === 0) return [];
  const withGroups = allNodes(root).filter(holdsGroup);
  const quirk = (message: string, node: Node): Caveat[] => [
    engineQuirk(message, node.span as Span, CharSet.all, 'captures'),
  ];
  const hollow = withGroups.find((node) => lengthRange(node).max === 0);
  if (hollow) return quirk('musl may report a group that can hold nothing as matched when it took no part', hollow);
  const stale = withGroups.find(repeatsEmptyGroup);
  if (stale) return quirk('in a repeat, musl may keep an empty group from an earlier round', stale);
  const choice = allNodes(root).find(choosesBetweenStrings);
  if (!choice || !mayBeAmbiguous(root)) return [];
  return quirk('where a text can match in two ways, musl may give the groups other text than POSIX does', choice);
}

/** musl settles the last group first. That comes to the same as long as each choice is about one character. */
function choosesBetweenStrings(node: Node): boolean {
  if (node.type === 'repeat') return node.body.type !== 'chars';
  return node.type === 'alternation' && node.branches.some(({ type }) => type !== 'chars');
}

function repeatsEmptyGroup(node: Node): boolean {
  return (
    node.type === 'repeat' && node.max > 1 && contains(node, (inner) => inner.type === 'capture' && mayBeEmpty(inner))
  );
}
