// Where Onigmo alone disagrees with the tree.

import { ASCII, CharSet } from '../../pattern/char-set.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import { lazily } from '../../pattern/memo.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Absence, Chars, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, branchesOf, contains } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { spanOf } from '../../syntax/nodes.js';
import { greedyLoopIn, headOf } from '../../syntax/onig/caveats.js';
import type { Reading } from '../../syntax/onig/reading.js';
import type { CallGraph } from '../../syntax/onig/recursion.js';
import { has } from '../../syntax/releases.js';
import { findEmptyReferenceCaveats } from './empty-reference.js';
import { findByteLengthCaveats } from './fold-caveats.js';
import { CHANGES } from './releases.js';

const PLAIN_TYPES: readonly Node['type'][] = ['chars', 'sequence', 'alternation', 'repeat'];
const UPPER_LATIN_1 = CharSet.range(0x80, 0xff);
const latin1Cases = lazily(() => foldSimple(UPPER_LATIN_1));

export function findCaveats(root: Node, reading: Reading, calls: CallGraph, text: PatternText): void {
  if (contains(root, ({ type }) => type === 'backreference')) findEmptyReferenceCaveats(root, reading, calls);
  const hasLetters = reading.letters.size > 0;
  const nodes = allNodes(root);
  const hasFolds = hasLetters || nodes.some((node) => node.type === 'alternation' && node.origin === 'fold');
  if (hasFolds) findByteLengthCaveats(root, reading, text);
  for (const node of nodes) {
    if (node.type === 'absence') checkAbsence(node, reading);
    if (node.type === 'chars' && !reading.options.asciiCase) checkLatin1Cases(node, reading);
    if (node.type !== 'sequence' || !hasLetters) continue;
    for (let i = 1; i < node.items.length; i++) checkPossessive(node.items[i - 1], node.items[i], reading);
  }
}

/** The tree has 3.4's reading of `/[éx]/i`, which misses `É`. Ruby 4.0 has mended that. */
function checkLatin1Cases(node: Chars, reading: Reading): void {
  const { set, spelling } = node;
  if (!spelling?.caseless || spelling.form === 'literal' || spelling.form === 'dot') return;
  const negated = spelling.negated || (spelling.form !== 'bracket' && spelling.items[0]?.property?.negated);
  const members = (negated ? set.complement() : set).minus(ASCII);
  const missed = foldSimple(members.intersect(latin1Cases())).intersect(UPPER_LATIN_1).minus(members);
  if (missed.isEmpty || !has(CHANGES.latin1Cases, spanOf(node))) return;
  const example = String.fromCodePoint(missed.first as number);
  const message = `with case ignored, ${example} is a member of this class in Ruby 4.0, but not in 3.4`;
  reading.caveats.push({ ...engineCaveat(message, node, missed), code: 'ruby-version', except: missed });
}

/**
 * At each place, only the body's first match cuts the text short, not its shortest: `(?~a+)` matches "a" of
 * "aa". And the body runs on the text as cut so far, which assertions and groups can see.
 */
function checkAbsence(absence: Absence, reading: Reading): void {
  const { body } = absence;
  const isPlain = !mayBeEmpty(body) && !contains(body, ({ type }) => !PLAIN_TYPES.includes(type));
  if (isPlain && triesShortestFirst(body)) return;
  const message =
    'the absence operator is erratic unless its body is plain text, or alternatives of it, short ones first';
  reading.caveat(message, absence);
}

function triesShortestFirst(body: Node): boolean {
  let longest = 0;
  let initials = CharSet.empty;
  return branchesOf(body).every((branch) => {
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
  reading.caveat('the engine makes this repeat possessive, overlooking one case of a letter', repeat, shared);
}
