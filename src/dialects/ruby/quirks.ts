// Where Onigmo alone parts from the tree.
import { CharSet } from '../../pattern/char-set.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Absence, Node } from '../../pattern/tree.js';
import { allNodes, contains } from '../../pattern/walk.js';
import { greedyLoopIn, headOf } from '../../syntax/onig/quirks.js';
import { type Reading, spanOf } from '../../syntax/onig/reading.js';
import type { CallGraph } from '../../syntax/onig/recursion.js';
import { findEmptyReferenceQuirks } from './empty-reference.js';
import { findByteLengthQuirks } from './fold-quirks.js';

const PLAIN_TYPES: readonly Node['type'][] = ['chars', 'sequence', 'alternation', 'repeat'];

export function findQuirks(root: Node, reading: Reading, calls: CallGraph): void {
  if (contains(root, ({ type }) => type === 'backreference')) findEmptyReferenceQuirks(root, reading, calls);
  const hasLetters = reading.letters.size > 0;
  if (hasLetters) findByteLengthQuirks(root, reading);
  for (const node of allNodes(root)) {
    if (node.type === 'absence') checkAbsence(node, reading);
    if (node.type !== 'sequence' || !hasLetters) continue;
    for (let i = 1; i < node.items.length; i++) checkPossessive(node.items[i - 1], node.items[i], reading);
  }
}

/**
 * At each place, only the body's first match cuts the text short, not its shortest: `(?~a+)` takes "a" of
 * "aa". And the body runs on the text as cut so far, which assertions and groups can see.
 */
function checkAbsence(absence: Absence, reading: Reading): void {
  const { body } = absence;
  const isPlain = !mayBeEmpty(body) && !contains(body, ({ type }) => !PLAIN_TYPES.includes(type));
  if (isPlain && triesShortestFirst(body)) return;
  const message =
    'the absence operator is erratic unless its body is plain text, or alternatives of it, short ones first';
  reading.quirk(message, spanOf(absence), CharSet.all);
}

function triesShortestFirst(body: Node): boolean {
  const branches = body.type === 'alternation' ? body.branches : [body];
  let longest = 0;
  let initials = CharSet.empty;
  return branches.every((branch) => {
    const { min, max } = lengthRange(branch);
    const head = headOf(branch);
    const initial = head.type === 'chars' ? head.set : CharSet.all;
    const isInOrder = min === max && (min >= longest || !initial.overlaps(initials));
    longest = Math.max(longest, max);
    initials = initials.union(initial);
    return isInOrder;
  });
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
