// Onigmo's conditionals and its absence operator.

import type { Node } from '../../pattern/tree.js';
import { sequenceAt } from '../../syntax/nodes.js';
import { readGroupReference } from '../../syntax/onig/names.js';
import { readBody } from '../../syntax/onig/parse.js';
import type { Reading } from '../../syntax/onig/reading.js';

const NUMBER = /(\d+)\)/y;

export function readOwnGroup(reading: Reading, start: number): Node | undefined {
  const { cursor } = reading;
  if (cursor.eat('?~')) return { type: 'absence', body: readBody(reading, start), span: cursor.spanFrom(start) };
  return cursor.eat('?(') ? readConditional(reading, start) : undefined;
}

/** The engine splits whatever alternation it finds in the body, so `(?(1)(?:a|b))` is `(?(1)a|b)`. */
function readConditional(reading: Reading, start: number): Node {
  const { cursor } = reading;
  const groups = [readCondition(reading, start)];
  const body = readBody(reading, start);
  const span = cursor.spanFrom(start);
  const [yes, no = sequenceAt([], [span[1], span[1]]), third] = reading.branchesOf(body);
  if (third) cursor.fail('a conditional has at most two alternatives', start);
  if (yes !== body && body.type === 'alternation' && body.origin === 'fold') {
    reading.caveat("the engine reads this class's longer texts as the other branch, or rejects it", body);
  }
  return { type: 'conditional', groups, yes, no, span };
}

/** Of the groups that share a name, only the first is looked at. */
function readCondition(reading: Reading, start: number): number {
  const { cursor } = reading;
  const number = Number(cursor.eatMatch(NUMBER)?.[1]);
  if (number > 0) {
    reading.byNumber.push(cursor.spanFrom(start));
    return number;
  }
  const isBracketed = Number.isNaN(number) && (cursor.sees('<') || cursor.sees("'"));
  const reference = isBracketed ? readGroupReference(reading) : undefined;
  if (!reference || !cursor.eat(')')) {
    return cursor.fail("a condition is a group's number, or its name in <>, as in (?(1)…) and (?(<name>)…)", start);
  }
  return reference.groups[0];
}
