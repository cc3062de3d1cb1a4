import type { Node } from './tree.js';

export function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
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
  return replace(mapChildren(node, (child) => rewrite(child, replace)));
}

/** Every node, parents first, in source order. */
export function allNodes(root: Node): Node[] {
  const nodes: Node[] = [];
  const visit = (node: Node): void => {
    nodes.push(node);
    childrenOf(node).forEach(visit);
  };
  visit(root);
  return nodes;
}

export function nodesOfType<Type extends Node['type']>(root: Node, type: Type): Extract<Node, { type: Type }>[] {
  return allNodes(root).filter((node): node is Extract<Node, { type: Type }> => node.type === type);
}

export function contains(root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || childrenOf(root).some((child) => contains(child, test));
}
