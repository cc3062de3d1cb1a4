// The syntax of `java.util.regex`.

import { ASCII_WORD, CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { combineProperties, type UnicodeProperty, unicodeProperty } from '../../pattern/unicode/properties.js';
import { usualRules } from '../../syntax/dialect.js';
import {
  byLetter,
  type Counts,
  type Flavour,
  type GroupRow,
  type Member,
  type Opening,
} from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { has, requires } from '../../syntax/releases.js';
import { addCaveats, checkLookbehind, checkRepeat, finishTree, inspectAtom } from './caveats.js';
import { foldCase, negate, perlClass, readProperty } from './classes.js';
import { CHANGES } from './releases.js';

const TERMINATORS = CharSet.fromText('\n\r\x85\u2028\u2029');
const SPACE_OR_COMMENT = /[ \t-\r]+|#[^\0\n\r\x85\u2028\u2029]*/y;
const SPACE_OR_UNIX_COMMENT = /[ \t-\r]+|#[^\0\n]*/y;
const HEX_DIGIT = /[\da-f]/i;
/** The astral planes without the emoji, none of which is a letter, a digit or a mark. */
const ASTRAL_SCRIPTS = CharSet.fromRanges([
  [0x10000, 0x1efff],
  [0x1fb00, 0x10ffff],
]);
const NAME_RULE = "a group's name is an ASCII letter, then ASCII letters and digits, closed by >";

const readClassEscape = row.classEscape(perlClass);

function newer<Read>(read: (scanner: Scanner, start: number, letter: string) => Read): typeof read {
  return (scanner, start, letter) =>
    requires(CHANGES.graphemes, scanner.spanFrom(start)) && read(scanner, start, letter);
}

const JAVA: Flavour = {
  title: 'Java',
  rules: usualRules('java'),
  // Space and comments may stand even inside escapes and classes.
  skipped: (scanner) => (!scanner.has('x') ? undefined : scanner.has('d') ? SPACE_OR_UNIX_COMMENT : SPACE_OR_COMMENT),
  quoting: 'anywhere',
  dot: (scanner) => row.dotExcept(scanner, lines(scanner).terminators),
  caret: (scanner) =>
    scanner.has('m')
      ? { type: 'line', edge: 'start', ...lines(scanner), notAtEnd: true }
      : { type: 'anchor', kind: 'textStart' },
  dollar: (scanner) => (scanner.has('m') ? { type: 'line', edge: 'end', ...lines(scanner) } : lastLineEnd(scanner)),
  atoms: byLetter<Node>({
    AzG: row.anchor,
    Z: lastLineEnd,
    bB: readBoundary,
    R(scanner, start) {
      const body = row.linebreak(scanner, start);
      return has(CHANGES.linebreak, scanner.spanFrom(start), CharSet.of(0x0d)) ? body : { type: 'atomic', body };
    },
    X: newer(row.opaque('grapheme')),
    N: newer(row.namedCharacter.atom),
    '123456789': readNumberedReference,
    k: readNamedReference,
  }),
  escapes: byLetter<number | Member>({
    aefnrt: row.control,
    c(scanner) {
      scanner.skipSpace();
      return scanner.done ? undefined : scanner.next() ^ 0x40;
    },
    0(scanner) {
      const first = scanner.attempt(() => scanner.collect(/[0-7]/, 1) || undefined);
      return first === undefined
        ? undefined
        : Number.parseInt(first + digitsUpTo(scanner, /[0-7]/, first < '4' ? 2 : 1), 8);
    },
    x: readHex,
    u: readUnits,
    dswhDSWHV: readClassEscape,
    v: readVertical,
    pP: readProperty,
    N: newer(row.namedCharacter.member),
  }),
  badEscape: (letter) =>
    'xu0'.includes(letter) ? 'Java writes a code point as \\xHH, \\uHHHH, \\x{H…} or, in octal, \\0OOO' : undefined,
  fold: foldCase,
  brackets: { nests: true, operators: /&&/y, dashAfterClass: true, plainDash: () => /-(?:\\Q\\E)*[[\]]/y, negate },
  repeats: {
    counts: (scanner) => readCounts(scanner, /\{(?=(?:\\Q\\E)*\d)/y),
    maxCount: 2 ** 31 - 1,
    possessive: true,
    spacedMode: true,
    strayBrace: 'empty',
    check: checkRepeat,
  },
  spacedGroups: true,
  groups: [
    row.lookarounds(checkLookbehind),
    row.ATOMIC_GROUP,
    ...namedGroups('Java'),
    row.refused(/\?#/y, 'Java has no (?#…) comments'),
    row.refused(/\?\(/y, 'Java has no conditionals'),
    [/\?/y, readFlags],
  ],
  onAtom: inspectAtom,
  finish: finishTree,
  inspect: addCaveats,
};

export function readJava(source: string, flags: string): Pattern {
  return readPerl(JAVA, source, flags, flags.includes('U') ? 'u' : '');
}

function lines(scanner: Scanner): { terminators: CharSet; crlf?: boolean } {
  return scanner.has('d') ? { terminators: NEWLINE } : { terminators: TERMINATORS, crlf: true };
}

function lastLineEnd(scanner: Scanner): Node {
  return { type: 'anchor', kind: 'finalNewline', ...(!scanner.has('d') && lines(scanner)) };
}

/** Before Java 19 any letter or digit was part of a word; now it is `\w`. A mark goes with its letter in both. */
function readBoundary(scanner: Scanner, start: number, letter: string): Node {
  if (letter === 'b' && scanner.eat('{g}') && requires(CHANGES.graphemes, scanner.spanFrom(start)))
    return { type: 'opaque', construct: 'a boundary between graphemes' };
  const kind = letter === 'b' ? 'any' : 'none';
  const { tables } = scanner;
  if (scanner.has('U'))
    return { type: 'boundary', kind, word: tables.use(perlClass(scanner, 'w') as UnicodeProperty).set };
  const bases = tables.use(combineProperties('java:letterOrDigit', ['gc=L', 'gc=Nd']));
  const older = combineProperties('java:oldWord', [bases], ASCII_WORD).set;
  const marks = tables.use(unicodeProperty('gc=Mn')).set;
  const word = has(CHANGES.boundary, scanner.spanFrom(start), older.union(marks).minus(ASCII_WORD))
    ? ASCII_WORD
    : older;
  scanner.caveat("Java's \\b does not see the letter under a mark if either is astral", start, ASTRAL_SCRIPTS);
  return { type: 'boundary', kind, word, marks: { set: marks, bases: bases.set } };
}

/** Up to `limit` digits. Space after the last is left unread. */
function digitsUpTo(scanner: Scanner, digit: RegExp, limit: number): string {
  let digits = '';
  while (digits.length < limit) {
    const next = scanner.attempt(() => scanner.collect(digit, 1) || undefined);
    if (next === undefined) break;
    digits += next;
  }
  return digits;
}

/** A further digit is part of the number for as long as that many groups have been opened. */
function readNumberedReference(scanner: Scanner, _start: number, letter: string): Node {
  const longer = (group: number): number | undefined => {
    const digit = scanner.collect(/\d/, 1);
    return digit && group * 10 + Number(digit) <= scanner.groupCount ? group * 10 + Number(digit) : undefined;
  };
  let group = Number(letter);
  for (let next: number | undefined = group; next !== undefined; next = scanner.attempt(() => longer(group)))
    group = next;
  return row.backreference(scanner, [group]);
}

export function namedGroups(title: string): GroupRow[] {
  return [
    [/\?</y, (scanner, start) => ({ kind: 'capture', name: readName(scanner, start) })],
    row.refused(/\?P[<=]/y, `${title} writes a named group as (?<name>…), and a reference to it as \\k<name>`),
  ];
}

export function readNamedReference(scanner: Scanner, start: number): Node {
  if (!scanner.collect(/</, 1))
    scanner.fail(`${scanner.lexicon.title} writes a reference to a named group as \\k<name>`, start);
  const name = readName(scanner, start);
  return row.backreference(
    scanner,
    scanner.names.get(name) ?? scanner.fail(`no earlier group is named '${name}'`, start),
  );
}

function readName(scanner: Scanner, start: number): string {
  const name = scanner.collect(/[A-Za-z\d]/);
  if (/^[A-Za-z]/.test(name) && scanner.eat('>')) return name;
  scanner.eatMatch(/\w*>/y);
  return scanner.fail(`in ${scanner.lexicon.title}, ${NAME_RULE}`, start);
}

function readHex(scanner: Scanner, start: number): number | undefined {
  const braced = scanner.collect(/\{/, 1) !== '';
  const digits = scanner.collect(HEX_DIGIT, braced ? Infinity : 2);
  return (braced ? digits && scanner.eat('}') : digits.length === 2)
    ? row.codePoint(scanner, start, digits)
    : undefined;
}

/** Two escapes for the halves of a surrogate pair are one character. */
function readUnits(scanner: Scanner): number | undefined {
  const readUnit = (): string | undefined => {
    const digits = scanner.collect(HEX_DIGIT, 4);
    return digits.length === 4 ? String.fromCharCode(Number.parseInt(digits, 16)) : undefined;
  };
  const first = readUnit();
  const pair = scanner.attempt(() => {
    scanner.skipSpace();
    const point = scanner.eat('\\u') ? `${first}${readUnit()}`.codePointAt(0) : undefined;
    return point !== undefined && point > 0xffff ? point : undefined;
  });
  return pair ?? first?.charCodeAt(0);
}

/** At an end of a range, `\v` is the vertical tab alone. */
function readVertical(scanner: Scanner, start: number, letter: string): number | Member | undefined {
  const mayEndRange = scanner.inClass && scanner.source[start - 1] === '-';
  if (mayEndRange) scanner.unmodelled('\\v after a dash', start);
  return mayEndRange || (scanner.inClass && scanner.sees('-')) ? 0x0b : readClassEscape(scanner, start, letter);
}

export function readCounts(scanner: Scanner, opening = /\{/y): Counts {
  const start = scanner.at;
  const low = scanner.eatMatch(opening) && scanner.collect(/\d/);
  const high = scanner.eat(',') ? scanner.collect(/\d/) : low;
  if (!low || !scanner.eat('}'))
    scanner.fail(`${scanner.lexicon.title} reads { as a repeat, such as {0,2}; a plain brace is written \\{`, start);
  return { min: row.count(low), max: high ? row.count(high) : Infinity };
}

function readFlags(scanner: Scanner, start: number): Opening {
  // Each flag takes effect at once, so that space may follow an `x`.
  for (let on = true, flag = ''; ; ) {
    flag = scanner.collect(on ? /[imsducxU-]/ : /[imsducxU]/, 1);
    if (!flag) break;
    const letters = flag === 'U' ? 'Uu' : flag;
    if (flag === '-') on = false;
    else scanner.setFlags(on ? letters : '', on ? '' : letters);
  }
  if (scanner.has('c')) scanner.unmodelled('canonical equivalence', start);
  if (scanner.eat(')')) return { kind: 'flags' };
  if (scanner.eat(':')) return { kind: 'body' };
  return scanner.fail('Java has no such group or flag; its flags are i, m, s, x, d, u and U', start, scanner.at + 1);
}
