// Backreferences and calls, as they are read. They are checked once every group is known.
import type { Node } from '../../pattern/tree.js';
import { readCallTarget, readGroupReference } from './names.js';
import { readNumber } from './number.js';
import type { Reading } from './reading.js';

const MAX_DECIMAL_BACKREFERENCE = 1000;
const NAMED_OPENING = /[kg](?=[<'])/y;

/** The cursor is after the backslash, which is at `start`; it stays there if the escape is no reference. */
export function readReference(reading: Reading, start: number): Node | undefined {
  const { cursor } = reading;
  const group = /[1-9]/.test(cursor.peek()) ? readNumber(reading) : undefined;
  if (group !== undefined) {
    // A number above 9 is octal unless that many groups have opened.
    if (group <= 9 || group <= Math.min(reading.groupCount, MAX_DECIMAL_BACKREFERENCE)) {
      return backreference(reading, start, [group], true);
    }
    cursor.at = start + 1;
    return undefined;
  }
  const opening = cursor.eatMatch(NAMED_OPENING);
  if (!opening) return undefined;
  if (opening[0] === 'g') return readCall(reading, start);
  const { groups, byNumber, hasLevel } = readGroupReference(reading);
  const node = backreference(reading, start, groups.reverse(), byNumber);
  return hasLevel ? reading.opaque('a backreference with a recursion level', cursor.spanFrom(start), [node]) : node;
}

function backreference(reading: Reading, start: number, groups: number[], byNumber: boolean): Node {
  const span = reading.cursor.spanFrom(start);
  if (byNumber) reading.byNumber.push(span);
  return { type: 'backreference', groups, caseless: reading.options.ignoreCase, span };
}

function readCall(reading: Reading, start: number): Node {
  const target = readCallTarget(reading);
  const span = reading.cursor.spanFrom(start);
  const call: Node = { type: 'call', group: 'group' in target ? target.group : 0, span };
  if ('name' in target) reading.callNames.set(call, target.name);
  else if (target.group > 0) reading.byNumber.push(span);
  return call;
}
