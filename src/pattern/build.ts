// Constructors for nodes that rewrites make up.
import { CharSet } from './char-set.js';
import type { Anchor, Chars, Look, Node, Repeat } from './tree.js';

export const EMPTY: Node = { type: 'sequence', items: [] };
export const NEVER: Chars = { type: 'chars', set: CharSet.empty };
export const ANY: Chars = { type: 'chars', set: CharSet.all };
export const ANY_TEXT: Repeat = repeat(ANY, 0, Infinity);
export const TEXT_START: Anchor = { type: 'anchor', kind: 'textStart' };
export const TEXT_END: Anchor = { type: 'anchor', kind: 'textEnd' };

export function chars(set: CharSet): Chars {
  return { type: 'chars', set };
}

export function sequence(items: readonly Node[]): Node {
  // flatMap takes several times as long.
  const flat: Node[] = [];
  for (const item of items) for (const each of item.type === 'sequence' ? item.items : [item]) flat.push(each);
  return flat.length === 1 ? flat[0] : { type: 'sequence', items: flat };
}

export function alternation(branches: readonly Node[]): Node {
  const flat = branches.flatMap((branch) => (branch.type === 'alternation' ? branch.branches : [branch]));
  if (flat.length === 0) return NEVER;
  return flat.length === 1 ? flat[0] : { type: 'alternation', branches: flat };
}

export function repeat(body: Node, min: number, max: number, lazy = false): Repeat {
  return { type: 'repeat', body, min, max, lazy };
}

export function ahead(body: Node, negated = false): Look {
  return { type: 'look', body, behind: false, negated };
}

export function behind(body: Node, negated = false): Look {
  return { type: 'look', body, behind: true, negated };
}
