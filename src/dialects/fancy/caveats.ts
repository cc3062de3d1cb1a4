// Where fancy-regex does not do what the tree says. Most of it comes of how it simplifies a pattern.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { lengthRange } from '../../pattern/measure.js';
import { rimOf } from '../../pattern/neighbours.js';
import { sameShape } from '../../pattern/shape.js';
import type { Caveat, Node, Repeat } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { Factoring } from '../rust/factoring.js';

export function findCaveats(root: Node): Caveat[] {
  const commits = contains(root, ({ type }) => type === 'atomic' || type === 'backreference' || type === 'conditional');
  const factoring = new Factoring();
  const caveats: Caveat[] = [];
  const caveat = (node: Node, message: string, level: Caveat['level'] = commits ? 'match' : 'span'): void => {
    caveats.push(engineCaveat(message, node.span as Span, CharSet.all, level));
  };
  for (const node of allNodes(root)) {
    if (node.type === 'alternation' && factoring.alternation(node.branches, node.span as Span).type !== 'alternation') {
      caveat(node, 'fancy-regex may lift the common start out of these branches, which changes the match that wins');
    } else if (node.type === 'sequence' && node.items.some((_, at, items) => isRearranged(items.slice(at, at + 3)))) {
      caveat(node, 'fancy-regex rearranges an optional part between two like repeats, which can change the match');
    } else if (node.type === 'repeat' && isCollapsed(node)) {
      caveat(node, 'fancy-regex merges these nested repeats, which can change what they match', 'match');
    } else if (node.type === 'look' && node.behind && hasVariedLength(node.body) && contains(node.body, looksAhead)) {
      caveat(
        node,
        'in a lookbehind of varying length, fancy-regex may test this without the text that follows',
        'match',
      );
    } else if (node.type === 'backreference' && node.groups.length > 1) {
      caveat(node, 'fancy-regex refers to just one of the groups that share this name', 'match');
    } else if (node.type === 'conditional' && (node.groups.length > 1 || [node.yes, node.no].every(isEmpty))) {
      caveat(node, 'fancy-regex reads this conditional in a way of its own', 'match');
    }
  }
  return caveats;
}

function looksAhead(node: Node): boolean {
  return node.type === 'look' && !node.behind;
}

/** As the crate judges it, to which a repeat of nothing varies too. */
function hasVariedLength(node: Node): boolean {
  if (node.type === 'look') return false;
  const { min, max } = lengthRange(node);
  return min < max || (node.type === 'repeat' && node.min < node.max) || childrenOf(node).some(hasVariedLength);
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
  const { set, mayBeEmpty } = rimOf(middle.body, 'first');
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
