// The syntax of ICU's regular expressions, which follows Java's.

import { ASTRAL, type CharSet, NEWLINE, SURROGATES } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Chars, Node, Pattern } from '../../pattern/tree.js';
import { combineProperties } from '../../pattern/unicode/properties.js';
import { allNodes } from '../../pattern/walk.js';
import { usualRules } from '../../syntax/dialect.js';
import { spanOf } from '../../syntax/nodes.js';
import { withLongerTexts } from '../../syntax/onig/case-fold.js';
import { addFoldCaveats } from '../../syntax/onig/caseless-text.js';
import { multiFoldOf } from '../../syntax/onig/multi-folds.js';
import { byLetter, type Flavour, type Member, type Opening } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { unicodeClass } from '../java/classes.js';
import { namedGroups, readCounts, readNamedReference } from '../java/read.js';
import {
  addCaveats,
  CARRIAGE_RETURN,
  checkLookbehind,
  checkRepeat,
  withKnownReferences,
  withLineSearch,
} from './caveats.js';
import { BRACKETS, finishBracket, perlClass, readProperty } from './classes.js';

const COMMENT = /\(\?#[^)]*\)/y;
const SPACE = /[ \t-\r\x85\u200e\u200f\u2028\u2029]+|#[^\n\r\x85\u2028]*/y;
const SPACE_OR_COMMENT = new RegExp(String.raw`${SPACE.source}|\(\?#[^)#]*\)`, 'y');
const HEX_ESCAPE = /\\(?:x\{([\dA-Fa-f]{1,8})\}|x([\dA-Fa-f]{1,2})|u([\dA-Fa-f]{4})|U([\dA-Fa-f]{8}))/y;
const LAST_LINE_END: Node = { type: 'anchor', kind: 'finalNewline', terminators: row.VERTICAL_SPACE, crlf: true };

const ICU: Flavour = {
  title: 'ICU',
  rules: usualRules('icu'),
  skipped: (scanner) =>
    scanner.has('x') ? (scanner.inClass ? SPACE : SPACE_OR_COMMENT) : scanner.inClass ? undefined : COMMENT,
  quoting: 'anywhere',
  dot: (scanner) => row.dotExcept(scanner, terminators(scanner)),
  caret: (scanner) =>
    scanner.has('m')
      ? { type: 'line', edge: 'start', terminators: terminators(scanner), notAtEnd: !scanner.has('d') }
      : { type: 'anchor', kind: 'textStart' },
  dollar(scanner) {
    if (scanner.has('d')) return row.lineEdge('end', 'finalNewline')(scanner);
    return scanner.has('m')
      ? { type: 'line', edge: 'end', terminators: row.VERTICAL_SPACE, crlf: true }
      : LAST_LINE_END;
  },
  atoms: byLetter<Node>({
    Az: row.anchor,
    // It is the end of the last match, but never the offset that a search starts from.
    G: row.opaque("ICU's \\G"),
    Z: () => LAST_LINE_END,
    bB: readBoundary,
    R: row.atomicLinebreak,
    X: row.opaque('grapheme'),
    N: row.namedCharacter.atom,
    '123456789'(scanner, _start, letter) {
      let group = Number(letter);
      while (group < scanner.groupCount && scanner.seesMatch(/\d/y)) group = group * 10 + scanner.next() - 0x30;
      return row.backreference(scanner, [group]);
    },
    k: readNamedReference,
  }),
  escapes: byLetter<number | Member>({
    aefnrt: row.control,
    c: (scanner) => (scanner.done ? 0x63 : scanner.next() & 0x1f),
    0: row.octal(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y),
    xuU: readHex,
    dswhvDSWHV: row.classEscape(perlClass),
    pP: readProperty,
    N: row.namedCharacter.member,
  }),
  plainEscape: /[^0xuUN]/,
  badEscape: (letter) =>
    '0xuU'.includes(letter) ? 'ICU writes a code point as \\xHH, \\uHHHH, \\x{H…} or, in octal, \\0OOO' : undefined,
  fold: (scanner, set) => (scanner.inClass ? set : row.foldSimply(scanner, set)),
  brackets: BRACKETS,
  repeats: {
    counts: readCounts,
    maxCount: 2 ** 24 - 1,
    possessive: true,
    spacedMode: true,
    strayBrace: 'error',
    check: checkRepeat,
  },
  spacedGroups: true,
  groups: [row.lookarounds(checkLookbehind), row.ATOMIC_GROUP, ...namedGroups('ICU'), [/\?/y, readFlags]],
  onAtom,
  finish(root, scanner) {
    const letters = allNodes(root).flatMap((node) => {
      const point = caselessLetter(node.type === 'alternation' && node.origin === 'fold' ? node.branches[0] : node);
      return point === undefined ? [] : [[node, { point, joined: true }] as const];
    });
    addFoldCaveats(allNodes(root), { letters: new Map(letters), caveats: scanner.caveats, flavour: {} });
    return withLineSearch(withKnownReferences(root, scanner), scanner);
  },
  inspect: addCaveats,
};

const STRICT: Flavour = { ...ICU, plainEscape: /[^0A-Za-z]/ };

export const readIcu = (source: string, flags: string): Pattern => readPerl(ICU, source, flags);
/** With the option that makes an unknown escape of a letter an error. */
export const readStrictIcu = (source: string, flags: string): Pattern => readPerl(STRICT, source, flags);

function terminators(scanner: Scanner): CharSet {
  return scanner.has('d') ? NEWLINE : row.VERTICAL_SPACE;
}

/** A class of one character is compiled as that character. */
function caselessLetter(node: Node): number | undefined {
  if (node.type !== 'chars' || !node.spelling?.caseless) return undefined;
  return (node.spelling.form === 'literal' ? node.spelling.items[0] : node).set.only;
}

function onAtom(scanner: Scanner, read: Node): Node | undefined {
  if (read.type !== 'chars') return undefined;
  const [start] = spanOf(read);
  if (read.spelling?.form === 'dot' && scanner.has('s')) return dotOverLineEnds(spanOf(read));
  if (!scanner.quoted && scanner.source[start] === '}') scanner.fail('ICU writes a plain brace as \\}', start);
  const node = read.spelling?.form === 'bracket' ? finishBracket(scanner, read) : read;
  if (node.spelling?.form === 'literal' && node.set.overlaps(SURROGATES))
    scanner.caveat('beside other characters, ICU can match half of an astral character here', start, ASTRAL);
  const fold = multiFoldOf(caselessLetter(node) ?? 0);
  return fold ? withLongerTexts({ ...node, set: fold.characters }, [fold], []) : node;
}

/** Under the flag `s`, CR LF is one character to a dot. */
function dotOverLineEnds(span: Span): Node {
  const one = (set: CharSet): Chars => ({ type: 'chars', set, span });
  const afterReturn = (next: Node): Node => ({ type: 'sequence', items: [one(CARRIAGE_RETURN), next], span });
  const noNewline: Node = { type: 'look', behind: false, negated: true, body: one(NEWLINE), span };
  const branches = [one(CARRIAGE_RETURN.complement()), afterReturn(one(NEWLINE)), afterReturn(noNewline)];
  return { type: 'alternation', branches, origin: 'dot', span };
}

let bases: CharSet | undefined;

/** A mark or a format character goes with whatever stands before it. */
function readBoundary(scanner: Scanner, _start: number, letter: string): Node {
  if (scanner.has('w')) return { type: 'opaque', construct: "a boundary by Unicode's rules for words" };
  const marks = scanner.tables.use(combineProperties('icu:marks', ['Grapheme_Extend', 'gc=Cf'])).set;
  const word = scanner.tables.use(unicodeClass('word')).set;
  bases ??= word.minus(marks);
  return { type: 'boundary', kind: letter === 'b' ? 'any' : 'none', word: bases, marks: { set: marks, bases } };
}

/** Two escapes for the halves of a surrogate pair are one character. */
function readHex(scanner: Scanner, start: number): number | undefined {
  const readOne = (): number | undefined => {
    const digits = scanner.eatMatch(HEX_ESCAPE)?.slice(1).find(Boolean);
    return digits === undefined ? undefined : row.codePoint(scanner, start, digits);
  };
  scanner.at = start;
  const first = readOne();
  if (first === undefined || first >> 10 !== 0x36) return first;
  const pair = scanner.attempt(() => {
    const second = readOne() ?? 0;
    return second >> 10 === 0x37 ? String.fromCharCode(first, second).codePointAt(0) : undefined;
  });
  return pair ?? first;
}

function readFlags(scanner: Scanner, start: number): Opening {
  const [on, ...off] = scanner.collect(/[imsxdwu-]/).split('-');
  const end = scanner.eatMatch(on || off.length > 0 ? /[:)]/y : /:/y);
  if (!end) scanner.fail('ICU has no such group or flag; its flags are i, m, s, x, d and w', start, scanner.at + 1);
  return row.switchFlags(scanner, on, off.join(''), end[0]);
}
