// For a target that matches whole texts and has no anchors: `.*(^|,)a$` becomes `a|.*,a`.
import { ANY, alternation, EMPTY, NEVER, repeat, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Node } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';
import type { Syntax } from '../../syntax/spellings.js';
import { splitLongRepeats } from './repeats.js';

type Edge = 'textStart' | 'textEnd';

/** The same language, with no group and no lazy repeat. An anchor inside a loop stays. */
export function withoutAnchors(root: Node, alphabet: CharSet): Node {
  const plain = rewrite(root, (node) => {
    if (node.type === 'capture') return node.body;
    return node.type === 'repeat' ? { ...node, lazy: false } : withinAlphabet(node, alphabet);
  });
  return settled(settled(plain, 'textStart', true), 'textEnd', true);
}

/** `node` where the text on the side of `edge` is known to be empty, or known not to be. */
function settled(node: Node, edge: Edge, isAtEdge: boolean): Node {
  if (!contains(node, (each) => each.type === 'anchor' && each.kind === edge)) return node;
  if (node.type === 'anchor') return isAtEdge ? EMPTY : NEVER;
  if (node.type === 'alternation') return either(node.branches.map((branch) => settled(branch, edge, isAtEdge)));
  if (node.type === 'repeat' && node.max === 1)
    return either([settled(node.body, edge, isAtEdge), ...(node.min === 0 ? [EMPTY] : [])]);
  if (node.type !== 'sequence') return node;
  const inward = (items: readonly Node[]): Node[] => (edge === 'textStart' ? [...items] : items.toReversed());
  const joined = (...parts: Node[]): Node => (parts.includes(NEVER) ? NEVER : sequence(inward(parts)));
  const [first, ...others] = inward(node.items);
  const [head, rest] = [settled(first, edge, isAtEdge), sequence(inward(others))];
  if (!isAtEdge || !mayBeEmpty(head)) return joined(head, settled(rest, edge, false));
  if (!contains(head, ({ type }) => type === 'chars')) return joined(head, settled(rest, edge, true));
  // An anchor that holds only adds matches, so the head need not be kept from matching nothing in the second branch.
  const [atEdge, further] = [settled(rest, edge, true), settled(rest, edge, false)];
  return atEdge === further ? joined(head, rest) : either([atEdge, joined(head, further)]);
}

const either = (branches: Node[]): Node => alternation(branches.filter((branch) => branch !== NEVER));

/** With every count and class written out, which spares libxml2 most of its faults. */
export function spelledOut(root: Node, syntax: Syntax): Node {
  const plain = rewrite(root, (node) => (node.type === 'chars' ? { type: 'chars', set: node.set } : node));
  return splitLongRepeats(plain, { ...syntax, maxRepeat: 1 });
}

const PADDING = repeat(ANY, 0, Infinity);

/** The tree that a search finds in just the texts that `root` matches whole. A search has the neater rewrites. */
export function asSearch(root: Node, alphabet: CharSet): Node {
  const isPadding = (node?: Node): boolean =>
    node?.type === 'repeat' &&
    node.min === 0 &&
    node.max === Infinity &&
    node.body.type === 'chars' &&
    alphabet.isSubsetOf(node.body.set);
  const items = root.type === 'sequence' ? root.items : [root];
  const opened = isPadding(items[0]) ? items.slice(1) : [TEXT_START, ...items];
  return sequence(isPadding(opened.at(-1)) ? opened.slice(0, -1) : [...opened, TEXT_END]);
}

export const asWhole = (root: Node): Node => sequence([PADDING, root, PADDING]);
