// Lays out a bracket expression from its members.
import { type CharRange, CharSet } from '../../pattern/char-set.js';
import type { Context } from './context.js';
import { plainOrEscaped } from './escapes.js';

/** A range of characters, or text that is ready to stand in a bracket. */
export type Member = CharRange | string;

const [CLOSE, OPEN, CARET, HYPHEN] = [0x5d, 0x5b, 0x5e, 0x2d];

export function bracket(members: readonly Member[], negated: boolean, context: Context): string | undefined {
  if (members.length === 0) return undefined;
  const { posixBrackets, escapeStartsNoRange, mostListed = Infinity } = context.syntax;
  const laidOut = escapeStartsNoRange ? members.flatMap((member) => withPlainStart(member, context)) : members;
  const inside = posixBrackets ? ereMembers(members, negated, mostListed) : escapedMembers(laidOut, negated, context);
  return inside === undefined ? undefined : `[${negated ? '^' : ''}${inside}]`;
}

function escapedMembers(members: readonly Member[], negated: boolean, context: Context): string | undefined {
  const { reservedInBrackets: reserved = '' } = context.syntax;
  const spell = (point: number): string | undefined =>
    `\\[]-${reserved}`.includes(String.fromCodePoint(point))
      ? `\\${String.fromCodePoint(point)}`
      : plainOrEscaped(point, context);
  const parts: (string | undefined)[] = [];
  for (const [index, member] of members.entries()) {
    if (typeof member === 'string') parts.push(member);
    else if (member[0] === HYPHEN && member[1] === HYPHEN && !reserved && (index === 0 || index === members.length - 1))
      parts.push('-');
    else if (readsBetterListed(member)) parts.push(...[...CharSet.range(...member).codePoints()].map(spell));
    else if (member[0] === HYPHEN && context.syntax.dashStartsNoRange) parts.push('\\x2D-', spell(member[1]));
    else parts.push(spell(member[0]), '-', spell(member[1]));
  }
  if (parts.includes(undefined)) return undefined;
  const text = parts.join('');
  return !negated && text.startsWith('^') ? `\\${text}` : text;
}

/** `\t-@` as `\t\n\r -@`: what would be escaped at the start of a range is listed before it. */
function withPlainStart(member: Member, { alphabet }: Context): Member[] {
  if (typeof member === 'string') return [member];
  const listed: Member[] = [];
  let [first, last] = member;
  for (; first <= last && (first < 0x20 || '\\[]^-'.includes(String.fromCodePoint(first))); first++)
    if (alphabet.has(first)) listed.push([first, first]);
  return first <= last ? [...listed, [first, last]] : listed;
}

function readsBetterListed([first, last]: CharRange): boolean {
  return last - first < 2 || (first >= 0x09 && last <= 0x0d);
}

/** Nothing can be escaped, so `]`, `[`, `^` and `-` go where they have no other meaning. */
function ereMembers(members: readonly Member[], negated: boolean, mostListed: number): string | undefined {
  const special = new Set<number>();
  const isSpecial = (point: number): boolean => [CLOSE, OPEN, CARET, HYPHEN].includes(point);
  let middle = '';
  let listedCount = 0;
  for (const member of members) {
    if (typeof member === 'string') {
      middle += member;
      continue;
    }
    // A pattern is a C string, so it cannot hold NUL.
    let [first, last] = [Math.max(member[0], 1), Math.min(member[1], 0x7f)];
    while (first <= last && isSpecial(first)) special.add(first++);
    while (first <= last && isSpecial(last)) special.add(last--);
    middle += last - first >= 2 ? String.fromCodePoint(first, HYPHEN, last) : listed(CharSet.range(first, last));
    // POSIX defines ranges for its own locale only, and glibc rejects them beyond ASCII.
    const beyondAscii = CharSet.range(Math.max(member[0], 0x80), member[1]);
    listedCount += beyondAscii.size;
    if (listedCount > mostListed) return undefined;
    middle += listed(beyondAscii);
  }
  // GNU sed reads `\a` as an escape even in brackets. Listing the backslash twice changes nothing for a libc.
  middle = middle.replace(/\\(?=[acdfnortvx])/, '$&$&');
  const ifHeld = (point: number): string => (special.has(point) ? String.fromCodePoint(point) : '');
  const text = ifHeld(CLOSE) + middle + ifHeld(OPEN) + ifHeld(CARET) + ifHeld(HYPHEN);
  if (negated || !text.startsWith('^')) return text || undefined;
  return text === '^-' ? '-^' : undefined;
}

function listed(set: CharSet): string {
  return String.fromCodePoint(...set.codePoints());
}
