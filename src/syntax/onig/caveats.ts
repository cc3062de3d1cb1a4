// Where both engines deviate from the tree. Each test is as narrow as it can be while it covers the fault.

import { CharSet } from '../../pattern/char-set.js';
import { characterSets, lengthRange } from '../../pattern/measure.js';
import type { Backreference, Conditional, Look, Node, Repeat } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, childrenOf, contains, isChoice } from '../../pattern/walk.js';
import { engineCaveat } from '../caveat.js';
import { spanOf } from '../nodes.js';
import { findDotStarCaveat } from './dot-star.js';
import { multiFoldsWithin, unevenCases } from './multi-folds.js';
import type { Reading } from './reading.js';
import type { CallGraph } from './recursion.js';

/** What can match nothing either everywhere or nowhere. */
const UNCONDITIONAL: readonly Node['type'][] = ['chars', 'sequence', 'alternation', 'repeat'];

/** `nodes` are all those of the finished tree, the root first. */
export function findSharedCaveats(nodes: readonly Node[], reading: Reading, calls: CallGraph): void {
  const references = nodes.filter((node) => node.type === 'backreference' || node.type === 'conditional');
  const referenced = new Set(references.flatMap((reference) => reference.groups));
  findDotStarCaveat(nodes[0], reading, calls);
  findEmptyRoundCaveats(nodes[0], false, reading, calls);
  for (const node of nodes) {
    if (node.type === 'look') checkLook(node, referenced, reading);
    else if (node.type === 'call' && calls.isRecursive(node)) checkRecursiveCall(node, referenced, reading);
  }
  const checkedCaseless = new Set<number>();
  for (const reference of references) {
    checkOpenGroup(reference, reading);
    if (reference.type !== 'backreference' || !reference.caseless) continue;
    const fresh = reference.groups.filter((group) => !checkedCaseless.has(group));
    for (const group of fresh) {
      checkedCaseless.add(group);
      checkCaselessReference(reference, calls.target(group), reading);
    }
  }
}

/**
 * Unless a repeat is small enough to be written out, an empty round ends it even below its least count, or
 * fails if a group in it was last empty elsewhere. That decides a match where the round was required.
 */
function findEmptyRoundCaveats(node: Node, isReentered: boolean, reading: Reading, calls: CallGraph): void {
  const isLoop = node.type === 'repeat' && node.max > 1;
  if (isLoop && node.min > (isReentered ? 0 : 1) && calls.mayBeEmpty(node.body)) {
    const isErratic = (inner: Node): boolean =>
      calls.step(inner, () =>
        inner.type === 'capture' ? calls.mayBeEmpty(inner) : node.min > 1 && !UNCONDITIONAL.includes(inner.type),
      );
    if (contains(node.body, isErratic)) {
      reading.caveat('the engine is erratic when a required round of this repeat matches nothing', node);
    }
  }
  for (const child of childrenOf(node)) findEmptyRoundCaveats(child, isReentered || isLoop, reading, calls);
}

function checkLook(look: Look, referenced: ReadonlySet<number>, reading: Reading): void {
  const inner = allNodes(look.body);
  const keep = inner.find((node) => node.type === 'keep');
  if (keep) reading.caveat('\\K inside a lookaround can start a match after its end', keep, CharSet.all, 'span');
  if (!look.behind) return;
  const groups = inner.flatMap((node) => (node.type === 'capture' ? node.index : []));
  if (groups.length === 0 || !inner.some(isChoice)) return;
  const isReferenced = groups.some((group) => referenced.has(group));
  const { min, max } = lengthRange(look.body);
  if (!isReferenced && min === max) return;
  const message = 'what a group inside this lookbehind holds depends on the order in which the engine tries it';
  const caveat = engineCaveat(message, look, CharSet.all, isReferenced ? 'match' : 'captures');
  reading.caveats.push({ ...caveat, cause: 'lookbehind-groups' });
}

function checkRecursiveCall(call: Node, referenced: ReadonlySet<number>, reading: Reading): void {
  const depth = reading.flavour.deepestCall;
  if (depth) {
    const caveat = engineCaveat(`the engine fails a call that is over ${depth} deep`, call);
    reading.caveats.push({ ...caveat, cause: 'call-depth', depth });
  }
  if (reading.groupCount === 0) return;
  const message = 'the engine mixes up the groups of different levels of a recursion';
  const caveat = engineCaveat(message, call, CharSet.all, referenced.size > 0 ? 'match' : 'captures');
  reading.caveats.push({ ...caveat, cause: 'recursive-groups' });
}

/** A group that is open, or that a failed attempt went through, is neither set nor unset to the engine. */
function checkOpenGroup(reference: Backreference | Conditional, reading: Reading): void {
  const [at] = spanOf(reference);
  const isUnsettled = (group: number): boolean => {
    const [start, end] = spanOf(reading.captures.get(group) ?? reference);
    return at < end && (start <= at || reference.type === 'conditional');
  };
  if (reference.groups.some(isUnsettled)) {
    reading.caveat('this refers to a group that has not closed yet', reference);
  }
}

/** The engines compare folded texts, but measure them in bytes before folding. */
function checkCaselessReference(reference: Backreference, group: Node, reading: Reading): void {
  const isOpenEnded = contains(group, ({ type }) => ['call', 'backreference', 'opaque', 'absence'].includes(type));
  const captured = isOpenEnded ? CharSet.all : foldSimple(CharSet.unionOf(characterSets(group)));
  const characters = unevenCases(captured).union(multiFoldsWithin(captured));
  if (characters.isEmpty) return;
  reading.caveats.push({
    code: 'multi-character-fold',
    message: 'with case ignored, this backreference is erratic on letters whose cases differ in length',
    span: spanOf(reference),
    characters,
    level: 'match',
  });
}

/** The greedy, unbounded repeat that `node` is, but for capture groups around it. */
export function greedyLoopIn(node: Node): Repeat | undefined {
  if (node.type === 'capture') return greedyLoopIn(node.body);
  return node.type === 'repeat' && !node.lazy && node.max === Infinity ? node : undefined;
}

/** The innermost node that every match of `node` starts with. The engines tune a repeat before it to that. */
export function headOf(node: Node): Node {
  if (node.type === 'sequence') return node.items.length > 0 ? headOf(node.items[0]) : node;
  const isEntered =
    node.type === 'capture' ||
    node.type === 'atomic' ||
    (node.type === 'repeat' && node.min > 0) ||
    (node.type === 'look' && !node.behind && !node.negated);
  return isEntered ? headOf(node.body) : node;
}
