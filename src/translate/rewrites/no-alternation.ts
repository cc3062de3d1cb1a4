// POSIX's BRE has no alternation. These are guesses at a tree without one; the proof decides whether each holds.
import { isAssertion } from '../../pattern/assertions.js';
import { ANY_TEXT, alternation, chars, EMPTY, repeat, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import { expandedSize, mayBeEmpty } from '../../pattern/measure.js';
import { sameShape } from '../../pattern/shape.js';
import type { Chars, Node, Repeat } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';
import { fitToEre } from './ere.js';
import { readsGroups, withoutGroups } from './groups.js';

/** Branches are joined pair by pair, which takes cubic time. */
const MOST_BRANCHES = 24;

type Side = 'start' | 'end';

/** `root` with its alternations as classes, optional parts and stars, and its outer anchors outside all groups. */
export function withoutAlternation(root: Node, alphabet: CharSet): Node {
  const joined = rewrite(fitToEre(root, alphabet, true), (node) => {
    if (node.type === 'alternation') return choice(node.branches.map(itemsOf), alphabet);
    return node.type === 'repeat' && node.min === 0 && node.max === Infinity ? starred(node) : node;
  });
  return anchorOutside(anchorOutside(joined, 'start'), 'end');
}

/** The same where only whether a search matches counts, so that the pattern's edges may match more or less. */
export function searchWithoutAlternation(root: Node, alphabet: CharSet): Node {
  const plain = fitToEre(readsGroups(root) ? root : withoutGroups(root), alphabet, false);
  return withoutAlternation(loosened(loosened(plain, 'start'), 'end'), alphabet);
}

function itemsOf(node: Node): Node[] {
  return node.type === 'sequence' ? node.items.flatMap(itemsOf) : [node];
}

/** The list from `side` inwards, and back again. */
function from(side: Side, items: readonly Node[]): Node[] {
  return side === 'start' ? [...items] : items.toReversed();
}

function isEdge(node: Node | undefined, side: Side): boolean {
  return node?.type === 'anchor' && node.kind === (side === 'start' ? 'textStart' : 'textEnd');
}

function choice(branches: readonly Node[][], alphabet: CharSet): Node {
  const left = branches.filter((branch) => branch.length > 0);
  if (left.length === 0) return EMPTY;
  if (left.length < branches.length) return optional(choice(left, alphabet));
  if (left.length === 1) return sequence(left[0]);
  if (left.every(([first, second]) => first.type === 'chars' && !second)) {
    return chars(CharSet.unionOf(left.map(([only]) => (only as Chars).set)));
  }
  for (const side of ['start', 'end'] as const) {
    const lists = left.map((branch) => from(side, branch));
    const [[shared]] = lists;
    if (!lists.every(([outer]) => sameShape(outer, shared, { alphabet }))) continue;
    const rest = choice(
      lists.map((list) => from(side, list.slice(1))),
      alphabet,
    );
    return sequence(from(side, [shared, rest]));
  }
  return joinedPairwise(left, alphabet) ?? alternation(left.map(sequence));
}

function joinedPairwise(branches: readonly Node[][], alphabet: CharSet): Node | undefined {
  if (branches.length < 3 || branches.length > MOST_BRANCHES) return undefined;
  for (const [index, first] of branches.entries()) {
    for (const second of branches.slice(index + 1)) {
      const pair = choice([first, second], alphabet);
      if (contains(pair, ({ type }) => type === 'alternation')) continue;
      const others = branches.filter((branch) => branch !== first && branch !== second);
      return choice([itemsOf(pair), ...others], alphabet);
    }
  }
  return undefined;
}

function optional(node: Node): Node {
  return node.type === 'repeat' && node.min <= 1 ? { ...node, min: 0 } : repeat(node, 0, 1);
}

/** `(a|b)*` is `a*(ba*)*`, and `(a|b|c)*` is `(a?b?c?)*`. */
function starred(node: Repeat): Node {
  const body = node.body.type === 'capture' ? node.body.body : node.body;
  if (body.type !== 'alternation') return node;
  const star = (part: Node): Node =>
    repeat(part.type === 'repeat' && part.min <= 1 && part.max > 0 ? part.body : part, 0, Infinity);
  if (body.branches.length > 2) return star(sequence(body.branches.map(optional)));
  const [short, long] = body.branches.toSorted((a, b) => expandedSize(a) - expandedSize(b));
  return sequence([star(short), star(sequence([long, star(short)]))]);
}

/** A search may skip what is optional at its edge, and `(^|x)` there is `^(.*x)?`. */
function loosened(node: Node, side: Side): Node {
  const [outer, ...rest] = from(side, itemsOf(node));
  if (!outer) return node;
  if (
    mayBeEmpty(outer) &&
    !contains(outer, (part) => isAssertion(part) || part.type === 'capture' || readsGroups(part))
  ) {
    return loosened(sequence(from(side, rest)), side);
  }
  const withOuter = (...parts: Node[]): Node => sequence(from(side, [...parts, ...rest]));
  if (outer.type === 'repeat' && outer.min === 1 && outer.body.type === 'alternation')
    return loosened(withOuter(outer.body), side);
  if (outer.type !== 'alternation') return node;
  const lists = outer.branches.map((branch) => from(side, itemsOf(loosened(branch, side))));
  const edge = lists.find(([first]) => isEdge(first, side))?.[0];
  const reaching = lists.map((list) => (!edge ? list : isEdge(list[0], side) ? list.slice(1) : [ANY_TEXT, ...list]));
  return withOuter(...(edge ? [edge] : []), alternation(reaching.map((list) => sequence(from(side, list)))));
}

/** `(^a)` as `^(a)`, and `^^` as `^`: a BRE has anchors only at its two ends. */
function anchorOutside(node: Node, side: Side): Node {
  const items = from(side, itemsOf(node));
  let edge: Node | undefined;
  while (isEdge(items[0], side)) edge = items.shift();
  if (items[0]?.type === 'capture') {
    const [first, ...inner] = from(side, itemsOf(anchorOutside(items[0].body, side)));
    if (isEdge(first, side)) [edge, items[0]] = [first, { ...items[0], body: sequence(from(side, inner)) }];
  }
  return edge ? sequence(from(side, [edge, ...items])) : node;
}
