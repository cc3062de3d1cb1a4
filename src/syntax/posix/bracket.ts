// Bracket expressions. A backslash is an ordinary character in them.

import { CharSet } from '../../pattern/char-set.js';
import type { Chars, ClassItem } from '../../pattern/tree.js';
import { bracketNode, characterItem, namedItem, rangeItem } from '../nodes.js';
import type { Context } from './context.js';
import { CLASS_NAMES } from './ctype.js';
import { readOctal } from './escape.js';

interface Member {
  item: ClassItem;
  matched: CharSet;
}

const HYPHEN_HELP = 'put a literal hyphen first or last in the brackets';
const LOOKS_LIKE_A_CLASS = /^([:.=]).+\1$/s;

/** The cursor stands on the `[`. */
export function readBracket(context: Context): Chars {
  const { cursor, caseless, libc } = context;
  const start = cursor.at++;
  const negated = cursor.eat('^');
  const listStart = cursor.at;
  const members: Member[] = [];
  while (members.length === 0 || !cursor.sees(']')) {
    if (cursor.done) cursor.fail("this bracket expression has no closing ']'", start);
    if (members.length > 0) checkLaterHyphen(context);
    members.push(cursor.sees('[:') ? readClass(context) : readCharacterOrRange(context));
  }
  const list = cursor.textFrom(listStart);
  cursor.at++;
  const span = cursor.spanFrom(start);
  const items = members.map(({ item }) => item);
  if (negated && items.filter(({ kind }) => kind === 'named').length > libc.bracket.maxNegatedClasses) {
    cursor.fail(`${libc.name} accepts at most ${libc.bracket.maxNegatedClasses} classes in a negated bracket`, start);
  }
  if (LOOKS_LIKE_A_CLASS.test(list)) {
    const help = `a class needs brackets of its own, as in [[:alpha:]]; for a plain list, write '${list[0]}' once`;
    context.undefinedByPosix(`a bracket that starts and ends with '${list[0]}'`, span, help);
  }
  const listed = CharSet.unionOf(members.map(({ matched }) => matched));
  return bracketNode(negated ? context.allBut(listed) : listed, span, { items, negated, caseless });
}

function checkLaterHyphen(context: Context): void {
  const { cursor, libc } = context;
  if (cursor.peek() !== '-' || cursor.peek(1) === ']' || cursor.peek(1) === '') return;
  if (!libc.bracket.laterRangeFromHyphen || cursor.peek(1) !== '-' || cursor.peek(2) === ']') {
    cursor.fail(`a hyphen cannot follow a range or a class; ${HYPHEN_HELP}`, cursor.at);
  }
  const help = 'put the range that starts at the hyphen first in the brackets';
  context.undefinedByPosix('a hyphen in the middle of a bracket', [cursor.at, cursor.at + 1], help);
}

function readClass(context: Context): Member {
  const { cursor } = context;
  const start = cursor.at;
  const text = readDelimited(context);
  const name = CLASS_NAMES.find((known) => known === text);
  if (!name) return cursor.fail(`there is no class [:${text}:]; the classes are ${CLASS_NAMES.join(', ')}`, start);
  context.usesClass(name);
  return { item: namedItem(context.written.named(name), cursor.spanFrom(start)), matched: context.matched.named(name) };
}

/** The name in `[:name:]`, `[.name.]` or `[=name=]`. */
function readDelimited({ cursor }: Context): string {
  const start = cursor.at;
  const closer = `${cursor.peek(1)}]`;
  const end = cursor.source.indexOf(closer, start + 2);
  if (end < 0) cursor.fail(`'[${closer[0]}' has no closing '${closer}'`, start, start + 2);
  cursor.at = end + 2;
  return cursor.source.slice(start + 2, end);
}

function readCharacterOrRange(context: Context): Member {
  const { cursor, matched } = context;
  const start = cursor.at;
  const equivalence = cursor.sees('[=');
  const first = readElement(context);
  const isRange = !equivalence && cursor.peek() === '-' && cursor.peek(1) !== ']' && cursor.peek(1) !== '';
  const last = isRange ? readRangeEnd(context, first, start) : first;
  const span = cursor.spanFrom(start);
  const set = matched.range(matched.seen(first), matched.seen(last));
  context.usesCase(set);
  return { item: isRange ? rangeItem(first, last, span) : characterItem(first, span), matched: set };
}

/** A character, plain or as `[.a.]` or `[=a=]`. */
function readElement(context: Context): number {
  const { cursor, libc, matched } = context;
  const numbered = readOctal(context);
  if (numbered) return numbered;
  const { escapes } = libc.bracket;
  const escaped = escapes && cursor.sees('\\') && cursor.peek(1);
  if (escaped && (escapes.others || escapes.controls.has(escaped) || escaped === '\\')) {
    cursor.at++;
    const point = cursor.next();
    return escapes.controls.get(escaped) ?? point;
  }
  if (!cursor.sees('[.') && !cursor.sees('[=')) return cursor.next();
  const start = cursor.at;
  if (!libc.bracket.collates) {
    cursor.fail(`${libc.name} has no collating symbols or equivalence classes; put '[' last`, start, start + 2);
  }
  const name = readDelimited(context);
  if (name.length !== 1 || matched.seen(name.charCodeAt(0)) > 0x7f) {
    cursor.fail('in the locales C and C.UTF-8 a collating element is one ASCII character', start);
  }
  return name.charCodeAt(0);
}

/** The cursor stands on the hyphen. */
function readRangeEnd(context: Context, first: number, start: number): number {
  const { cursor, libc, matched } = context;
  cursor.at++;
  if (libc.bracket.collates && (cursor.sees('[:') || cursor.sees('[='))) {
    cursor.fail(`a range cannot end in a class; ${HYPHEN_HELP}`, start, cursor.at + 2);
  }
  // A libc with no collating symbols reads the `[` of any such opener as the end of the range.
  if (!libc.bracket.collates && /^\[[:.=]$/.test(cursor.peek() + cursor.peek(1))) {
    context.undefinedByPosix('a range that ends in a class', [start, cursor.at + 2], HYPHEN_HELP);
  }
  const last = libc.bracket.collates ? readElement(context) : cursor.next();
  const [low, high] = [matched.seen(first), matched.seen(last)];
  if (Math.max(low, high) > libc.bracket.maxRangeEnd) {
    cursor.fail(`${libc.name} accepts only ASCII ranges in the locale C.UTF-8; list the characters`, start);
  }
  if (low > high) {
    cursor.fail(`this range runs backwards${first <= last ? ' once its ends are put in upper case' : ''}`, start);
  }
  if (last > 0x7f && !libc.bytes)
    context.undefinedByPosix('a range beyond ASCII', cursor.spanFrom(start), 'list the characters');
  return last;
}
