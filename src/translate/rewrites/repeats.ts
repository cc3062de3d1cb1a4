// Repeats that a target cannot count as they are, or runs by another rule.
import { alternation, EMPTY, NEVER, repeat, sequence } from '../../pattern/build.js';
import { expandedSize, lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { childrenOf, contains, mapChildren, rewrite } from '../../pattern/walk.js';
import type { Syntax } from '../../syntax/spellings.js';
import { hasGroups, withoutGroups } from './groups.js';

// A repeat past the target's limit, as several. The language stays; so do the priorities when the
// body has one length and no groups.

const MOST_PIECES = 200;

export function splitLongRepeats(root: Node, syntax: Syntax): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'repeat' || !isTooLong(node, syntax)) return node;
    return split(node, limitFor(node, syntax)) ?? node;
  });
}

function isTooLong(node: Node, syntax: Syntax): boolean {
  return node.type === 'repeat' && countOf(node) > limitFor(node, syntax);
}

export function splittingKeepsPriorities(root: Node, syntax: Syntax): boolean {
  return !contains(root, (node) => {
    if (node.type !== 'repeat' || !isTooLong(node, syntax)) return false;
    const { min, max } = lengthRange(node.body);
    return hasGroups(node.body) || min === 0 || (min !== max && node.min !== node.max);
  });
}

function countOf({ min, max }: Repeat): number {
  return max === Infinity ? min : max;
}

function limitFor(node: Repeat, { maxRepeat, repeatsMultiply }: Syntax): number {
  return repeatsMultiply ? Math.max(1, Math.floor(maxRepeat / nestedCount(node.body))) : maxRepeat;
}

function nestedCount(node: Node): number {
  const inner = childrenOf(node).reduce((most, child) => Math.max(most, nestedCount(child)), 1);
  return node.type === 'repeat' ? inner * Math.max(1, countOf(node)) : inner;
}

function split(node: Repeat, limit: number): Node | undefined {
  if (countOf(node) / limit > MOST_PIECES) return undefined;
  const { body, min, max, lazy } = node;
  const copy = withoutGroups(body);
  if (copy !== body) {
    // The groups hold the last round, so that one is written apart.
    const earlier = split(repeat(copy, Math.max(0, min - 1), max - 1, lazy), limit);
    const whole = earlier && sequence([earlier, body]);
    return whole && min === 0 ? repeat(whole, 0, 1, lazy) : whole;
  }
  if (limit === 1 && max !== Infinity && max > min + 1) {
    // Nested, the optional rounds match a text in one way only.
    let optional: Node = EMPTY;
    for (let round = min; round < max; round++) optional = repeat(sequence([body, optional]), 0, 1, lazy);
    return sequence([...Array<Node>(min).fill(body), optional]);
  }
  const pieces: Node[] = [];
  let [needed, allowed] = [min, max];
  while (allowed > 0) {
    const least = Math.min(needed, limit);
    const most = allowed === Infinity && least === needed ? Infinity : Math.min(allowed, limit);
    pieces.push(least === 1 && most === 1 ? body : repeat(body, least, most, lazy));
    needed -= least;
    allowed = most === Infinity ? 0 : allowed - most;
  }
  return sequence(pieces);
}

const LARGEST = 5000;

/** musl miscounts a counted repeat inside other repeats, and RE2/J limits the product of their counts. */
export function withInnerCountsWrittenOut(root: Node): Node {
  const visit = (node: Node, inRepeat: boolean): Node => {
    const inner = mapChildren(node, (child) => visit(child, inRepeat || node.type === 'repeat'));
    if (inner.type !== 'repeat' || !inRepeat || (inner.min <= 1 && (inner.max === 1 || inner.max === Infinity)))
      return inner;
    const { min, max } = inner;
    const body = withoutGroups(inner.body);
    const rest = max === Infinity ? [repeat(body, 0, max)] : new Array(max - min).fill(repeat(body, 0, 1));
    return sequence([...new Array(min).fill(body), ...rest]);
  };
  return expandedSize(root) > LARGEST ? root : visit(root, false);
}

// Engines differ on a round of a repeat that matches nothing. These guesses say the source's rule
// in a form that has no such round.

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
export function nonEmpty(node: Node): Node | undefined {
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
