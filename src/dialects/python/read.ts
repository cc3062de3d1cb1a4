// The syntax of Python's `re` for a `str`.

import { ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { combineProperties, type UnicodeProperty, unicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_ESCAPES, foldAscii } from '../../syntax/ascii-classes.js';
import { byteByByte } from '../../syntax/bytes.js';
import type { Reader } from '../../syntax/dialect.js';
import { usualRules } from '../../syntax/dialect.js';
import { byLetter, type Flavour, type Member, type Opening } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { requires } from '../../syntax/releases.js';
import { addCaveats, checkLookbehind, inspectAtom } from './caveats.js';
import { CHANGES } from './releases.js';

/** A backslash consumes the next character with it, even in a comment. */
const COMMENT = /\(\?#(?:[^\\)]|\\.)*\)/sy;
const SPACE_OR_COMMENT = new RegExp(String.raw`[ \t-\r]+|#(?:[^\\\n]|\\.)*|${COMMENT.source}`, 'sy');
const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
/** Three octal digits make a character instead. */
const GROUP_NUMBER = /(?![0-7]{3})[1-9]\d?/y;

const readOctal = row.octal(/[0-7]{1,3}/y);

const PYTHON: Flavour = {
  title: 'Python',
  rules: usualRules('python'),
  skipped: (scanner) => (scanner.inClass ? undefined : scanner.has('x') ? SPACE_OR_COMMENT : COMMENT),
  atoms: byLetter<Node>({
    A: row.anchor,
    Z: () => ({ type: 'anchor', kind: 'textEnd' }),
    z: (scanner, start) => requires(CHANGES.textEnd, scanner.spanFrom(start)) && { type: 'anchor', kind: 'textEnd' },
    bB: row.boundary((scanner) => (scanner.has('a') ? ASCII_WORD : scanner.tables.use(unicodeClass('w')).set)),
    '123456789': readNumberedReference,
    N: row.namedCharacter.atom,
  }),
  escapes: byLetter<number | Member>({
    abfnrtv: row.control,
    '01234567'(scanner, start, letter) {
      const point = readOctal(scanner, start, letter) as number;
      return point <= 0xff ? point : scanner.fail('an octal escape ends at \\377', start);
    },
    xuU: row.fixedHex,
    dswDSW: row.classEscape((scanner, letter) => (scanner.has('a') ? ASCII_ESCAPES[letter] : unicodeClass(letter))),
    N: row.namedCharacter.member,
  }),
  badEscape(letter) {
    if ('xuU'.includes(letter)) return 'Python writes a code point as \\xHH, \\uHHHH or \\UHHHHHHHH';
    if ('pP'.includes(letter)) return "Python's re has no Unicode properties";
    return letter === 'k' ? 'Python writes a reference to a named group as (?P=name)' : undefined;
  },
  fold: (scanner, set) => (scanner.has('a') ? foldAscii(set) : row.foldJoiningI(scanner, set)),
  brackets: {},
  repeats: {
    counts: row.countsLike(/\{(?!\})(\d*)(?:(,)(\d*))?\}/y),
    maxCount: 2 ** 32 - 2,
    possessive: true,
    check(scanner, node, at, possessive) {
      const isAssertion = ['anchor', 'line', 'boundary'].includes(node.body.type);
      if (isAssertion && !row.isGrouped(scanner, node)) scanner.fail('Python cannot repeat an assertion', at);
      if (!possessive) return undefined;
      requires(CHANGES.atomic, scanner.spanFrom(at));
      return row.possessiveByRound(node);
    },
  },
  groups: [
    [/\?P<([^>]*)>/y, (scanner, start, [, name]) => ({ kind: 'capture', name: identifier(scanner, start, name) })],
    [/\?P=([^)]*)\)/y, (scanner, start, [, name]) => ({ kind: 'whole', node: reference(scanner, start, name) })],
    row.lookarounds(checkLookbehind),
    row.preceded((scanner, start) => requires(CHANGES.atomic, scanner.spanFrom(start)), row.ATOMIC_GROUP),
    [/\?\(([^)]*)\)/y, readCondition],
    [/\?([aimsux]*)(?:-([imsx]+))?([:)])/y, readFlags],
    row.refused(/\?<\w*>?/y, 'Python writes a named group as (?P<name>…)'),
    row.refused(/\?#/y, 'this comment is never closed'),
    row.refused(
      /\?[aimsux]*-?[aimsux]*.?/suy,
      'Python has no such group or flag; for text, its flags are a, i, m, s, u and x',
    ),
  ],
  onAtom: inspectAtom,
  inspect: addCaveats,
};

