// PostgreSQL's advanced regular expressions, from release 14 on. `\b` is a backspace, `\y` a word boundary, and `.`
// matches a newline. The tables are those of ASCII; where the collation has a say, a caveat tells so.
import { isAssertion } from '../../pattern/assertions.js';
import { ASCII, ASCII_WORD, BEYOND_ASCII, CharSet, MAX_CODE_POINT, NEWLINE } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import type { Node, Pattern, WordBoundary } from '../../pattern/tree.js';
import { ASCII_CLASSES, foldAscii } from '../../syntax/ascii-classes.js';
import { characterItem, namedItem } from '../../syntax/nodes.js';
import { byLetter, type Counts, type Flavour, type Member } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { enclosed, exactCounts, withBehaviour } from './behaviour.js';

/** Letters among the scanner's flags. */
const [STOPS_AT_NEWLINE, IN_LOOKAROUND] = ['N', 'L'];
/** What each option turns on and off, with `m` for anchors at lines. The last one wins. */
const OPTIONS: Readonly<Record<string, [on: string, off?: string]>> = {
  b: ['bq'],
  c: ['', 'i'],
  e: ['bq'],
  i: ['i'],
  m: ['mN'],
  n: ['mN'],
  p: ['N', 'm'],
  q: ['q'],
  s: ['', 'mN'],
  t: ['', 'x'],
  w: ['m', 'N'],
  x: ['x'],
};
const PREFIX = /^(?:\*\*\*=|(?:\*\*\*:)?(?:\(\?([a-zA-Z]+)\))?)/;
const COMMENT = /\(\?#[^)]*\)?/y;
const SPACE_OR_COMMENT = /[ \t-\r]+|#[^\n]*|\(\?#[^)]*\)?/y;
const HEX: Readonly<Record<string, RegExp>> = { ...row.HEX_DIGITS, x: /[\da-f]{1,255}/iy };
const BOUNDARIES: Readonly<Record<string, WordBoundary['kind']>> = { y: 'any', Y: 'none', m: 'start', M: 'end' };
const SHORTHANDS: Readonly<Record<string, string>> = { d: 'digit', s: 'space', w: 'word' };
const PRINTABLE = CharSet.range(0x20, 0x7e);
const TITLE_CASE = CharSet.fromText('ǅǈǋǲ');
/** ICU's collations have these ASCII characters the other way round. */
const UNSETTLED_ASCII: Readonly<Record<string, string>> = { space: '\x1c\x1d\x1e\x1f', punct: '$+<=>^`|~' };

const POSTGRES: Flavour = {
  title: 'PostgreSQL',
  rules: {
    preference: 'longest',
    emptyRound: 'posix',
    resetsCaptures: true,
    unsetBackreference: 'fails',
    unit: 'codePoint',
  },
  skipped(scanner) {
    scanner.at ||= prefixOf(scanner.source)[0].length;
    scanner.quoted = scanner.has('q');
    return scanner.inClass ? undefined : scanner.has('x') ? SPACE_OR_COMMENT : COMMENT;
  },
  dot: (scanner) => (scanner.has(STOPS_AT_NEWLINE) ? row.dotExcept(scanner) : CharSet.all),
  dollar: row.lineEdge('end', 'textEnd'),
  atoms: byLetter<Node>({
    A: row.anchor,
    Z: () => ({ type: 'anchor', kind: 'textEnd' }),
    yYmM: boundary,
    '123456789': readReference,
  }),
  escapes: byLetter<number | Member>({
    abefnrtv: row.control,
    B: () => 0x5c,
    c: (scanner) => (scanner.done ? undefined : scanner.next() & 0x1f),
    '0123456789': (scanner, start, letter) =>
      referenceAt(scanner, start) ? undefined : row.octal(/[0-3][0-7]{2}|[0-7]{1,2}/y)(scanner, start, letter),
    xuU(scanner, start, letter) {
      const digits = scanner.eatMatch(HEX[letter]);
      const point = digits ? Number.parseInt(digits[0].slice(-8), 16) : Infinity;
      if (point >= 0x7fffffff) return undefined;
      if (point > MAX_CODE_POINT) scanner.unmodelled('a code point past U+10FFFF', start);
      return Math.min(point, MAX_CODE_POINT);
    },
    dswDSW: (scanner, start, letter) => namedClass(scanner, start, SHORTHANDS[letter.toLowerCase()], letter < 'a'),
  }),
  badEscape(letter) {
    if ('xuU'.includes(letter)) return 'PostgreSQL writes a code point as \\uHHHH or \\UHHHHHHHH';
    if ('pP'.includes(letter)) return 'PostgreSQL has no Unicode properties';
    return letter === 'z' ? 'PostgreSQL writes the end of the text as \\Z' : undefined;
  },
  fold(scanner, set, items) {
    const [folded, beyond] = [foldAscii(set), set.minus(ASCII)];
    // A letter stands for its lower and its upper case, and one in title case is neither.
    const cases = beyond.isEmpty ? beyond : row.foldJoiningI(scanner, beyond).minus(folded.minus(TITLE_CASE));
    if (!cases.isEmpty) collationDecides(scanner, 'how case is ignored beyond ASCII', items[0].span[0], cases);
    return folded;
  },
  brackets: {
    posixClass: readBracketed,
    posixInRanges: true,
    negate: (scanner, set) => (scanner.has(STOPS_AT_NEWLINE) ? set.union(NEWLINE) : set).complement(),
  },
  repeats: {
    counts: readCounts,
    maxCount: 255,
    check(scanner, node, at) {
      const isBare = node.body.span?.[0] === node.span?.[0];
      if (isBare && (isAssertion(node.body) || node.body.type === 'look'))
        scanner.fail('PostgreSQL cannot repeat an assertion', at);
      if (/^\{[^,]*$/.test(scanner.textFrom(at).replace(/#[^\n]*/g, ''))) exactCounts.add(node);
      return undefined;
    },
  },
  groups: [
    [/\?:/y, () => ({ kind: 'body', wrap: enclosed })],
    row.preceded((scanner) => scanner.setFlags(IN_LOOKAROUND), row.lookarounds()),
    row.refused(/\?(?:P?<\w+>|'\w+')/y, 'PostgreSQL has no named groups'),
    row.refused(/\?>/y, 'PostgreSQL has no atomic groups'),
    row.refused(/\?[-a-z]*.?/suy, 'PostgreSQL has no such group; options such as (?i) stand only at the very start'),
    [/(?:)/y, (scanner) => (scanner.has(IN_LOOKAROUND) ? { kind: 'body' } : undefined)],
  ],
  onAtom(scanner, node) {
    const { source } = scanner;
    const [start] = node.span as Span;
    const [, edge] = /^\[\[:([<>]):\]\]$/.exec(scanner.textFrom(start)) ?? [];
    if (edge) return boundary(scanner, start, edge === '<' ? 'm' : 'M');
    for (const [index, { span }] of (node.type === 'chars' ? (node.spelling?.items ?? []) : []).entries()) {
      if (/^\[:[<>]/.test(source.slice(...span))) scanner.fail('a word boundary cannot stand inside a class', ...span);
      if (index > 0 && source[span[0]] === '-' && source[span[0] + 1] !== ']')
        scanner.fail('a range cannot follow a range; a plain - is written \\-', ...span);
    }
    return undefined;
  },
  finish(root, scanner) {
    if (scanner.has('b')) scanner.unmodelled('the options b and e', 0);
    if (scanner.has('x') && /(?![\t-\r ])[\p{White_Space}\p{Cc}]/u.test(scanner.source))
      scanner.unmodelled('unusual space under the option x', 0);
    return root;
  },
};

const prefixOf = (source: string): RegExpExecArray => PREFIX.exec(source) as RegExpExecArray;

export function readPostgres(source: string, flags: string): Pattern {
  const [prefix, options = prefix === '***=' ? 'q' : ''] = prefixOf(source);
  let letters: string[] = [];
  for (const option of [...new Set(flags.replaceAll('g', '')), ...options]) {
    if (!OPTIONS[option]) throw new PatternError(`PostgreSQL has no option ${option}`, [0, prefix.length]);
    const [on, off = ''] = OPTIONS[option];
    letters = [...letters, ...on].filter((letter) => !off.includes(letter));
  }
  return withBehaviour({ ...readPerl(POSTGRES, source, '', letters.join('')), flags });
}

function collationDecides(scanner: Scanner, what: string, start: number, characters: CharSet): void {
  const [message, span] = [`in PostgreSQL the collation decides ${what}`, scanner.spanFrom(start)];
  const except = characters.overlaps(PRINTABLE) ? undefined : characters;
  scanner.caveats.push({ code: 'locale', message, span, characters, level: 'match', except });
}

function boundary(scanner: Scanner, start: number, letter: string): Node {
  collationDecides(scanner, 'which characters beyond ASCII are part of a word', start, BEYOND_ASCII);
  return { type: 'boundary', kind: BOUNDARIES[letter], word: ASCII_WORD, span: scanner.spanFrom(start) };
}

function namedClass(scanner: Scanner, start: number, name: string, negated = false): Member {
  const set = ASCII_CLASSES.get(name) ?? scanner.fail(`PostgreSQL has no class [:${name}:]`, start);
  if (name === 'cntrl') return row.namedClass(scanner, start, set.union(CharSet.range(0x80, 0x9f)), negated);
  const unsettled = BEYOND_ASCII.union(CharSet.fromText(UNSETTLED_ASCII[name] ?? ''));
  if (!['ascii', 'blank', 'xdigit'].includes(name))
    collationDecides(scanner, `what ${scanner.textFrom(start)} matches`, start, unsettled);
  return row.namedClass(scanner, start, set, negated, (_scanner, members) => foldAscii(members));
}

/** `[:alpha:]`, `[.a.]` or `[=a=]`. No collation widens the last. */
function readBracketed(scanner: Scanner): Member | undefined {
  const start = scanner.at;
  const [opening, kind, name] = scanner.eatMatch(/\[([:.=])(?:(.*?)\1\])?/sy) ?? [];
  if (!opening) return undefined;
  if (!name) scanner.fail(`this [${kind} is empty, or is never closed`, start);
  if (kind === ':' && !/^[<>]$/.test(name)) return namedClass(scanner, start, name);
  const isNamed = [...name].length > 1;
  if (isNamed) scanner.unmodelled('a character that is given by its name', start);
  const standIn = scanner.source[start - 1] === '-' ? MAX_CODE_POINT : 0;
  const item = characterItem(isNamed ? standIn : (name.codePointAt(0) as number), scanner.spanFrom(start));
  if (kind === '.') return { item, set: item.set };
  const set = scanner.has('i') ? POSTGRES.fold(scanner, item.set, [item]) : item.set;
  return { item: namedItem(item.set, item.span), set };
}

/** A brace before a digit must be a count. Under `x`, space may stand anywhere in it. */
function readCounts(scanner: Scanner): Counts | undefined {
  const start = scanner.at;
  const found = scanner.eatMatch(scanner.has('x') ? /\{(?:[\d, \t-\r]|#[^\n]*(?![^\n]))*\}?/y : /\{[\d,]*\}?/y);
  const text = found?.[0].replace(/[ \t-\r]|#[^\n]*/g, '') ?? '';
  if (!/^\{\d/.test(text)) return undefined;
  const [, low, comma, high] = /^\{(\d+)(?:(,)(\d*))?\}$/.exec(text) ?? scanner.fail('this count is malformed', start);
  return { min: row.count(low), max: !comma ? row.count(low) : high ? row.count(high) : Infinity };
}

/** One digit always refers to a group, and more do if as many groups have opened. */
function referenceAt(scanner: Scanner, start: number): string | undefined {
  const [digits] = /^[1-9]\d*/.exec(scanner.source.slice(start + 1, start + 256)) ?? [];
  return digits?.length === 1 || Number(digits) <= scanner.groupCount ? digits : undefined;
}

function readReference(scanner: Scanner, start: number): Node | undefined {
  const digits = referenceAt(scanner, start);
  if (!digits) return undefined;
  scanner.at = start + 1 + digits.length;
  if (scanner.has(IN_LOOKAROUND)) scanner.fail('PostgreSQL allows no backreference in a lookaround', start);
  if (!scanner.closedGroups.has(Number(digits)))
    scanner.fail(`PostgreSQL refers only to a group that has closed, and group ${digits} has not`, start);
  return row.backreference(scanner, [Number(digits)]);
}
