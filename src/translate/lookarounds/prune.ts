import { EMPTY, NEVER } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { contains, mapChildren, rewrite } from '../../pattern/walk.js';
import { hasGroups } from '../rewrites/groups.js';
import { type Direction, isEdgeAnchor } from './direction.js';
import { guardOf } from './guard.js';

export const isNever = (node: Node): boolean => node.type === 'chars' && node.set.isEmpty;
export const isEmpty = (node: Node): boolean => node.type === 'sequence' && node.items.length === 0;

/** Clears away what decided assertions leave behind. Groups stay, even where they can never match. */
export function prune(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type === 'sequence') {
      if (node.items.some(isNever) && !hasGroups(node)) return NEVER;
      const items = node.items.filter((item) => !isEmpty(item));
      if (items.length === node.items.length) return node;
      return items.length === 1 ? items[0] : { ...node, items };
    }
    if (node.type === 'alternation' && node.branches.every(isEmpty)) return EMPTY;
    if (node.type === 'alternation' && node.branches.some(isNever)) {
      const branches = node.branches.filter((branch) => !isNever(branch));
      return branches.length > 1 ? { type: 'alternation', branches, span: node.span } : (branches[0] ?? NEVER);
    }
    if (node.type === 'repeat' && isEmpty(node.body)) return EMPTY;
    if (node.type === 'repeat' && isNever(node.body)) return node.min === 0 ? EMPTY : NEVER;
    return node;
  });
}

/** `items`, in the order of travel, without what lies past an end of the text and so can only match nothing. */
export function clipped(items: readonly Node[], direction: Direction): readonly Node[] {
  const edge = items.findIndex((item) => isEdgeAnchor(item, direction));
  if (edge < 0 || edge === items.length - 1) return items;
  const beyond = items.slice(edge + 1).map((item) => prune(pastTheEdge(item, direction)));
  return beyond.some(isNever) ? [NEVER] : [...items.slice(0, edge + 1), ...beyond.filter((item) => !isEmpty(item))];
}

function pastTheEdge(node: Node, direction: Direction): Node {
  if (node.type === 'chars') return NEVER;
  if (isEdgeAnchor(node, direction)) return EMPTY;
  const guard = guardOf(node);
  if (guard?.direction === direction) return guard.edge ? EMPTY : NEVER;
  if (node.type === 'repeat' && node.min === 0 && !contains(node, ({ type }) => type === 'keep')) return EMPTY;
  const isPlain = ['sequence', 'alternation', 'repeat', 'capture'].includes(node.type);
  return isPlain ? mapChildren(node, (child) => pastTheEdge(child, direction)) : node;
}
