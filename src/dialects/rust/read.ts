// The syntax of the regex crate, for a `Regex` that searches text.

import { encodeUtf8 } from '#platform/bytes';
import { ASCII, CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Anchor, Node, Pattern, WordBoundary } from '../../pattern/tree.js';
import { usualRules } from '../../syntax/dialect.js';
import { characterItem, itemNode, sequenceAt } from '../../syntax/nodes.js';
import { byLetter, type Counts, type Flavour, type Member, type Opening } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import {
  BRACKETS,
  CODE_POINT,
  foldCase,
  perlClass,
  readHex,
  readProperty,
  requireUnicode,
  wordCharacters,
} from './classes.js';
import { Factoring } from './factoring.js';

const CR_AND_LF = CharSet.of(0x0a, 0x0d);
const SPACE_OR_COMMENT = /\p{White_Space}+|#[^\n]*/uy;
const SPACE = /\p{White_Space}+/uy;
const DIGIT = /\d/;
const MAX_COUNT = 2 ** 32 - 1;

const NAMED_BOUNDARIES: ReadonlyMap<string, WordBoundary['kind']> = new Map([
  ['start', 'start'],
  ['end', 'end'],
  ['start-half', 'halfStart'],
  ['end-half', 'halfEnd'],
]);

export const RUST: Flavour = {
  title: 'the regex crate',
  rules: usualRules('rust'),
  // Space and comments may stand even inside escapes and classes.
  skipped: (scanner) => (scanner.has('x') ? SPACE_OR_COMMENT : undefined),
  nestLimit: 250,
  dot(scanner, start) {
    requireUnicode(scanner, 'a dot', start);
    return row.dotExcept(scanner, scanner.has('R') ? CR_AND_LF : NEWLINE);
  },
  caret: lineEdge('start', 'textStart'),
  dollar: lineEdge('end', 'textEnd'),
  atoms: byLetter<Node>({ Az: row.anchor, 'bB<>': readBoundary }),
  escapes: byLetter<number | Member>({ afnrtv: row.control, xuU: readHex, dswDSW: perlClass, pP: readProperty }),
  plainEscape: /[^0-9A-Za-z<>\P{ASCII}]/u,
  badEscape(letter) {
    if (letter === '0') return 'the regex crate has no octal escapes; it writes NUL as \\x00';
    if (/[1-9k]/.test(letter)) return 'the regex crate has no backreferences';
    return 'bBAz<>'.includes(letter) ? `\\${letter} is an assertion, which cannot stand inside a class` : undefined;
  },
  fold: foldCase,
  brackets: BRACKETS,
  repeats: { counts: readCounts, maxCount: MAX_COUNT, ungreedy: true, stacks: true, strayBrace: 'error' },
  spacedGroups: true,
  groups: [
    row.refused(/\?[=!]/y, 'the regex crate has no lookahead'),
    row.refused(/\?<[=!]/y, 'the regex crate has no lookbehind'),
    row.refused(/\?>/y, 'the regex crate has no atomic groups'),
    row.refused(/\?#/y, 'the regex crate has no (?#…) comments'),
    row.refused(/\?P=/y, 'the regex crate has no backreferences'),
    row.namedGroup(/\?P?<([_\p{Alphabetic}][_.[\]\p{Alphabetic}\p{N}]*)>/uy),
    row.refused(/\?P?</y, 'a group name is a letter or _, then letters, digits, _, ., [ or ], closed by >'),
    [/\?([imsxuUR]*)(?:-([imsxuUR]*))?/y, readFlags],
  ],
};

export function readRust(source: string, flags: string): Pattern {
  return read(source, flags, 'u');
}

/** `regex::bytes`, with Unicode off until the pattern turns it on. */
export function readRustBytes(source: string, flags: string): Pattern {
  return read(source, flags, 'B');
}

function read(source: string, flags: string, implied: string): Pattern {
  const factoring = new Factoring();
  const flavour: Flavour = {
    ...RUST,
    alternation: (branches, span) => factoring.alternation(branches, span),
    onAtom(scanner, node) {
      if (!scanner.has('u')) factoring.byteClasses.add(node);
      return scanner.has('B') ? inBytes(scanner, node) : node;
    },
  };
  return readPerl(flavour, source, flags, implied);
}

function inBytes(scanner: Scanner, node: Node): Node {
  const span = node.span as Span;
  if (node.type === 'boundary' && scanner.has('u')) scanner.unmodelled('a Unicode word boundary among bytes', span[0]);
  if (node.type !== 'chars' || node.set.isSubsetOf(ASCII)) return node;
  const isCharacter = node.spelling?.form === 'literal' && CODE_POINT.test(scanner.source.slice(...span));
  if (!isCharacter && !scanner.has('u')) return node;
  if (node.set.only === undefined) return { type: 'opaque', construct: 'a Unicode class among bytes', span };
  const bytes = Array.from(encodeUtf8(String.fromCodePoint(node.set.only)), (byte) => characterItem(byte, span));
  return sequenceAt(
    bytes.map((item) => itemNode(item, item.set, false)),
    span,
  );
}

function lineEdge(edge: 'start' | 'end', otherwise: Anchor['kind']): (scanner: Scanner) => Node {
  const plain = row.lineEdge(edge, otherwise);
  return (scanner) =>
    scanner.has('m') && scanner.has('R') ? { type: 'line', edge, terminators: CR_AND_LF, crlf: true } : plain(scanner);
}

function readBoundary(scanner: Scanner, start: number, letter: string): Node {
  const kind =
    letter === 'b' ? readBoundaryName(scanner, start) : letter === 'B' ? 'none' : letter === '<' ? 'start' : 'end';
  return { type: 'boundary', kind, word: wordCharacters(scanner) };
}

function readBoundaryName(scanner: Scanner, start: number): WordBoundary['kind'] {
  // Braces that hold no name are a repeat.
  const name = scanner.attempt(() => (scanner.eat('{') && scanner.collect(/[A-Za-z-]/)) || undefined);
  if (!name) return 'any';
  const kind = scanner.eat('}') && NAMED_BOUNDARIES.get(name);
  return kind || scanner.fail('\\b{…} accepts start, end, start-half or end-half', start);
}

function readCounts(scanner: Scanner): Counts {
  const start = scanner.at;
  scanner.eatToken('{');
  if (scanner.peek() === ',') scanner.fail('a repeat needs its lower count, as in {0,2}', start, scanner.at + 1);
  const min = readCount(scanner, start);
  const max = !scanner.eatToken(',') ? min : scanner.peek() === '}' ? Infinity : readCount(scanner, start);
  if (!scanner.eat('}')) scanner.fail('this repeat is never closed; a plain brace is written \\{', start);
  // Only after braces may the `?` of a lazy repeat stand apart.
  const end = scanner.at;
  scanner.skipSpace();
  if (scanner.peek() !== '?') scanner.at = end;
  return { min, max };
}

/** Space around a count is allowed even without the flag `x`. */
function readCount(scanner: Scanner, start: number): number {
  scanner.eatMatch(SPACE);
  const digits = DIGIT.test(scanner.peek()) ? scanner.collect(DIGIT) : '';
  if (!digits) scanner.fail('a repeat needs a count here; a plain brace is written \\{', start);
  if (Number(digits) > MAX_COUNT) scanner.fail('the count is too large', start);
  scanner.eatMatch(SPACE);
  return Number(digits);
}

function readFlags(scanner: Scanner, start: number, [, on, off]: RegExpExecArray): Opening {
  if (scanner.done) scanner.fail('this ( is never closed', start, start + 1);
  const end = String.fromCodePoint(scanner.next());
  if (end !== ':' && end !== ')') {
    scanner.fail('the regex crate has no such group or flag; its flags are i, m, s, x, u, U and R', start);
  }
  const letters = on + (off ?? '');
  if (off === '' || (letters === '' && end === ')')) scanner.fail('a flag is missing', start);
  if (new Set(letters).size < letters.length) scanner.fail('a flag is given twice', start);
  return row.switchFlags(scanner, on, off, end);
}
