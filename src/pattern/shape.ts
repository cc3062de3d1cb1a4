// Whether two trees are the same but for spelling. It is the quickest argument for equal meaning,
// and the only one that reaches backreferences and the like.
import { defineAssertion, isAssertion } from './assertions.js';
import { chars, sequence, TEXT_END, TEXT_START } from './build.js';
import { CharSet, NEWLINE } from './char-set.js';
import { rewriteWithNeighbours } from './neighbours.js';
import type { Node } from './tree.js';
import { childrenOf, contains, mapChildren, rewrite } from './walk.js';

export interface ShapeOptions {
  alphabet: CharSet;
  /** The second tree's number for each of the first one's groups; groups with none are ignored. */
  groups?: readonly number[];
  /** Tell `\G` from the start of the text. */
  everyStart?: boolean;
}

export function sameShape(first: Node, second: Node, options: ShapeOptions): boolean {
  const { alphabet, groups = [] } = options;
  const mapped = new Set(groups);
  const renumber = (group: number): number => (group === 0 ? 0 : groups[group - 1] || Number.NaN);
  const sameGroups = (a: number[], b: number[]): boolean =>
    a.length === b.length && a.every((group, index) => renumber(group) === b[index]);

  const sameLabel = (a: Node, b: Node): boolean => {
    if (a.type === 'chars') return b.type === a.type && a.set.equalsWithin(b.set, alphabet);
    if (a.type === 'repeat') return b.type === a.type && a.min === b.min && a.max === b.max && a.lazy === b.lazy;
    if (a.type === 'capture') return b.type === a.type && renumber(a.index) === b.index;
    if (a.type === 'look') return b.type === a.type && a.behind === b.behind && a.negated === b.negated;
    if (a.type === 'anchor') return b.type === a.type && a.kind === b.kind;
    if (a.type === 'call') return b.type === a.type && renumber(a.group) === b.group;
    if (a.type === 'conditional') return b.type === a.type && sameGroups(a.groups, b.groups);
    if (a.type === 'opaque') return b.type === a.type && a.construct === b.construct;
    if (a.type !== 'backreference') return b.type === a.type;
    return b.type === a.type && a.caseless === b.caseless && sameGroups(a.groups, b.groups);
  };
  const same = (a: Node, b: Node): boolean => {
    if (!sameLabel(a, b)) return false;
    const [left, right] = [childrenOf(a), childrenOf(b)];
    return left.length === right.length && left.every((child, index) => same(child, right[index]));
  };
  return same(
    normalise(first, options, (group) => Boolean(groups[group - 1])),
    normalise(second, options, (group) => mapped.has(group)),
  );
}

function normalise(root: Node, options: ShapeOptions, keepsGroup: (group: number) => boolean): Node {
  const tidy = (node: Node): Node => {
    if (isAssertion(node)) {
      if (node.type === 'anchor' && node.kind === 'searchStart' && options.everyStart) return node;
      const plain = withinAlphabet(node, options.alphabet);
      const defined = isAssertion(plain) ? defineAssertion(plain) : plain;
      return defined.type === 'anchor' ? defined : rewrite(defined, flatten);
    }
    return node.type === 'capture' && !keepsGroup(node.index) ? node.body : flatten(node);
  };
  return rewrite(settleLineStarts(root, false), tidy);
}

function flatten(node: Node): Node {
  if (node.type === 'sequence') return sequence(node.items);
  if (node.type === 'repeat' && node.min === node.max) return node.min === 1 ? node.body : { ...node, lazy: false };
  if (node.type !== 'alternation') return node;
  const branches = node.branches.flatMap((branch) => (branch.type === 'alternation' ? branch.branches : [branch]));
  const sets = branches.flatMap((branch) => (branch.type === 'chars' ? [branch.set] : []));
  return sets.length === branches.length ? chars(CharSet.unionOf(sets)) : { type: 'alternation', branches };
}

/** A line anchor is a text anchor when the alphabet has no line terminator. */
export function withinAlphabet(node: Node, alphabet: CharSet): Node {
  if (node.type === 'anchor' && node.kind === 'finalNewline') {
    const ends = (node.terminators ?? NEWLINE).intersect(alphabet);
    if (ends.isEmpty) return { ...TEXT_END, span: node.span };
    return node.terminators && ends.equals(NEWLINE) ? { type: 'anchor', kind: node.kind, span: node.span } : node;
  }
  if (node.type === 'boundary' && node.marks && !node.marks.set.overlaps(alphabet))
    return { ...node, marks: undefined };
  if (node.type !== 'line') return node;
  if (!node.terminators.overlaps(alphabet))
    return { ...(node.edge === 'start' ? TEXT_START : TEXT_END), span: node.span };
  return node.crlf && !(alphabet.has(0x0a) && alphabet.has(0x0d)) ? { ...node, crlf: false } : node;
}

/** Sets `notAtEnd` on each line start where it cannot matter, because a character must follow. */
export function settleLineStarts(root: Node, notAtEnd: boolean): Node {
  const unsettled = (node: Node): boolean =>
    node.type === 'line' && node.edge === 'start' && Boolean(node.notAtEnd) !== notAtEnd;
  if (!contains(root, unsettled)) return root;
  return rewriteWithNeighbours(root, (node, { after }) =>
    after && node.type === 'line' && unsettled(node) ? { ...node, notAtEnd } : node,
  );
}

/** Reads the idiom `(?=(x))\1` as the atomic group that it is. It is none in a lookbehind, which may run backwards. */
export function recogniseAtomicIdiom(node: Node): Node {
  if (node.type === 'look' && node.behind) return node;
  const inner = mapChildren(node, recogniseAtomicIdiom);
  if (inner.type !== 'sequence') return inner;
  const items: Node[] = [];
  for (const item of inner.items) {
    const look = items.at(-1);
    const group = look?.type === 'look' && !look.behind && !look.negated ? look.body : undefined;
    const repeatsIt =
      item.type === 'backreference' && group?.type === 'capture' && item.groups.join() === `${group.index}`;
    if (repeatsIt) items[items.length - 1] = { type: 'atomic', body: group, span: look?.span };
    else items.push(item);
  }
  return items.length === inner.items.length ? inner : { ...inner, items };
}
