// Where fancy-regex does not do what the tree says. Most of it comes of how it simplifies a pattern.

import { CharSet } from '../../pattern/char-set.js';
import { hasOneLength } from '../../pattern/measure.js';
import { endSetOf } from '../../pattern/neighbours.js';
import { sameShape } from '../../pattern/shape.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains } from '../../pattern/walk.js';
import { spanOf } from '../../syntax/nodes.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { Factoring } from '../rust/factoring.js';

export function addCaveats(root: Node, scanner: Scanner): void {
  const commits = contains(root, ({ type }) => type === 'atomic' || type === 'backreference' || type === 'conditional');
  const factoring = new Factoring();
  const reorders = (message: string, node: Node): void =>
    scanner.caveat(message, node, CharSet.all, commits ? 'match' : 'span');
  for (const node of allNodes(root)) {
    if (node.type === 'alternation' && factoring.alternation(node.branches, spanOf(node)).type !== 'alternation') {
      reorders('fancy-regex may lift the common start out of these branches, which changes the match that wins', node);
    } else if (node.type === 'sequence' && node.items.some((_, at, items) => isRearranged(items.slice(at, at + 3)))) {
      reorders('fancy-regex rearranges an optional part between two like repeats, which can change the match', node);
    } else if (node.type === 'repeat' && isCollapsed(node)) {
      scanner.caveat('fancy-regex merges these nested repeats, which can change what they match', node);
    } else if (node.type === 'look' && node.behind && hasVariedLength(node.body) && contains(node.body, looksAhead)) {
      scanner.caveat(
        'in a lookbehind of varying length, fancy-regex may test this without the text that follows',
        node,
      );
    } else if (node.type === 'backreference' && node.groups.length > 1) {
      scanner.caveat('fancy-regex refers to just one of the groups that share this name', node);
    } else if (node.type === 'conditional' && (node.groups.length > 1 || [node.yes, node.no].every(isEmpty))) {
      scanner.caveat('fancy-regex reads this conditional in a way of its own', node);
    }
  }
}

function looksAhead(node: Node): boolean {
  return node.type === 'look' && !node.behind;
}

/** As the crate judges it, to which a repeat of nothing varies too. */
function hasVariedLength(node: Node): boolean {
  if (node.type === 'look') return false;
  return (
    !hasOneLength(node) || (node.type === 'repeat' && node.min < node.max) || childrenOf(node).some(hasVariedLength)
  );
}

function isEmpty(node: Node): boolean {
  return node.type === 'sequence' && node.items.length === 0;
}

function areAlike(first: Node, second: Node): first is Repeat {
  if (first.type !== 'repeat' || second.type !== 'repeat' || first.lazy || second.lazy) return false;
  return sameShape(first.body, second.body, { alphabet: CharSet.all });
}

/** `x*y?x*` runs as `x*(?:yx*)?`. That is the same where a greedy `y` starts with what no `x` can be. */
function isRearranged([left, middle, right]: Node[]): boolean {
  if (!right || middle.type !== 'repeat' || middle.min > 0 || !areAlike(left, right)) return false;
  const { set, mayBeEmpty } = endSetOf(middle.body, 'first');
  return left.body.type !== 'chars' || middle.lazy || mayBeEmpty || set.overlaps(left.body.set);
}

/** Under any groups and repeats, which the crate merges. */
function isLazyLoop(node: Node): boolean {
  if (node.type === 'repeat' && node.lazy && node.max === Infinity) return true;
  return (node.type === 'repeat' || node.type === 'capture') && isLazyLoop(node.body);
}

/** `(x+?)*` runs as `(x+?)?`, and `(?:x+(?:yx+)?)+` as `x+(?:yx+)*`. */
function isCollapsed({ body, min, max, lazy }: Repeat): boolean {
  if (max > 1 && isLazyLoop(body)) return true;
  if (max !== Infinity || min > 1 || lazy || body.type !== 'sequence') return false;
  const [first, middle, third] = body.items;
  if (body.items.length === 3) return middle.type === 'repeat' && middle.min === 0 && areAlike(first, third);
  if (body.items.length !== 2 || middle.type !== 'repeat' || middle.body.type !== 'sequence') return false;
  return middle.max === 1 && middle.body.items.length > 0 && areAlike(first, middle.body.items.at(-1) as Node);
}
