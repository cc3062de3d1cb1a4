// PCRE2's syntax in UTF mode, with LF as the newline. Verbs, recursion and `\X` are read as valid, and not modelled.

import { ASCII_WORD, CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { foldAscii } from '../../syntax/ascii-classes.js';
import { usualRules } from '../../syntax/dialect.js';
import { sequenceAt } from '../../syntax/nodes.js';
import { byLetter, type Counts, type Flavour, type Member, type Opening } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { has, requires } from '../../syntax/releases.js';
import { addCaveats, checkDashAfterClass, checkLookbehind } from './caveats.js';
import { escapeClass, POSIX_SYNTAX, readPosixClass, readProperty, WORD_EDGES } from './classes.js';
import { CHANGES } from './releases.js';

// Two flags cannot be passed: `X` is what `(?xx)` sets, and `B` is for a pattern of bytes, compiled without UTF.
const COMMENT = /\\E|\(\?#[^)]*\)/y;
const SPACE_OR_COMMENT = new RegExp(String.raw`[ \t-\r\x85\u200e\u200f\u2028\u2029]+|#[^\n]*|${COMMENT.source}`, 'y');
const GROUP = String.raw`([+-]?\d+|[\p{L}_][\p{L}\p{Nd}_]*)`;
const sticky = (source: string): RegExp => new RegExp(source.replaceAll('GROUP', GROUP), 'uy');
const REFERENCE = sticky(String.raw`g([+-]?\d+)|[gk]\{GROUP\}|k<GROUP>|k'GROUP'`);
const CALL = sticky(`g<GROUP>|g'GROUP'`);
const PLAIN_COUNTS = /\{(\d+)(?:(,)(\d*))?\}/y;
const LOOSE_COUNTS = /\{[ \t]*(?=,?[ \t]*\d)(\d*)[ \t]*(?:(,)[ \t]*(\d*)[ \t]*)?\}/y;
const SETTING =
  /\*(?:(UTF|NO_JIT|NO_START_OPT|NO_AUTO_POSSESS|NO_DOTSTAR_ANCHOR|LF|BSR_UNICODE)|(UCP)|CR|CRLF|ANY|ANYCRLF|NUL|BSR_ANYCRLF|NOTEMPTY(?:_ATSTART)?|LIMIT_(?:HEAP|MATCH|DEPTH|RECURSION)=\d+)\)/y;
const UNREPEATABLE = /^(?:[$^]|\\[AzZGKbB]|\(\?C|\(\*(?!ACCEPT)[A-Z:])/;
const NEVER_MATCHES: Node = { type: 'look', body: sequenceAt([], [0, 0]), behind: false, negated: true };

const readOctal = row.octal(/[0-7]{1,3}/y);
const whole = (construct: string): Opening => ({ kind: 'whole', node: { type: 'opaque', construct } });

const PCRE2: Flavour = {
  title: 'PCRE2',
  rules: usualRules('pcre2'),
  quoting: 'anywhere',
  skipped(scanner) {
    if (scanner.inClass) return scanner.has('X') ? /\\E|[ \t]/y : /\\E/y;
    return scanner.has('x') ? SPACE_OR_COMMENT : COMMENT;
  },
  caret: (scanner) =>
    scanner.has('m')
      ? { type: 'line', edge: 'start', terminators: NEWLINE, notAtEnd: true }
      : { type: 'anchor', kind: 'textStart' },
  dollar: (scanner) => row.lineEdge('end', scanner.has('D') ? 'textEnd' : 'finalNewline')(scanner),
  atoms: byLetter<Node>({
    AzZG: row.anchor,
    K: () => ({ type: 'keep' }),
    bB: row.boundary(wordOf),
    R: row.atomicLinebreak,
    N: (scanner, start) =>
      scanner.sees('{') &&
      !scanner.seesMatch(PLAIN_COUNTS) &&
      !(scanner.seesMatch(LOOSE_COUNTS) && has(CHANGES.looseCounts, scanner.spanFrom(start)))
        ? undefined
        : row.anyOf(scanner, start, NEWLINE.complement()),
    X: row.opaque('an extended grapheme cluster (\\X)'),
    C: (scanner, start) =>
      scanner.has('B') ? row.anyOf(scanner, start, CharSet.all) : row.opaque('a single byte (\\C)')(),
    '123456789': readNumberedReference,
    gk: readReference,
  }),
  escapes: byLetter<number | Member>({
    abefnrt: row.control,
    c(scanner) {
      const [letter] = scanner.eatMatch(/[ -~]/y) ?? [];
      return letter === undefined ? undefined : letter.toUpperCase().charCodeAt(0) ^ 0x40;
    },
    '01234567': (scanner, start, letter) => character(scanner, start, readOctal(scanner, start, letter)),
    '89g': (scanner, _start, letter) => (scanner.inClass ? letter.charCodeAt(0) : undefined),
    k: (scanner, start) => (scanner.inClass && requires(CHANGES.classK, scanner.spanFrom(start)) ? 0x6b : undefined),
    o: (scanner, start) => number(scanner, start, /\{([0-7]+)\}/y, 8),
    x: (scanner, start) =>
      number(scanner, start, /\{([\da-f]+)\}|([\da-f]{1,2})/iy, 16) ??
      (!scanner.sees('{') && requires(CHANGES.bareHex, scanner.spanFrom(start)) ? 0 : undefined),
    N: (scanner, start) => (scanner.has('B') ? undefined : number(scanner, start, /\{U\+([\dA-Fa-f]+)\}/y, 16)),
    dswhvDSWHV: row.classEscape(escapeClass),
    pP: readProperty,
  }),
  badEscape(letter) {
    if (letter === 'u') return 'PCRE2 has no \\u escape; it writes a code point as \\x{…}';
    if ('xo'.includes(letter)) return `\\${letter} needs its digits, or its digits in braces`;
    return 'gk'.includes(letter) ? 'a reference is written \\g{1}, \\g{-1} or \\k<name>' : undefined;
  },
  fold: (scanner, set) => (scanner.has('B') && !scanner.has('u') ? foldAscii(set) : row.foldSimply(scanner, set)),
  brackets: {
    posixClass: readPosixClass,
    posixInRanges: true,
    dashAfterClass: true,
    plainDash: (scanner) => (scanner.has('X') ? /-(?:(?:\\Q)?\\E|[ \t])*\]/y : /-(?:(?:\\Q)?\\E)*\]/y),
    admit(scanner, member) {
      if (member.item.kind === 'named') checkDashAfterClass(scanner, member);
      return member.set;
    },
  },
  repeats: {
    counts: readCounts,
    maxCount: 65_535,
    possessive: true,
    spacedMode: true,
    ungreedy: true,
    check(scanner, { body, span }, at) {
      const [start] = span as Span;
      const written = scanner.source.slice(start, at);
      if (written.startsWith('[[:') && body.type === 'boundary')
        scanner.caveat('PCRE2 repeats only half of this boundary', start);
      if (UNREPEATABLE.test(written) && body.type !== 'chars')
        scanner.fail('PCRE2 cannot repeat an assertion or a verb', at);
      return undefined;
    },
  },
  groups: [
    [
      /\?(?:P?<(?![=!*])([^>]*)>|'([^']*)')/y,
      (scanner, start, [, angled, quoted]) => namedGroup(scanner, start, angled ?? quoted),
    ],
    [
      sticky(String.raw`\?P=(?![+\d-])GROUP\)`),
      (scanner, start, [, name]) => ({ kind: 'whole', node: reference(scanner, start, name) }),
    ],
    row.lookarounds(checkLookbehind),
    row.ATOMIC_GROUP,
    [/\?\|/y, () => row.opaqueGroup('a group that resets its numbers, (?|…)', true)],
    [
      sticky(String.raw`\?(?:R|([+-]?\d+)|(?:&|P>)(?![+\d-])GROUP)\)`),
      (scanner, start, [, number, name]) => ({ kind: 'whole', node: call(scanner, start, number ?? name ?? '0') }),
    ],
    [
      /\?\((?:DEFINE|R\d*|R&\w+|VERSION>?=\d+(?:\.\d\d?)?)\)|\?(?=\((?:\?<?[=!]|\*[a-z]))/y,
      () => row.opaqueGroup('this kind of condition'),
    ],
    [
      sticky(String.raw`\?\((?:GROUP|<(?![+\d-])GROUP>|'(?![+\d-])GROUP')\)`),
      (scanner, start, [, ...given]) =>
        row.conditional(scanner, groupsOf(scanner, start, given.find(Boolean) as string)),
    ],
    [/\?(?:(\^)([imnsxJU]*)|([imnsxJU]*)(?:-([imnsxJU]*))?)([:)])/y, readFlags],
    [
      /\?\^?[imnsxJU-]*(?:r|a[DSWPT]?)(?:[imnsxJUr-]|a[DSWPT]?)*([:)])/y,
      (scanner, start, [, end]) =>
        requires(CHANGES.asciiFlags, scanner.spanFrom(start)) &&
        (end === ')' ? whole('the flags a and r') : row.opaqueGroup('the flags a and r')),
    ],
    [/\?C(?:\d{0,3}|([`'"^%#$])(?:(?!\1).|\1\1)*\1|\{(?:[^}]|\}\})*\})\)/sy, () => whole('a callout')],
    [SETTING, readSetting],
    [/\*F(?:AIL)?\)/y, () => ({ kind: 'whole', node: NEVER_MATCHES })],
    [
      /\*(?:(?:ACCEPT|COMMIT|PRUNE|SKIP|THEN|F|FAIL)(?::[^)]*)?|(?:MARK)?:[^)]+)\)/y,
      () => whole('a verb that steers backtracking'),
    ],
    [
      /\?<?\*|\*(?:(?:na)?pl[ab]|nl[ab]|(?:(?:non_atomic_)?positive|negative)_look(?:ahead|behind)|atomic|a?sr|(?:atomic_)?script_run):/y,
      (scanner, start) =>
        requires(CHANGES.spelledGroups, scanner.spanFrom(start)) && row.opaqueGroup('a group with a spelled-out name'),
    ],
    row.refused(/\?#/y, 'this comment is never closed'),
    row.refused(
      /\?[imnsxJU^-]*.?|\*\w*/suy,
      'PCRE2 has no such group, verb or flag; its flags are i, m, n, s, x, J and U',
    ),
    [/(?:)/y, (scanner) => (scanner.has('n') ? { kind: 'body' } : undefined)],
  ],
  sharesNames: (scanner) => scanner.has('J'),
  onAtom(scanner, node) {
    const [start] = node.span as Span;
    const edge = WORD_EDGES[scanner.textFrom(start)];
    if (edge) return { type: 'boundary', kind: edge, word: wordOf(scanner), span: node.span };
    POSIX_SYNTAX.lastIndex = start;
    const [bare] =
      (node.type === 'chars' && node.spelling?.form === 'bracket' && POSIX_SYNTAX.exec(scanner.source)) || [];
    return bare ? scanner.fail(`a class of POSIX's stands inside brackets; write [${bare}]`, start) : undefined;
  },
  inspect: addCaveats,
};

export function readPcre2(source: string, flags: string, implied = ''): Pattern {
  const pattern = readPerl(PCRE2, source, flags, implied);
  if (!flags.includes('A')) return pattern;
  const start: Node = { type: 'anchor', kind: 'searchStart', span: [0, 0] };
  return { ...pattern, root: sequenceAt([start, pattern.root], [0, source.length]) };
}

function wordOf(scanner: Scanner): CharSet {
  const word = scanner.has('u') ? escapeClass(scanner, 'w') : ASCII_WORD;
  return word instanceof CharSet ? word : scanner.tables.use(word).set;
}

function character(scanner: Scanner, start: number, point: number | undefined): number | undefined {
  if (point === undefined) return undefined;
  if (scanner.has('B') && point > 0xff) scanner.fail('without UTF a character is at most \\xFF', start);
  return row.codePoint(scanner, start, Math.min(point, 2 ** 32).toString(16), false);
}

function number(scanner: Scanner, start: number, digits: RegExp, radix: number): number | undefined {
  const match = scanner.eatMatch(digits);
  return match ? character(scanner, start, Number.parseInt(match[1] || match[2], radix)) : undefined;
}

function readCounts(scanner: Scanner): Counts | undefined {
  const start = scanner.at;
  const plain = row.countsLike(PLAIN_COUNTS)(scanner);
  const loose = plain ? undefined : row.countsLike(LOOSE_COUNTS)(scanner);
  return plain ?? (loose && has(CHANGES.looseCounts, scanner.spanFrom(start), CharSet.all) ? loose : undefined);
}

function namedGroup(scanner: Scanner, start: number, name: string): Opening {
  const isName = (scanner.has('B') ? /^(?!\d)\w+$/ : /^[\p{L}_][\p{L}\p{Nd}_]*$/u).test(name);
  const { length } = new TextEncoder().encode(name);
  if (!isName || length > 128)
    scanner.fail('a group name is at most 128 letters, digits and _, and starts with no digit', start);
  if (length > name.length) requires(CHANGES.wideNames, scanner.spanFrom(start));
  if (length > 32) requires(CHANGES.longNames, scanner.spanFrom(start));
  return { kind: 'capture', name };
}

/** A sign before 0 makes it no group's number. */
const groupsOf = (scanner: Scanner, start: number, target: string): number[] =>
  row.groupsCalled(scanner, start, target.replace(/^[+-]0+$/, '0'));

function reference(scanner: Scanner, start: number, target: string): Node {
  return row.backreference(scanner, groupsOf(scanner, start, target));
}

function call(scanner: Scanner, start: number, target: string): Node {
  if (!/^0+$/.test(target)) groupsOf(scanner, start, target);
  return { type: 'opaque', construct: 'a call of a group' };
}

/** From 10 on, a number is octal unless that many groups have been opened, or it starts with 8 or 9. */
function readNumberedReference(scanner: Scanner, start: number): Node | undefined {
  scanner.at = start + 1;
  const [digits] = scanner.eatMatch(/\d+/y) as RegExpExecArray;
  const isReference = /^(?:\d$|[89])/.test(digits) || Number(digits) <= scanner.groupCount;
  return isReference ? reference(scanner, start, digits) : undefined;
}

function readReference(scanner: Scanner, start: number, letter: string): Node | undefined {
  scanner.at = start + 1;
  const called = scanner.eatMatch(CALL)?.slice(1).find(Boolean);
  if (called) return call(scanner, start, called);
  const target = scanner.eatMatch(REFERENCE)?.slice(1).find(Boolean);
  return target && !(letter === 'k' && /^[+\d-]/.test(target)) ? reference(scanner, start, target) : undefined;
}

function readFlags(
  scanner: Scanner,
  _start: number,
  [, caret, afterCaret, own, off = '', end]: RegExpExecArray,
): Opening {
  const on = (afterCaret ?? own).replace('xx', 'xX');
  if (caret) scanner.setFlags('', 'imnsxX');
  const dropsMore = off.includes('x') || (on.includes('x') && !on.includes('X'));
  return row.switchFlags(scanner, on, dropsMore ? `${off}X` : off, end);
}

/** Such as `(*UCP)`, which only other settings may come before. */
function readSetting(scanner: Scanner, start: number, [, inert, ucp]: RegExpExecArray): Opening | undefined {
  if (!/^(?:\(\*(?!ACCEPT|COMMIT|PRUNE|SKIP|THEN|F)[A-Z_]+(?:=\d+)?\))*$/.test(scanner.source.slice(0, start)))
    return undefined;
  if (ucp) scanner.setFlags('u');
  if (ucp || (inert && !(inert === 'UTF' && scanner.has('B')))) return { kind: 'flags' };
  scanner.unmodelled('this setting', start);
  return whole('a setting for the whole pattern');
}
