// Spells a search so that it also holds as a match of the whole name, which is how the broker reads it.
import { ANY_TEXT, alternation, EMPTY, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { contains, isAnchor, mapChildren } from '../../pattern/walk.js';
import { NAME_CHARACTERS } from './names.js';

const CONSUMING: readonly Node['type'][] = ['chars', 'sequence', 'alternation', 'repeat', 'capture'];

/** `.*`, `.+` and their like. */
function isWildcard(node: Node): boolean {
  return (
    node.type === 'repeat' &&
    node.max === Infinity &&
    node.body.type === 'chars' &&
    NAME_CHARACTERS.isSubsetOf(node.body.set)
  );
}

/** What `node` can start (`0`) or end (`-1`) with, one for each of its alternatives. */
function outermost(node: Node, side: 0 | -1): Node[] {
  if (node.type === 'capture') return outermost(node.body, side);
  if (node.type === 'alternation') return node.branches.flatMap((branch) => outermost(branch, side));
  const item = node.type === 'sequence' ? node.items.at(side) : undefined;
  return item ? outermost(item, side) : [node];
}

/** Whether every match can go on to the end of the name. */
export function matchesTheRest(node: Node): boolean {
  return outermost(node, -1).every((last) => isWildcard(last) || isAnchor(last, 'textEnd'));
}

/** A tree that opens with `^` and matches the same names whether it searches or must match all of a name. */
export function asWholeName(search: Node): Node {
  const body = fromTheStart(search, false);
  return sequence([TEXT_START, body, ...(matchesTheRest(body) ? [] : [ANY_TEXT])]);
}

/** The same for a tree that is meant to match all of a name. */
export function pinnedAtBothEnds(whole: Node): Node {
  return asWholeName(sequence([TEXT_START, whole, ...(matchesTheRest(whole) ? [] : [TEXT_END])]));
}

/** `node` with what it skips written out, and without its own `^`. `pinned`: it may skip nothing. */
function fromTheStart(node: Node, pinned: boolean): Node {
  if (isAnchor(node, 'textStart')) return EMPTY;
  const firsts = outermost(node, 0);
  if (!firsts.some((first) => isAnchor(first, 'textStart'))) {
    return pinned || firsts.every(isWildcard) ? node : sequence([ANY_TEXT, node]);
  }
  if (node.type === 'capture') return { ...node, body: fromTheStart(node.body, pinned) };
  if (node.type === 'alternation') return alternation(node.branches.map((branch) => fromTheStart(branch, pinned)));
  const [first, ...rest] = node.type === 'sequence' ? node.items : [];
  if (isAnchor(first, 'textStart')) return fromTheStart(sequence(rest), true);
  return sequence([fromTheStart(first, pinned), ...rest]);
}

/** Beside `.*`, another wildcard adds nothing, and nor does an optional part before it. Nor does a second `$`. */
export function withoutSpareWildcards(root: Node): Node {
  const isAnything = (node?: Node): boolean => node?.type === 'repeat' && node.min === 0 && isWildcard(node);
  const isSpare = (node: Node): boolean =>
    node.type === 'repeat' && node.min === 0 && !contains(node, (part) => !CONSUMING.includes(part.type));
  /** `node` for a place that `.*` follows. */
  const trimmed = (node: Node): Node => {
    if (isSpare(node)) return EMPTY;
    if (node.type === 'capture' || node.type === 'alternation') return mapChildren(node, trimmed);
    if (node.type !== 'sequence') return node;
    const end = node.items.findLastIndex((item) => !isSpare(item));
    return end < 0 ? EMPTY : sequence([...node.items.slice(0, end), trimmed(node.items[end])]);
  };
  if (root.type !== 'sequence') return root;
  return root.items.reduce((before: Node, item) => {
    const last = before.type === 'sequence' ? before.items.at(-1) : before;
    if (last && isWildcard(last) && isAnything(item)) return before;
    if (last && isAnchor(last, 'textEnd') && isAnchor(item, 'textEnd')) return before;
    return sequence([isAnything(item) ? trimmed(before) : before, item]);
  }, EMPTY);
}
