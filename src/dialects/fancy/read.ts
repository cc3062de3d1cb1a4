// The syntax of the fancy-regex crate. It parses for itself, and hands its classes to the regex crate.
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node, Pattern, Repeat } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { combineProperties, type UnicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_CLASSES } from '../../syntax/ascii-classes.js';
import { byLetter, type Counts, type Flavour, type Member, type Opening } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { BRACKETS, foldCase, perlClass, wordCharacters } from '../rust/classes.js';
import { findProperty } from '../rust/properties.js';
import { RUST } from '../rust/read.js';
import { addCaveats } from './caveats.js';

const COMMENT = /\(\?#(?:[^\\)]|\\.)*\)/sy;
const SPACE_OR_COMMENT = new RegExp(String.raw`[ \t\n\r]+|#[^\n]*|${COMMENT.source}`, 'sy');
const ID = String.raw`[\p{Alphabetic}\p{N}_]+|[+-]\d+`;
const NAMED_REFERENCE = new RegExp(`<(${ID})>|'(${ID})'`, 'uy');
const CALL = 'a subroutine call';

/** Names that the crate takes from Oniguruma and defines for itself. */
const OWN_CLASSES: Readonly<Record<string, () => UnicodeProperty>> = {
  alnum: () => combineProperties('fancy:alnum', ['Alphabetic', 'gc=Nd']),
  blank: () => combineProperties('fancy:blank', ['gc=Zs'], CharSet.of(0x09)),
  graph: () => combineProperties('fancy:graph', ['gc=L', 'gc=M', 'gc=N', 'gc=P', 'gc=S']),
  print: () => combineProperties('fancy:print', ['gc=L', 'gc=M', 'gc=N', 'gc=P', 'gc=S', 'gc=Z']),
  cs: () => combineProperties('fancy:cs', []),
};

const FANCY: Flavour = {
  title: 'fancy-regex',
  rules: { ...RUST.rules, emptyRound: 'fancy' },
  skipped: (scanner) => (scanner.inClass ? undefined : scanner.has('x') ? SPACE_OR_COMMENT : COMMENT),
  dot: RUST.dot,
  caret: RUST.caret,
  dollar: RUST.dollar,
  atoms: byLetter<Node>({
    AzG: row.anchor,
    Z: readLastLineEnd,
    'bB<>'(scanner, start, letter) {
      const end = scanner.at;
      scanner.skipSpace();
      const hasName = 'bB'.includes(letter) && scanner.eatToken('{') && !scanner.seesMatch(/[\d,]/y);
      scanner.at = hasName ? scanner.source.indexOf('{', end) : end;
      if (hasName && (letter === 'B' || !scanner.seesMatch(/\{\s*[a-z]/y))) {
        scanner.fail('\\b{…} accepts start, end, start-half or end-half', start);
      }
      return RUST.atoms.get(letter)?.(scanner, start, letter);
    },
    K: () => ({ type: 'keep' }),
    R: row.atomicLinebreak,
    NO: (scanner, start, letter) => row.anyOf(scanner, start, letter === 'O' ? CharSet.all : NEWLINE.complement()),
    '0123456789': (scanner, start, letter) => reference(scanner, start, letter + (scanner.eatMatch(/\d+/y) ?? '')),
    k(scanner, start) {
      const match = scanner.eatMatch(NAMED_REFERENCE) ?? scanner.fail('\\k needs a group, as in \\k<name>', start);
      return reference(scanner, start, match[1] ?? match[2]);
    },
    g: (scanner) => (scanner.eatMatch(/\d+|<[^>]+>|'[^']+'/y) ? { type: 'opaque', construct: CALL } : undefined),
  }),
  escapes: byLetter<number | Member>({
    abefnrtv: row.control,
    xuU: readHex,
    dswDSW: perlClass,
    hH: row.classEscape(() => ASCII_CLASSES.get('xdigit') as CharSet),
    pP: readProperty,
  }),
  plainEscape: /[^0-9A-Za-z]|[kAzBKGR]/,
  fold: foldCase,
  brackets: { ...BRACKETS, plainDash: () => /-[\]-]/y },
  repeats: {
    counts: readCounts,
    maxCount: 2 ** 32 - 1,
    possessive: true,
    ungreedy: true,
    spacedMode: true,
    strayBrace: 'text',
    check: checkRepeat,
  },
  spacedGroups: true,
  groups: [
    row.lookarounds(),
    row.ATOMIC_GROUP,
    row.namedGroup(/\?P?<([^>]+)>/y),
    row.namedGroup(/\?'([^']+)'/y),
    [
      /\?P=([\p{Alphabetic}\p{N}_]+)\)/uy,
      (scanner, start, [, name]) => ({ kind: 'whole', node: reference(scanner, start, name) }),
    ],
    [/\?P>[^)]+\)/y, () => ({ kind: 'whole', node: { type: 'opaque', construct: CALL } })],
    [/\*F(?:AIL)?\)/y, () => ({ kind: 'whole', node: { type: 'opaque', construct: 'a backtracking verb' } })],
    [/\?~(?!\|)/y, () => row.opaqueGroup('the absence operator')],
    [new RegExp(String.raw`\?\((?:<(${ID})>|'(${ID})'|([+-]?\d+))\)`, 'uy'), readCondition],
    [/\?(?=\()/y, () => row.opaqueGroup('a condition that is no group')],
    [/\?/y, readFlags],
  ],
  sharesNames: () => true,
  onAtom(scanner, node) {
    const [start] = node.span as Span;
    const written = node.type === 'chars' && scanner.has('i') ? /^\\(\P{ASCII})$/u.exec(scanner.textFrom(start)) : null;
    // A letter that is escaped keeps its case.
    return written && node.type === 'chars' && foldSimple(node.set).size > 1
      ? { ...node, set: CharSet.fromText(written[1]) }
      : node;
  },
  inspect: addCaveats,
};

