import { isAssertion, setsOfAssertion } from './assertions.js';
import { ASTRAL, type CharSet, SURROGATES } from './char-set.js';
import type { Node } from './tree.js';
import { allNodes, childrenOf } from './walk.js';

export interface LengthRange {
  min: number;
  max: number;
}

/** Bounds on how many characters `node` consumes; they are loose where that depends on a group. */
export function lengthRange(node: Node): LengthRange {
  return lengthFrom(node, lengthRange);
}

/** The same, with another measure for the children. */
export function lengthFrom(node: Node, lengthOf: (child: Node) => LengthRange): LengthRange {
  switch (node.type) {
    case 'chars':
      return { min: 1, max: 1 };
    case 'sequence':
      return node.items
        .map(lengthOf)
        .reduce((sum, item) => ({ min: sum.min + item.min, max: sum.max + item.max }), { min: 0, max: 0 });
    case 'alternation':
    case 'conditional':
      return childrenOf(node)
        .map(lengthOf)
        .reduce((all, item) => ({ min: Math.min(all.min, item.min), max: Math.max(all.max, item.max) }));
    case 'repeat': {
      const body = lengthOf(node.body);
      return { min: body.min * node.min, max: body.max === 0 || node.max === 0 ? 0 : body.max * node.max };
    }
    case 'capture':
    case 'atomic':
      return lengthOf(node.body);
    case 'opaque':
      return { min: node.construct === 'grapheme' ? 1 : 0, max: Infinity };
    case 'backreference':
    case 'call':
    case 'absence':
      return { min: 0, max: Infinity };
    default:
      return { min: 0, max: 0 };
  }
}

/** False only when `node` is sure to consume something. */
export function mayBeEmpty(node: Node): boolean {
  return lengthRange(node).min === 0;
}

export function hasOneLength(node: Node): boolean {
  const { min, max } = lengthRange(node);
  return min === max;
}

/** The number of atoms once every counted repeat is written out. */
export function expandedSize(node: Node): number {
  const inner = childrenOf(node).reduce((sum, child) => sum + expandedSize(child), 0) || 1;
  return node.type === 'repeat' ? inner * Math.max(1, node.max === Infinity ? node.min : node.max) : inner;
}

/** Every set that the tree tells characters apart by, once each. */
export function characterSets(root: Node): CharSet[] {
  const sets = new Map<string, CharSet>();
  for (const node of allNodes(root)) {
    if (node.type === 'chars') sets.set(node.set.key, node.set);
    else if (isAssertion(node)) for (const set of setsOfAssertion(node)) sets.set(set.key, set);
  }
  return [...sets.values()];
}

/** Whether every match of `root` is sure to consume one of these characters, or half of one. */
export function needsOneOf(root: Node, characters: CharSet): boolean {
  const units = ASTRAL.isSubsetOf(characters) ? characters.union(SURROGATES) : characters;
  const needs = (node: Node): boolean => {
    if (node.type === 'chars') return !node.set.isEmpty && node.set.isSubsetOf(units);
    if (node.type === 'sequence') return node.items.some(needs);
    if (node.type === 'alternation') return node.branches.every(needs);
    if (node.type === 'repeat') return node.min > 0 && needs(node.body);
    return (node.type === 'capture' || node.type === 'atomic') && needs(node.body);
  };
  return needs(root);
}
