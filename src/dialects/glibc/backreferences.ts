// glibc is reliable with a backreference only while the pattern around it is plain.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { childrenOf, contains, nodesOfType } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';
import { holdsGroup } from '../../syntax/posix/groups.js';
import type { Parsed } from '../../syntax/posix/libc.js';

export function backreferenceQuirks({ root }: Parsed): Caveat[] {
  const [first, second] = nodesOfType(root, 'backreference');
  if (!first) return [];
  const pieces = root.type === 'sequence' ? root.items : [];
  const group = pieces.find((node) => node.type === 'capture' && node.index === first.groups[0]);
  const plain = !second && pieces.includes(first) && group && !mayBeEmpty(group) && !contains(root, isIntricate);
  if (plain) return [];
  const message = 'with a backreference in a pattern like this one, glibc misses some matches';
  return [engineQuirk(message, first.span as Span, CharSet.all)];
}

/** It encloses a group, or repeats a repeat. */
function isIntricate(node: Node): boolean {
  if (node.type === 'repeat' && node.body.type === 'repeat') return true;
  return node.type !== 'sequence' && childrenOf(node).some(holdsGroup);
}