const without = <Entry>(entries: ReadonlyMap<string, Entry>, letters: string): Map<string, Entry> =>
  new Map([...entries].filter(([letter]) => !letters.includes(letter)));

/** A pattern of `bytes` is one of text under the flag `a`, less what names a code point. */
const ON_BYTES: Flavour = {
  ...PYTHON,
  atoms: without(PYTHON.atoms, 'N'),
  escapes: without(PYTHON.escapes, 'uUN'),
  badEscape: (letter) =>
    'uUN'.includes(letter) ? `a pattern of bytes has no \\${letter}` : PYTHON.badEscape?.(letter),
  groups: [
    row.refused(/\?[aimsx]*u/y, 'a pattern of bytes cannot have the flag u'),
    [
      /\?[imsx]*L[imsxL]*(?:-[imsx]+)?([:)])/y,
      (scanner, start, [, end]) => {
        scanner.unmodelled("the flag L, which follows the process's locale", start);
        return { kind: end === ')' ? 'flags' : 'body' };
      },
    ],
    ...PYTHON.groups,
  ],
};

export const readPythonBytes: Reader = byteByByte((source, flags) => readWhole(ON_BYTES, source, flags, 'a'));

export function readPython(source: string, flags: string): Pattern {
  return readWhole(PYTHON, source, flags);
}

let lateFlags = '';

/** Where a release accepts flags after the start, they hold for the whole pattern, which is then read again. */
function readWhole(flavour: Flavour, source: string, flags: string, implied = ''): Pattern {
  lateFlags = '';
  const pattern = readPerl(flavour, source, flags, implied);
  return lateFlags ? readPerl(flavour, source, flags, implied + lateFlags) : pattern;
}

/** `str.isdecimal`, `str.isspace`, and `str.isalnum` with the underscore. */
function unicodeClass(letter: string): UnicodeProperty {
  if (letter === 'd') return unicodeProperty('gc=Nd');
  if (letter === 's') return combineProperties('python:space', ['White_Space'], CharSet.range(0x1c, 0x1f));
  return combineProperties('python:word', ['gc=L', 'gc=N'], CharSet.fromText('_'));
}

function identifier(scanner: Scanner, start: number, name: string): string {
  return IDENTIFIER.test(name) ? name : scanner.fail('a group name must be a Python identifier', start);
}

function groupNamed(scanner: Scanner, start: number, name: string): number {
  const groups = scanner.names.get(identifier(scanner, start, name));
  return groups?.[0] ?? scanner.fail(`no earlier group is named '${name}'`, start);
}

function readNumberedReference(scanner: Scanner, start: number): Node | undefined {
  scanner.at = start + 1;
  const digits = scanner.eatMatch(GROUP_NUMBER);
  return digits ? reference(scanner, start, Number(digits[0])) : undefined;
}

function reference(scanner: Scanner, start: number, target: string | number): Node {
  const group = typeof target === 'string' ? groupNamed(scanner, start, target) : target;
  if (!scanner.closedGroups.has(group))
    scanner.fail(`Python refers only to a group that has closed, and group ${group} has not`, start);
  return row.backreference(scanner, [group]);
}

function readCondition(scanner: Scanner, start: number, [, target]: RegExpExecArray): Opening {
  const groups = /^\d+$/.test(target) ? row.groupsCalled(scanner, start, target) : [groupNamed(scanner, start, target)];
  return row.conditional(scanner, groups);
}

function readFlags(scanner: Scanner, start: number, [, on, off = '', end]: RegExpExecArray): Opening {
  if (end === ')') {
    if (off || !on) scanner.fail('Python turns a flag off only for a group, as in (?-i:…)', start);
    if (scanner.begun && requires(CHANGES.lateFlags, scanner.spanFrom(start))) lateFlags += on;
  }
  const together = end === ')' ? scanner.flags + on : on;
  if (together.includes('a') && together.includes('u')) scanner.fail('the flags a and u exclude each other', start);
  if ([...off].some((flag) => on.includes(flag))) scanner.fail('a flag is turned both on and off', start);
  return row.switchFlags(scanner, on, on.includes('u') ? `${off}a` : off, end);
}
