// Engines differ on a round of a repeat that matches nothing. These guesses say the source's rule
// in a form that has no such round.
import { alternation, EMPTY, NEVER, sequence } from '../../pattern/build.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { hasGroups } from './groups.js';

/** `(a*)?` as `(?:(a*)|)`, which takes an empty round on every engine. */
export function optionalsAsChoices(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'repeat' || node.min !== 0 || node.max !== 1 || !mayBeEmpty(node.body)) return node;
    return { type: 'alternation', branches: node.lazy ? [EMPTY, node.body] : [node.body, EMPTY] };
  });
}

/** `(a*)?` as `(a+)?`, which takes none. */
export function withoutEmptyRounds(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'repeat' || node.min === node.max || !mayBeEmpty(node.body)) return node;
    const body = nonEmpty(node.body);
    return body ? { ...node, body, min: 0 } : node;
  });
}

/** What `node` matches but for the empty string, where that can be said without copying a group. */
function nonEmpty(node: Node): Node | undefined {
  if (!mayBeEmpty(node)) return node;
  switch (node.type) {
    case 'capture':
    case 'repeat': {
      if (node.type === 'repeat' && node.max === 0) return NEVER;
      const body = nonEmpty(node.body);
      if (!body || node.type === 'capture') return body && { ...node, body };
      return node.max === 1 ? body : { ...node, body, min: 1 };
    }
    case 'alternation':
      return anyOf(node.branches.map(nonEmpty));
    case 'sequence': {
      if (node.items.length <= 1) return node.items.length === 0 ? NEVER : nonEmpty(node.items[0]);
      if (node.items.length > 8 || hasGroups(node)) return undefined;
      const startingAt = (item: Node, index: number): Node | undefined => {
        const first = nonEmpty(item);
        return first && first !== NEVER ? sequence([first, ...node.items.slice(index + 1)]) : first;
      };
      return anyOf(node.items.map(startingAt));
    }
    case 'anchor':
    case 'line':
    case 'boundary':
    case 'look':
      return hasGroups(node) ? undefined : NEVER;
    default:
      return undefined;
  }
}

function anyOf(branches: (Node | undefined)[]): Node | undefined {
  return branches.includes(undefined)
    ? undefined
    : alternation((branches as Node[]).filter((branch) => branch !== NEVER));
}
