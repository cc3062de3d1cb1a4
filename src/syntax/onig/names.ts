// Group names, and the backreferences and calls that use them or a number. They are checked once every group is known.

import type { Node } from '../../pattern/tree.js';
import { wordTable } from './named-classes.js';
import { type Reading, readNumber } from './reading.js';

/** What stands between the brackets of `\k<…>`, `\g<…>` or a condition. */
export type Target = { name: string } | { group: number };

const CLOSERS: Readonly<Record<string, string>> = { '<': '>', "'": "'", '(': ')' };
const MAX_DECIMAL_BACKREFERENCE = 1000;
const NAMED_OPENING = /[kg](?=[<'])/y;
const MAX_NUMBER = 0x7fffffff;

/** The cursor is at the opening bracket or quote. */
export function readDefinedName(reading: Reading): string {
  const { cursor, flavour } = reading;
  const start = cursor.at;
  const name = readDelimited(reading);
  const startsAsNumber = flavour.anyDigits ? /^[\p{Nd}-]/u.test(name) : /^[0-9+-]/.test(name);
  if (startsAsNumber) cursor.fail(`a group's name cannot start with ${firstOf(name)}`, start);
  checkCharacters(reading, firstOf(name), start);
  return name;
}

/** The target of a call, which may be group 0 or lie ahead. */
function readCallTarget(reading: Reading): Target {
  const { cursor, flavour } = reading;
  const start = cursor.at;
  const text = readDelimited(reading);
  if (text === '0') return { group: 0 };
  const target = targetOf(reading, text, start, true);
  if ('group' in target && target.group < (flavour.forwardReferences ? 0 : 1)) {
    cursor.fail(`there is no group ${text}`, start);
  }
  return target;
}

/** The groups of a backreference or condition; a name stands for those that have it so far. */
export function readGroupReference(reading: Reading): { groups: number[]; byNumber: boolean; hasLevel: boolean } {
  const { cursor, flavour, groupsByName } = reading;
  const start = cursor.at;
  const whole = readDelimited(reading);
  const [, text, level] = /^(.[^+-]*)(.*)$/su.exec(whole) as RegExpExecArray;
  if (level !== '' && !(/^[+-]\d+$/.test(level) && Math.abs(Number(level)) <= MAX_NUMBER)) {
    cursor.fail(`${level} is not a recursion level`, start);
  }
  const target = targetOf(reading, text, start, flavour.forwardReferences);
  const hasLevel = level !== '';
  if ('group' in target) {
    if (target.group < 1) cursor.fail(`there is no group ${text}`, start);
    return { groups: [target.group], byNumber: true, hasLevel };
  }
  checkCharacters(reading, text, start);
  const groups = groupsByName.get(text) ?? cursor.fail(`no group before this is called '${text}'`, start);
  reading.expand(groups.length, cursor.spanFrom(start));
  return { groups: [...groups], byNumber: false, hasLevel };
}

function targetOf(reading: Reading, text: string, start: number, countsForwards?: boolean): Target {
  const { cursor, flavour, groupCount } = reading;
  const isNumber = /^[0-9-]/.test(text) || (countsForwards && text.startsWith('+'));
  if (!isNumber && !(flavour.anyDigits && /^\p{Nd}/u.test(text))) {
    return { name: text };
  }
  const number = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN;
  const isRelative = /^[+-]/.test(text);
  if (!(Math.abs(number) <= MAX_NUMBER) || (isRelative && number === 0)) {
    cursor.fail(`'${text}' is neither a group's name nor its number`, start);
  }
  return { group: isRelative ? groupCount + number + (number < 0 ? 1 : 0) : number };
}

/** A name's first character may be anything but the closer; after it, a `)` cuts the name short. */
function readDelimited({ cursor }: Reading): string {
  const start = cursor.at;
  const closer = CLOSERS[cursor.peek()];
  cursor.at++;
  if (cursor.eat(closer)) cursor.fail("a group's name cannot be empty", start);
  if (!cursor.done) cursor.next();
  while (!cursor.done && !cursor.sees(closer) && !cursor.sees(')')) cursor.at++;
  const text = cursor.textFrom(start + 1);
  if (!cursor.eat(closer)) cursor.fail(`this name is never closed with ${closer}`, start);
  return text;
}

function firstOf(name: string): string {
  return String.fromCodePoint(name.codePointAt(0) as number);
}

/** Oniguruma checks all of a name in a backreference, and only its first character in a group. */
function checkCharacters(reading: Reading, name: string, start: number): void {
  if (reading.flavour.freeNames || /^\w+$/.test(name)) return;
  const word = wordTable(reading).set;
  const stranger = [...name].find((character) => !word.has(character.codePointAt(0) as number));
  if (stranger !== undefined) reading.cursor.fail(`'${stranger}' cannot stand here in a group's name`, start);
}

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
