// Where both engines part from the tree.
import { CharSet } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { type Reading, spanOf } from './reading.js';
import type { CallGraph } from './recursion.js';

export function findSharedQuirks(nodes: readonly Node[], reading: Reading, calls: CallGraph): void {
  for (const node of nodes) {
    if (node.type === 'call' && calls.isRecursive(node.group)) {
      reading.quirk('groups inside a recursion', spanOf(node), CharSet.all, 'captures');
    }
  }
}
