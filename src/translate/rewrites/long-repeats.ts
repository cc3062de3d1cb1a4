// A repeat past the target's limit, as several. The language stays; so do the priorities when the
// body has one length and no groups.

import { repeat, sequence } from '../../pattern/build.js';
import { lengthRange } from '../../pattern/measure.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { childrenOf, contains, rewrite } from '../../pattern/walk.js';
import type { Syntax } from '../../syntax/spellings.js';
import { hasGroups, withoutGroups } from './groups.js';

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
