// Assertions that the neighbours or the alphabet decide, or narrow to something that the target has.
// Exact at every level: the rest of the tree stays as it is.

import { chars, EMPTY, NEVER, TEXT_START } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { LineAnchor, Look, Node, WordBoundary } from '../../pattern/tree.js';
import { hasGroups } from '../rewrites/groups.js';
import { type Direction, itemsOf } from './direction.js';
import { expressGuard, type Guard, guardOf, lookOf, wordStatus } from './guard.js';
import { ANYTHING, canBeSkipped, EDGE, type Surroundings, sideOf } from './surroundings.js';
import type { Task } from './task.js';

export function decideAssertion(node: Node, around: Surroundings, task: Task): Node {
  const decided = decide(node, around, task);
  return decided === node || node.span === undefined ? decided : { ...decided, span: node.span };
}

function decide(node: Node, around: Surroundings, task: Task): Node {
  switch (node.type) {
    case 'anchor':
      if (node.kind === 'searchStart') return TEXT_START;
      if (around.ahead.chars.has(0x0a) && task.alphabet.has(0x0a)) return node;
      return expressGuard({ direction: 'ahead', ...EDGE }, around, task) ?? node;
    case 'line':
      return decideLine(node, around, task);
    case 'boundary':
      return decideBoundary(node, around, task);
    case 'look':
      return decideLook(node, around, task);
    case 'absence':
      if (node.body.type !== 'chars') return node;
      return { type: 'repeat', body: chars(node.body.set.complement()), min: 0, max: Infinity, lazy: false };
    default:
      return node;
  }
}

function decideLine(node: LineAnchor, around: Surroundings, task: Task): Node {
  const meets = (direction: Direction, set: CharSet) => around[direction].chars.intersect(set).overlaps(task.alphabet);
  const notAtEnd = node.notAtEnd && around.ahead.edge && meets('behind', node.terminators);
  const crlf = node.crlf && meets('behind', CharSet.of(0x0d)) && meets('ahead', CharSet.of(0x0a));
  if (notAtEnd || crlf) return node;
  const plain: LineAnchor = { type: 'line', edge: node.edge, terminators: node.terminators };
  if (!task.isForeign(plain)) return plain;
  return expressGuard(guardOf(plain) as Guard, around, task) ?? (node.notAtEnd || node.crlf ? plain : node);
}

const HOLDS: Record<WordBoundary['kind'], (wordBehind: boolean, wordAhead: boolean) => boolean> = {
  any: (behind, ahead) => behind !== ahead,
  none: (behind, ahead) => behind === ahead,
  start: (behind, ahead) => !behind && ahead,
  end: (behind, ahead) => behind && !ahead,
  halfStart: (behind) => !behind,
  halfEnd: (_, ahead) => !ahead,
};

function decideBoundary(node: WordBoundary, around: Surroundings, task: Task): Node {
  for (const direction of ['behind', 'ahead'] as const) {
    const far = wordStatus(around[direction === 'ahead' ? 'behind' : 'ahead'], node.word, task);
    const outcomes = (near: boolean) =>
      new Set(
        far.map((other) => (direction === 'ahead' ? HOLDS[node.kind](other, near) : HOLDS[node.kind](near, other))),
      );
    const [onWord, offWord] = [outcomes(true), outcomes(false)];
    if (onWord.size > 1 || offWord.size > 1) continue;
    if (onWord.has(true) === offWord.has(true)) return onWord.has(true) ? EMPTY : NEVER;
    const guard = { direction, chars: onWord.has(true) ? node.word : node.word.complement(), edge: offWord.has(true) };
    return expressGuard(guard, around, task) ?? lookOf(guard);
  }
  return node;
}

function decideLook(node: Look, around: Surroundings, task: Task): Node {
  const guard = guardOf(node);
  if (guard !== undefined) return expressGuard(guard, around, task) ?? node;
  if (hasGroups(node) && task.needsGroups) return node;
  if (canBeSkipped(node.body)) return node.negated ? NEVER : EMPTY;
  const direction = node.behind ? 'behind' : 'ahead';
  const wanted = sideOf(itemsOf(node.body, direction), direction, ANYTHING, task);
  const near = around[direction];
  if ((wanted.edge && near.edge) || wanted.chars.intersect(near.chars).overlaps(task.alphabet)) return node;
  return node.negated ? EMPTY : NEVER;
}
