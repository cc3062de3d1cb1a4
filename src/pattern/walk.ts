import type { Anchor, Node } from './tree.js';

const NO_CHILDREN: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case 'chars':
      return NO_CHILDREN;
    case 'sequence':
      return node.items;
    case 'alternation':
      return node.branches;
    case 'conditional':
      return [node.yes, node.no];
    default:
      return 'body' in node ? [node.body] : [];
  }
}

/** A copy of `node` with each child replaced; `node` itself when none changed. */
export function mapChildren(node: Node, replace: (child: Node, index: number) => Node): Node {
  if (node.type === 'chars') return node;
  const before = childrenOf(node);
  const after = before.map(replace);
  if (after.every((child, index) => child === before[index])) return node;
  switch (node.type) {
    case 'sequence':
      return { ...node, items: after };
    case 'alternation':
      return { ...node, branches: after };
    case 'conditional':
      return { ...node, yes: after[0], no: after[1] };
    default:
      return 'body' in node ? { ...node, body: after[0] } : node;
  }
}

/** Rewrites the tree from the leaves up. What `replace` returns is not visited again. */
export function rewrite(node: Node, replace: (node: Node) => Node): Node {
  return replace(node.type === 'chars' ? node : mapChildren(node, (child) => rewrite(child, replace)));
}

/** Every node, parents first, in source order. */
export function allNodes(root: Node): Node[] {
  return collect(root, undefined, []);
}

export function nodesOfType<Type extends Node['type']>(root: Node, type: Type): Extract<Node, { type: Type }>[] {
  return collect(root, type, []) as Extract<Node, { type: Type }>[];
}

function collect(node: Node, type: Node['type'] | undefined, found: Node[]): Node[] {
  if (type === undefined || node.type === type) found.push(node);
  if (node.type !== 'chars') for (const child of childrenOf(node)) collect(child, type, found);
  return found;
}

export function contains(root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || (root.type !== 'chars' && childrenOf(root).some((child) => contains(child, test)));
}

/** What is matched in a row: the items of a sequence, or any other node alone. */
export const itemsOf = (node: Node): readonly Node[] => (node.type === 'sequence' ? node.items : [node]);

/** The branches of an alternation, or any other node alone. */
export const branchesOf = (node: Node): readonly Node[] => (node.type === 'alternation' ? node.branches : [node]);

export const holdsGroup = (node: Node): boolean => contains(node, ({ type }) => type === 'capture');

export const isAnchor = (node: Node | undefined, kind: Anchor['kind']): boolean =>
  node?.type === 'anchor' && node.kind === kind;

/** The engine has more than one way to go on from it. */
export function isChoice(node: Node): boolean {
  return node.type === 'alternation' || (node.type === 'repeat' && node.min !== node.max);
}
