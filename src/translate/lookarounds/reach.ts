import { lengthRange } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { type Direction, isEdgeAnchor, oriented } from './direction.js';

/**
 * At most how many characters past its own match `node` looks at in `direction`; testing for the end of the text
 * counts as one. At zero the node can be understood with no regard to what lies there.
 */
export function reach(node: Node, direction: Direction): number {
  const inner = () => childrenOf(node).reduce((most, child) => Math.max(most, reach(child, direction)), 0);
  switch (node.type) {
    case 'sequence':
      return oriented(node.items, direction).reduce(
        (past, item) => Math.max(past === 0 ? 0 : past - lengthRange(item).min, reach(item, direction)),
        0,
      );
    case 'look':
      if (node.behind === (direction === 'behind')) return lengthRange(node.body).max + inner();
      return inner();
    case 'atomic': {
      const { min, max } = lengthRange(node.body);
      return inner() + (direction === 'ahead' ? max - min : 0);
    }
    case 'anchor':
      if (node.kind === 'finalNewline') return direction === 'ahead' ? 2 : 0;
      return Number(node.kind === 'searchStart' ? direction === 'behind' : isEdgeAnchor(node, direction));
    case 'line':
      return Number(node.crlf || node.notAtEnd || (node.edge === 'end') === (direction === 'ahead'));
    case 'boundary':
      return 1;
    case 'opaque':
    case 'call':
      return Infinity;
    default:
      return inner();
  }
}
