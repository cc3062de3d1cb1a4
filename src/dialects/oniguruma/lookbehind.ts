// Oniguruma's lookbehind may vary in length, but may not look ahead.

import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Look, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains, itemsOf } from '../../pattern/walk.js';
import { spanOf } from '../../syntax/nodes.js';
import { groupsUsedBy } from '../../syntax/onig/numbering.js';
import { encloses, type Reading, reject } from '../../syntax/onig/reading.js';
import type { CallGraph } from '../../syntax/onig/recursion.js';
import { RANGE_CUTTER } from './own-groups.js';

const MAX_LENGTH = 65_535;

export function checkLookbehind(look: Look, reading: Reading, calls: CallGraph): void {
  const nodes = allNodes(look.body);
  const branches = look.body.type === 'alternation' && !look.body.origin ? look.body.branches : [look.body];
  for (const node of branches.flatMap(measuredParts).flatMap(referencesIn)) checkMeasurable(node, look, reading, calls);
  const { min, max } = lengthRange(look.body);
  if (min > MAX_LENGTH || (max > MAX_LENGTH && max < Infinity)) {
    reject(`a lookbehind cannot be longer than ${MAX_LENGTH} characters`, look);
  }
  const allOptional = branches.find(isAllOptional);
  if (allOptional) reject('the engine cannot compile a lookbehind whose parts are all optional', allOptional);
  // To the engine an open repeat varies in length, even one of nothing, as in `(?<=(\b)+)`.
  const varies =
    branches.map(lengthRange).some((range) => range.min < range.max) ||
    nodes.some((node) => node.type === 'repeat' && node.max === Infinity);
  const erratic = nodes.find((node) => isErratic(node, varies, min === 0) && !isPlainReference(node, look, calls));
  if (erratic) {
    const message = 'inside a lookbehind, the engine does not always run this as it does outside';
    reading.caveat(message, erratic);
  }
}

/** A lookbehind whose length varies may not read past its end, so at the start of the text `\b` sees no word. */
function isErratic(node: Node, varies: boolean, mayBeAtStart: boolean): boolean {
  switch (node.type) {
    case 'call':
    case 'backreference':
    case 'conditional':
      return true;
    case 'look':
      return node.negated && mayBeEmpty(node.body);
    case 'atomic':
      return varies;
    case 'boundary':
      return varies && mayBeAtStart;
    default:
      return varies && mayBeAtStart && node.type === 'line' && node.edge === 'end';
  }
}

/** The engine takes its length from its group, which goes wrong unless that is some text from before the lookbehind. */
function isPlainReference(node: Node, look: Look, calls: CallGraph): boolean {
  if (node.type !== 'backreference' || node.caseless || node.groups.length > 1) return false;
  const group = calls.target(node.groups[0]);
  const items = itemsOf(look.body);
  const isText = !mayBeEmpty(group) && referencesIn(group).length === 0 && spanOf(group)[1] <= spanOf(look)[0];
  return isText && items.includes(node) && items.every(({ type }) => type === 'chars' || type === 'backreference');
}

function isAllOptional(branch: Node): boolean {
  if (branch.type !== 'sequence' || branch.items.length < 2) return false;
  return branch.items.every((item, index) => isDroppable(item) || (index > 0 && isAllOptional(item)));
}

/** At the start of a lookbehind, the engine drops an optional repeat of something simple. */
function isDroppable(node: Node): boolean {
  if (node.type !== 'repeat' || node.min > 0) return false;
  const { body } = node;
  // A short text with a fixed count has been written out by then.
  const isWrittenOut = body.type === 'repeat' && body.min === body.max && body.min > 1 && lengthRange(body).max <= 100;
  return body.type === 'chars' || isReference(body) || isPlainText(isWrittenOut ? body.body : body);
}

/** One with a recursion level is drafted inside a sequence of the same span. */
function isReference(node: Node): boolean {
  const [inner] = itemsOf(node);
  return inner?.type === 'backreference' && String(inner.span) === String(node.span);
}

function isPlainText(node: Node): boolean {
  const isLiteral = (item: Node): boolean =>
    item.type === 'chars' && item.spelling?.form === 'literal' && item.set.size === 1;
  return node.type === 'sequence' ? node.items.length > 1 && node.items.every(isLiteral) : isLiteral(node);
}

function measuredParts(branch: Node): Node[] {
  const items = itemsOf(branch);
  const first = items.findIndex((item) => !isDroppable(item));
  return first < 0 ? [] : items.slice(first);
}

function referencesIn(node: Node): Node[] {
  if (node.type === 'call' || node.type === 'backreference') return [node];
  return node.type === 'repeat' && node.max === 0 ? [] : childrenOf(node).flatMap(referencesIn);
}

/** The engine cannot measure caseless text that it has not come to yet. */
function checkMeasurable(reference: Node, look: Look, reading: Reading, calls: CallGraph): void {
  if (reference.type === 'call' && calls.isRecursive(reference)) return;
  const isPending = (node: Node): boolean =>
    calls.step(node, () => reading.letters.has(node) && spanOf(node)[0] >= spanOf(look)[1]);
  const groups = groupsUsedBy(reference).map((group) => calls.target(group));
  if (!groups.some((group) => encloses(group, reference)) && groups.some((group) => contains(group, isPending))) {
    reject('a lookbehind cannot refer to a later group that holds text with case ignored', reference);
  }
}

export function refusedBehind(node: Node, look: Look, reading: Reading): string | undefined {
  if (reading.unmodelled.get(spanOf(node)) === RANGE_CUTTER) return RANGE_CUTTER;
  return node.type === 'look' && node.negated && !look.negated
    ? 'a negative lookbehind, when it is positive'
    : undefined;
}
