import type { Node } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';

export function holdsGroup(node: Node): boolean {
  return contains(node, ({ type }) => type === 'capture');
}
