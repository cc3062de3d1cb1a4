import type { CharSet } from './char-set.js';
import type { Chars, Node } from './tree.js';

/** The characters outside `alphabet` that keep `node` from matching anything within it. Empty if there is a way round. */
export function unmatchableParts(node: Node, alphabet: CharSet): Chars[] {
  const inner = (part: Node): Chars[] => unmatchableParts(part, alphabet);
  switch (node.type) {
    case 'chars':
      return node.set.overlaps(alphabet) ? [] : [node];
    case 'sequence':
      return node.items.flatMap(inner);
    case 'alternation': {
      const branches = node.branches.map(inner);
      return branches.every(({ length }) => length > 0) ? branches.flat() : [];
    }
    case 'capture':
    case 'atomic':
      return inner(node.body);
    case 'repeat':
      return node.min > 0 ? inner(node.body) : [];
    default:
      return [];
  }
}
