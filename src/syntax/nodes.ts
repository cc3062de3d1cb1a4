// Constructors for nodes that stand in a source text, with their spans and spellings.

import { CharSet } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import { countRanges } from '../pattern/limits.js';
import { remembered } from '../pattern/memo.js';
import type { Chars, ClassItem, Node } from '../pattern/tree.js';

/** Every node that a reader makes has a span. */
export const spanOf = (node: Node): Span => node.span as Span;

export function characterItem(point: number, span: Span): ClassItem {
  return { kind: 'character', set: CharSet.range(point, point), span };
}

export function rangeItem(first: number, last: number, span: Span): ClassItem {
  return { kind: 'range', set: CharSet.range(first, last), span };
}

export function namedItem(set: CharSet, span: Span): ClassItem {
  return { kind: 'named', set, span };
}

export function propertyItem(property: { key: string; set: CharSet }, negated: boolean, span: Span): ClassItem {
  const { key, set } = property;
  return { kind: 'named', set: negated ? complementOf(set) : set, span, property: { key, negated } };
}

/** Remembers its answers, so that a table that is negated many times is walked once. */
export const complementOf = remembered((set: CharSet) => set.complement());

/** A literal or an escape such as `\d` outside brackets. `set` is what it matches once case is folded. */
export function itemNode(item: ClassItem, set: CharSet, caseless: boolean): Chars {
  if (set !== item.set) countRanges(set.rangeCount, item.span);
  const form = item.kind === 'character' ? 'literal' : 'escape';
  return { type: 'chars', set, span: item.span, spelling: { form, items: [item], negated: false, caseless } };
}

/** `set` is what the whole class matches, folded and negated. */
export function bracketNode(
  set: CharSet,
  span: Span,
  spelling: { items: ClassItem[]; negated: boolean; caseless: boolean },
): Chars {
  countRanges(set.rangeCount, span);
  return { type: 'chars', set, span, spelling: { form: 'bracket', ...spelling } };
}

export function dotNode(set: CharSet, span: Span, caseless: boolean): Chars {
  return { type: 'chars', set, span, spelling: { form: 'dot', items: [], negated: false, caseless } };
}

/** Nested sequences are spliced in, and a single item stands for itself. */
export function sequenceAt(items: readonly Node[], span: Span): Node {
  if (items.length === 1) return items[0];
  if (!items.some(({ type }) => type === 'sequence')) return { type: 'sequence', items: [...items], span };
  const flat = items.flatMap((item) => (item.type === 'sequence' ? item.items : item));
  return flat.length === 1 ? flat[0] : { type: 'sequence', items: flat, span };
}

/** Nested plain alternations are spliced in, and a single branch stands for itself. */
export function alternationAt(branches: readonly Node[], span: Span): Node {
  if (branches.length === 1) return branches[0];
  const flat = branches.flatMap((branch) =>
    branch.type === 'alternation' && !branch.origin ? branch.branches : branch,
  );
  return { type: 'alternation', branches: flat, span };
}
