// Where Onigmo alone parts from the tree.
import { CharSet } from '../../pattern/char-set.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Absence, Node } from '../../pattern/tree.js';
import { allNodes, contains } from '../../pattern/walk.js';
import { isDotRepeat } from '../onig/dot-star.js';
import { greedyLoopIn, headOf } from '../onig/heads.js';
import { type Reading, spanOf } from '../onig/reading.js';
import { findByteLengthQuirks } from './fold-quirks.js';

const PLAIN_TYPES: readonly Node['type'][] = ['chars', 'sequence', 'alternation', 'repeat'];

export function findQuirks(root: Node, reading: Reading): void {
  const hasLetters = reading.letters.size > 0;
  if (hasLetters) findByteLengthQuirks(root, reading);
  for (const node of allNodes(root)) {
    if (node.type === 'absence') checkAbsence(node, reading);
    if (node.type !== 'sequence' || !hasLetters) continue;
    for (let i = 1; i < node.items.length; i++) checkPossessive(node.items[i - 1], node.items[i], reading);
  }
}

/** The engine runs the body on a text that it keeps cutting shorter, which assertions and groups can see. */
function checkAbsence(absence: Absence, reading: Reading): void {
  if (
    mayBeEmpty(absence.body) ||
    contains(absence.body, (node) => !PLAIN_TYPES.includes(node.type) || isDotRepeat(node))
  ) {
    const message = 'the absence operator is erratic on a body that can be empty, or holds .*, a group or an assertion';
    reading.quirk(message, spanOf(absence), CharSet.all);
  }
}

/**
 * A greedy repeat gives nothing back when what follows cannot start like its body. The engine looks at
 * only one case of a caseless letter to decide that, so `[A-Z]+(?i:x)` fails on "AX".
 */
function checkPossessive(before: Node, after: Node, reading: Reading): void {
  const repeat = greedyLoopIn(before);
  if (!repeat || repeat.min > 1) return;
  const heads = [headOf(repeat.body), headOf(after)].filter((head) => head.type === 'chars');
  const letter = heads.find((head) => reading.letters.has(head));
  const other = heads.find((head) => !reading.letters.has(head));
  if (!letter || !other || other.spelling?.form === 'dot') return;
  const shared = letter.set.intersect(other.set);
  const lowerCase = letter.set.intersect(CharSet.range(0x61, 0x7a));
  if (shared.isEmpty || (lowerCase.isEmpty ? letter.set : lowerCase).isSubsetOf(other.set)) return;
  reading.quirk('the engine makes this repeat possessive, overlooking one case of a letter', spanOf(repeat), shared);
}