export function readFancy(source: string, flags: string): Pattern {
  return readPerl(FANCY, source, flags, 'u');
}

/** `\Z` looks past any number of line ends. */
function readLastLineEnd(scanner: Scanner, start: number): Node {
  const span = scanner.spanFrom(start);
  const ends = row.anyOf(scanner, start, scanner.has('R') ? CharSet.of(0x0a, 0x0d) : NEWLINE);
  const items: Node[] = [
    { type: 'repeat', body: ends, min: 0, max: Infinity, lazy: false, span },
    { type: 'anchor', kind: 'textEnd', span },
  ];
  return { type: 'look', behind: false, negated: false, body: { type: 'sequence', items, span } };
}

function reference(scanner: Scanner, start: number, target: string): Node {
  if (!/^[+-]?\d+$/.test(target) && !scanner.names.has(target))
    scanner.fail(`no earlier group is named '${target}'`, start);
  return row.referenceTo(scanner, start, target);
}

function readCondition(scanner: Scanner, start: number, [, angled, quoted, bare]: RegExpExecArray): Opening {
  return row.conditional(scanner, row.groupsCalled(scanner, start, angled ?? quoted ?? bare), true);
}

function readHex(scanner: Scanner, start: number, letter: string): number | undefined {
  scanner.skipSpace();
  const digits = scanner.eatMatch(row.HEX_DIGITS[letter])?.[0] ?? (scanner.eat('{') && scanner.collect(/[\da-f]/i, 8));
  const isBraced = scanner.textFrom(start).includes('{');
  if (isBraced) scanner.skipSpace();
  return digits && (!isBraced || scanner.eat('}')) ? row.codePoint(scanner, start, digits, false) : undefined;
}

function readProperty(scanner: Scanner, start: number, letter: string): Member {
  const written = row.propertyName(scanner, start).toLowerCase();
  const name = written.replace(/^\^(?=.)/, '');
  const negated = ((letter === 'P') !== (name !== written)) !== name.includes('!=');
  const own =
    name === 'word' ? wordCharacters(scanner) : Object.hasOwn(OWN_CLASSES, name) ? OWN_CLASSES[name]() : undefined;
  // The crate intersects the negated ones of these that share a class.
  if (scanner.inClass && (/^(?:graph|print)$/.test(name) || (negated && /^(?:alnum|blank)$/.test(name)))) {
    scanner.unmodelled('this name inside a class', start);
  }
  const named =
    own ?? findProperty(name.replace('!=', '=')) ?? scanner.fail(`fancy-regex has no Unicode class '${name}'`, start);
  return row.namedClass(scanner, start, named, negated, foldCase);
}

function readCounts(scanner: Scanner): Counts | undefined {
  const readNumber = (): string | undefined => {
    const digits = scanner.eatMatch(/\d+/y)?.[0];
    scanner.skipSpace();
    return digits;
  };
  scanner.eatToken('{');
  const low = readNumber();
  const comma = scanner.eatToken(',');
  const high = comma ? readNumber() : low;
  if ((!low && !comma) || !scanner.eat('}')) return undefined;
  return { min: row.count(low), max: high ? row.count(high) : Infinity };
}

/** A `+` makes even a lazy repeat atomic. */
function checkRepeat(scanner: Scanner, node: Repeat, at: number, possessive: boolean): Node | undefined {
  const { body, span } = node;
  const isEmpty = body.type === 'sequence' && body.items.length === 0;
  const isLook = body.type === 'look' && scanner.source[(body.span as Span)[0]] === '(';
  if (isEmpty || isLook || body.type === 'keep' || (body.type === 'anchor' && body.kind === 'searchStart')) {
    scanner.fail('fancy-regex cannot repeat a lookaround, \\K, \\G or an empty group', at);
  }
  if (possessive) return { type: 'atomic', body: { ...node, lazy: scanner.has('U') }, span };
  return scanner.eat('+') ? { type: 'atomic', body: node, span: scanner.spanFrom((span as Span)[0]) } : undefined;
}

function readFlags(scanner: Scanner, start: number): Opening {
  let written = '';
  // Each flag takes effect at once, so that space may follow an `x`.
  for (let flag = scanner.collect(/[imsxuUR-]/, 1); flag; flag = scanner.collect(/[imsxuUR-]/, 1)) {
    const off = written.includes('-');
    if (off && flag === 'u') scanner.fail('fancy-regex cannot turn the flag u off', start);
    if (off && flag === '-') scanner.fail('a flag is missing', start);
    if (flag !== '-') scanner.setFlags(off ? '' : flag, off ? flag : '');
    written += flag;
  }
  if (written !== '-' && scanner.eat(':')) return { kind: 'body' };
  if (written !== '-' && written !== '' && scanner.eat(')')) return { kind: 'flags' };
  return scanner.fail(
    'fancy-regex has no such group or flag; its flags are i, m, s, x, U and R',
    start,
    scanner.at + 1,
  );
}
