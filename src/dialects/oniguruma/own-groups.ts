// Oniguruma's conditionals, absence operators and callouts.

import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { itemNode, namedItem, spanOf } from '../../syntax/nodes.js';
import { readGroupReference } from '../../syntax/onig/names.js';
import { failUnclosed, readBody } from '../../syntax/onig/parse.js';
import { type Reading, skipIgnored } from '../../syntax/onig/reading.js';
import { readCallout } from './callout.js';

export const RANGE_CUTTER = 'the absence operator (?~|…)';

export function readOwnGroup(reading: Reading, start: number): Node | undefined {
  const { cursor } = reading;
  if (cursor.eat('?~')) return readAbsence(reading, start);
  return cursor.eat('?(') ? readConditional(reading, start) : readCallout(reading, start);
}

/** Unlike Ruby's, it stops where a match of its body starts, not just before that match ends. */
function readAbsence(reading: Reading, start: number): Node {
  const { cursor } = reading;
  const hasBar = cursor.eat('|');
  const body = readBody(reading, start);
  const span = cursor.spanFrom(start);
  const isCutter = hasBar && body.type !== 'alternation';
  const construct = isCutter ? RANGE_CUTTER : "Oniguruma's absence operator";
  const absence: Node = { type: 'absence', body, span: [...span] };
  // The engine tries the body in a loop that may take no round, so a call in it does not recur on every path.
  const draft: Node = { type: 'repeat', body: absence, min: 0, max: 1, lazy: false, span: [...span] };
  return reading.opaque(construct, span, [draft]);
}

function readConditional(reading: Reading, start: number): Node {
  const { cursor } = reading;
  const condition = readCondition(reading, start);
  const isEmpty = cursor.sees(')');
  if (isEmpty && !('groups' in condition)) cursor.fail('this conditional has a condition and nothing else', start);
  skipIgnored(reading);
  const opensWithGroup = cursor.sees('(?:');
  const body = readBody(reading, start);
  const span = cursor.spanFrom(start);
  const nothing: Node = { type: 'sequence', items: [], span: [span[1], span[1]] };
  const isGrouped = opensWithGroup && spanOf(body)[1] < span[1] - 1;
  const [yes, ...others] = isGrouped ? [body] : reading.branchesOf(body);
  if (isGrouped && body.type === 'alternation' && cursor.textFrom(spanOf(body)[1]).includes('{')) {
    reading.caveat("after {1}, the engine may read this group's alternatives as the branches of the conditional", span);
  }
  const no = others.length > 1 ? alternationOf(others) : (others[0] ?? nothing);
  if (!('groups' in condition)) {
    const draft = alternationOf([{ type: 'sequence', items: [condition, yes], span: [...span] }, no]);
    return reading.opaque('a conditional on an expression', span, [draft]);
  }
  // With no branches, it only asserts that the group has matched.
  const never: Node = itemNode(namedItem(CharSet.empty, spanOf(nothing)), CharSet.empty, false);
  const conditional: Node = { type: 'conditional', groups: condition.groups, yes, no: isEmpty ? never : no, span };
  if (!('hasLevel' in condition && condition.hasLevel)) return conditional;
  return reading.opaque('a condition with a recursion level', [...span], [conditional]);
}

function alternationOf(branches: Node[]): Node {
  const span: Span = [spanOf(branches[0])[0], spanOf(branches[branches.length - 1])[1]];
  return { type: 'alternation', branches, span };
}

/** The cursor is after `(?(`. */
function readCondition(reading: Reading, start: number): Node | { groups: number[]; hasLevel: boolean } {
  const { cursor } = reading;
  const opening = cursor.at - 1;
  if (cursor.sees('<') || cursor.sees("'")) {
    const reference = readGroupReference(reading);
    return cursor.eat(')') ? reference : cursor.fail('this condition is never closed with )', opening);
  }
  if (/[\d+-]/.test(cursor.peek())) {
    cursor.at = opening;
    const isNumber = cursor.eatMatch(/\([+-]?\d+(?:[+-]\d+)?\)/y);
    cursor.at = opening;
    if (isNumber) return readGroupReference(reading);
    cursor.at++;
  }
  if (cursor.done) failUnclosed(reading, start);
  return readCallout(reading, opening) ?? readBody(reading, opening);
}
