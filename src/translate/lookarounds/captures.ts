import type { Node } from '../../pattern/tree.js';
import { contains, nodesOfType, rewrite } from '../../pattern/walk.js';
import type { Task } from './task.js';

export function hasCapture(node: Node): boolean {
  return contains(node, ({ type }) => type === 'capture');
}

export function withoutCaptures(root: Node): Node {
  return rewrite(root, (node) => (node.type === 'capture' ? node.body : node));
}

/** A rewrite may copy or drop a group. Where groups do not count they all go then; where they do, it is no use. */
export function withSoundCaptures(rewritten: Node, task: Task): Node | undefined {
  const indexes = (root: Node) => nodesOfType(root, 'capture').map(({ index }) => index);
  if (indexes(rewritten).join() === indexes(task.model.root).join()) return rewritten;
  return task.needsGroups ? undefined : withoutCaptures(rewritten);
}
