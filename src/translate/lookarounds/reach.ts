import { lengthRange } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { type Direction, isEdgeAnchor, oriented } from './direction.js';

interface Extent extends Record<Direction, number> {
  shortest: number;
}

const extents = new WeakMap<Node, Extent>();

/**
 * At most how many characters past its own match `node` looks at in `direction`; testing for the end of the text
 * counts as one. At zero the node can be understood with no regard to what lies there.
 */
export function reach(node: Node, direction: Direction): number {
  return extentOf(node)[direction];
}

function extentOf(node: Node): Extent {
  let extent = extents.get(node);
  if (extent === undefined) {
    extent = { ahead: measure(node, 'ahead'), behind: measure(node, 'behind'), shortest: shortestOf(node) };
    extents.set(node, extent);
  }
  return extent;
}

function shortestOf(node: Node): number {
  if (node.type !== 'sequence') return lengthRange(node).min;
  return node.items.reduce((sum, item) => sum + extentOf(item).shortest, 0);
}

function measure(node: Node, direction: Direction): number {
  const inner = () => childrenOf(node).reduce((most, child) => Math.max(most, reach(child, direction)), 0);
  switch (node.type) {
    case 'sequence':
      return oriented(node.items, direction).reduce(
        (past, item) => Math.max(past - extentOf(item).shortest, reach(item, direction)),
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
      if (node.kind === 'finalNewline') return (direction === 'ahead' ? 2 : 0) + (node.terminators ? 1 : 0);
      return Number(node.kind === 'searchStart' ? direction === 'behind' : isEdgeAnchor(node, direction));
    case 'line':
      return Number(node.crlf || node.notAtEnd || (node.edge === 'end') === (direction === 'ahead'));
    case 'boundary':
      return node.marks ? Infinity : 1;
    case 'opaque':
    case 'call':
      return Infinity;
    default:
      return inner();
  }
}
