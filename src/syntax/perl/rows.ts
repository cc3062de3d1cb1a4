// What the tables of the Perl-like dialects are made of.
import { CharSet, MAX_CODE_POINT, NEWLINE, SURROGATES } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Anchor, Look, Node, Repeat, WordBoundary } from '../../pattern/tree.js';
import type { UnicodeProperty } from '../../pattern/unicode/properties.js';
import { CONTROL_ESCAPES } from '../ascii-classes.js';
import { alternationAt, complementOf, itemNode, namedItem, propertyItem, sequenceAt } from '../nodes.js';
import type { Counts, Entry, GroupRow, Member, Opening } from './flavour.js';
import type { Scanner } from './scanner.js';

export const VERTICAL_SPACE = CharSet.fromText('\n\v\f\r\x85\u2028\u2029');
export const HORIZONTAL_SPACE: CharSet = CharSet.fromText(' \t\xa0\u1680\u180e\u202f\u205f\u3000').union(
  CharSet.range(0x2000, 0x200a),
);
export const HEX_DIGITS: Readonly<Record<string, RegExp>> = { x: /[\da-f]{2}/iy, u: /[\da-f]{4}/iy, U: /[\da-f]{8}/iy };
const ANCHORS: Readonly<Record<string, Anchor['kind']>> = {
  A: 'textStart',
  z: 'textEnd',
  Z: 'finalNewline',
  G: 'searchStart',
};
const CASES_OF_I = CharSet.fromText('Iiİı');
const CHARACTER_NAME = /\{[^}]+\}/y;
const NAMED_CHARACTER = 'a character that is given by its name';

/** `\a`, `\b`, `\e`, `\f`, `\n`, `\r`, `\t` and `\v`. */
export const control: Entry<number> = (_scanner, _start, letter) =>
  CONTROL_ESCAPES.get(letter) ?? { b: 0x08, e: 0x1b }[letter];

/** The code point with these hex digits. */
export function codePoint(scanner: Scanner, start: number, digits: string, allowsSurrogates = true): number {
  const point = Number.parseInt(digits, 16);
  if (point > MAX_CODE_POINT) scanner.fail('the code point is past U+10FFFF', start);
  if (!allowsSurrogates && SURROGATES.has(point)) {
    scanner.fail('a surrogate is not a character; write the whole code point', start);
  }
  return point;
}

/** `\x41`, `\u0041` and `\U00000041`. */
export function fixedHex(scanner: Scanner, start: number, letter: string): number | undefined {
  const digits = scanner.eatMatch(HEX_DIGITS[letter]);
  return digits ? codePoint(scanner, start, digits[0]) : undefined;
}

/** An octal escape. `digits` is sticky, and is tried from the character after the backslash. */
export function octal(digits: RegExp): Entry<number> {
  return (scanner, start) => {
    scanner.at = start + 1;
    const match = scanner.eatMatch(digits);
    return match ? Number.parseInt(match[0], 8) : undefined;
  };
}

/** `\d`, `\P{L}` or `[:^alpha:]`. `fold` is for a class that ignoring case widens; it comes before negation. */
export function namedClass(
  scanner: Scanner,
  start: number,
  named: CharSet | UnicodeProperty,
  negated: boolean,
  fold?: (scanner: Scanner, set: CharSet) => CharSet,
): Member {
  const span = scanner.spanFrom(start);
  const positive = named instanceof CharSet ? named : scanner.tables.use(named).set;
  const item =
    named instanceof CharSet
      ? namedItem(negated ? complementOf(named) : named, span)
      : propertyItem(named, negated, span);
  if (!fold || !scanner.has('i')) return { item, set: item.set };
  const folded = fold(scanner, positive);
  return { item, set: negated ? complementOf(folded) : folded };
}

/** `\d` and its kin, where the capital letter negates. `find` is given the small letter. */
export function classEscape(
  find: (scanner: Scanner, letter: string) => CharSet | UnicodeProperty,
  fold?: (scanner: Scanner, set: CharSet) => CharSet,
): Entry<Member> {
  return (scanner, start, letter) => {
    const small = letter.toLowerCase();
    return namedClass(scanner, start, find(scanner, small), small !== letter, fold);
  };
}

/** After `\p`: the name in braces, or the one character that stands for it. */
export function propertyName(scanner: Scanner, start: number): string {
  const match =
    scanner.eatMatch(/\{([^}]*)\}|([^{])/uy) ?? scanner.fail('\\p needs a letter, or a name in braces', start);
  return match[1] ?? match[2];
}

export function foldSimply(scanner: Scanner, set: CharSet): CharSet {
  return scanner.tables.fold(set);
}

/** Simple folding, in which the Turkish `İ` and `ı` are cases of `i` too. */
export function foldJoiningI(scanner: Scanner, set: CharSet): CharSet {
  const folded = scanner.tables.fold(set);
  return folded.overlaps(CASES_OF_I) ? folded.union(CASES_OF_I) : folded;
}

/** `\N{BULLET}`. rxport has no table of names, so in a class it stands for a character that keeps a range in order. */
export const namedCharacter: { atom: Entry<Node>; member: Entry<number> } = {
  atom: (scanner) => (scanner.eatMatch(CHARACTER_NAME) ? { type: 'opaque', construct: NAMED_CHARACTER } : undefined),
  member(scanner, start) {
    if (!scanner.eatMatch(CHARACTER_NAME)) return undefined;
    scanner.unmodelled(NAMED_CHARACTER, start);
    return scanner.source[start - 1] === '-' ? MAX_CODE_POINT : 0;
  },
};

/** An escape for one character out of `set` that stands only outside brackets. */
export function anyOf(scanner: Scanner, start: number, set: CharSet): Node {
  return itemNode(namedItem(set, scanner.spanFrom(start)), set, scanner.has('i'));
}

/** A bracket as it was written, with a letter for each plain character that is escaped or quoted, and without space. */
export function bracketSyntax(scanner: Scanner, node: Node): string {
  const text = scanner
    .textOf(node)
    .replace(/\\Q(.*?)\\E|\\c.|\\[^hvpHVP]/gs, (_, quoted) => (quoted === '' ? '' : 'a'));
  return scanner.has('x') ? text.replace(/\s|#.*/g, '') : text;
}

/** The usual dot: all but `terminators`, and under the flag `s` those too. */
export function dotExcept(scanner: Scanner, terminators = NEWLINE): CharSet {
  return scanner.has('s') ? CharSet.all : complementOf(terminators);
}

/** `\A`, `\z`, `\Z` and `\G`, as Perl has them. */
export const anchor: Entry<Node> = (_scanner, _start, letter) => ({ type: 'anchor', kind: ANCHORS[letter] });

/** The usual `^` and `$`: `otherwise`, or under the flag `m` the edge of a line that LF ends. */
export function lineEdge(edge: 'start' | 'end', otherwise: Anchor['kind']): (scanner: Scanner) => Node {
  return (scanner) =>
    scanner.has('m') ? { type: 'line', edge, terminators: NEWLINE } : { type: 'anchor', kind: otherwise };
}

/** `\b` and `\B`. */
export function boundary(word: (scanner: Scanner) => CharSet): Entry<WordBoundary> {
  return (scanner, _start, letter) => ({
    type: 'boundary',
    kind: letter === 'b' ? 'any' : 'none',
    word: word(scanner),
  });
}

/** Valid syntax that rxport does not model. `construct` is `grapheme`, or a noun phrase. */
export function opaque(construct: string): () => Node {
  return () => ({ type: 'opaque', construct });
}

/** `\R`: CR LF, or one character that ends a line. */
export function linebreak(scanner: Scanner, start: number): Node {
  const span = scanner.spanFrom(start);
  const one = (set: CharSet): Node => ({ type: 'chars', set, span });
  const pair = sequenceAt([one(CharSet.of(0x0d)), one(NEWLINE)], span);
  return { type: 'alternation', branches: [pair, one(VERTICAL_SPACE)], origin: 'linebreak', span };
}

/** In an engine that never gives the LF back. */
export const atomicLinebreak: Entry<Node> = (scanner, start) => ({ type: 'atomic', body: linebreak(scanner, start) });

/**
 * The groups that a name or a number refers to; a number with a sign counts from the last group opened. They may come
 * later, so the list is filled at the end of the text.
 */
export function groupsCalled(scanner: Scanner, start: number, written: string): number[] {
  const origin = { '+': scanner.groupCount, '-': scanner.groupCount + 1 }[written[0]] ?? 0;
  const target = /^[+-]?\d+$/.test(written) ? origin + Number(written) : written;
  const groups: number[] = [];
  const end = scanner.at;
  scanner.deferred.push(() => {
    if (typeof target === 'string') groups.push(...(scanner.names.get(target) ?? []));
    else if (target >= 1 && target <= scanner.groupCount) groups.push(target);
    if (groups.length > 0) return;
    scanner.fail(`the pattern has no group ${typeof target === 'string' ? `named '${target}'` : target}`, start, end);
  });
  return groups;
}

/** A reference to `groupsCalled`. */
export function referenceTo(scanner: Scanner, start: number, written: string): Node {
  return backreference(scanner, groupsCalled(scanner, start, written));
}

export function backreference(scanner: Scanner, groups: number[]): Node {
  return { type: 'backreference', groups, caseless: scanner.has('i') };
}

/** A count of hundreds of digits must not pass for no bound. */
export function count(digits = ''): number {
  return Math.min(Number(digits), Number.MAX_VALUE);
}

/** Whether what `node` repeats was written as a group. */
export function isGrouped(scanner: Scanner, { span }: Repeat): boolean {
  return scanner.source[(span as Span)[0]] === '(';
}

/** A possessive repeat that does not go back into a round even to reach its minimum. */
export function possessiveByRound(node: Repeat): Node {
  const { body, span, min } = node;
  const rounds: Repeat = min > 1 && body.type !== 'chars' ? { ...node, body: { type: 'atomic', body, span } } : node;
  return { type: 'atomic', body: rounds, span };
}

/** `braces` is sticky, and captures the lower count, the comma and the upper count; each may be missing. */
export function countsLike(braces: RegExp): (scanner: Scanner) => Counts | undefined {
  return (scanner) => {
    const match = scanner.eatMatch(braces);
    if (!match) return undefined;
    const [, low, comma, high] = match;
    return { min: count(low), max: !comma ? count(low) : high ? count(high) : Infinity };
  };
}

/** After `(?i` or `(?i-s`: `end` is the `:` or the `)`. */
export function switchFlags(scanner: Scanner, on: string, off: string | undefined, end: string): Opening {
  scanner.setFlags(on, off);
  return { kind: end === ')' ? 'flags' : 'body' };
}

export function refused(opening: RegExp, message: string): GroupRow {
  return [opening, (scanner, start) => scanner.fail(message, start)];
}

/** `row`, after `first` has seen its opening. */
export function preceded(first: (scanner: Scanner, start: number) => void, [opening, read]: GroupRow): GroupRow {
  return [
    opening,
    (scanner, start, match) => {
      first(scanner, start);
      return read(scanner, start, match);
    },
  ];
}

/** `opening` captures the name. */
export function namedGroup(opening: RegExp): GroupRow {
  return [opening, (_scanner, _start, match) => ({ kind: 'capture', name: match[1] })];
}

export const lookahead = (body: Node, span: Span): Look => ({
  type: 'look',
  body,
  behind: false,
  negated: false,
  span,
});

export const ATOMIC_GROUP: GroupRow = [
  /\?>/y,
  () => ({ kind: 'body', wrap: (body, span) => ({ type: 'atomic', body, span }) }),
];

/** `checkBehind` rejects a lookbehind that the engine does not accept; `branches` are as they were written. */
export function lookarounds(checkBehind?: (scanner: Scanner, look: Look, branches: Node[]) => void): GroupRow {
  return [
    /\?(<?)([=!])/y,
    (scanner, _start, [, behind, sign]) => ({
      kind: 'body',
      wrap(body, span, branches) {
        const look: Look = { type: 'look', body, behind: behind === '<', negated: sign === '!', span };
        if (look.behind) checkBehind?.(scanner, look, branches);
        return look;
      },
    }),
  ];
}

/** After `(?(1)`. With `manyBranches`, all branches after the first are the second. */
export function conditional(scanner: Scanner, groups: number[], manyBranches = false): Opening {
  return {
    kind: 'body',
    wrap(_body, span, [yes, ...others]) {
      if (others.length > 1 && !manyBranches) scanner.fail('a conditional has at most two branches', ...span);
      const no = others.length > 0 ? alternationAt(others, span) : sequenceAt([], span);
      return { type: 'conditional', groups, yes, no, span };
    },
  };
}

/** A group that rxport does not model. Its body stays in the tree, for the sake of the groups in it. */
export function opaqueGroup(construct: string, resetsNumbers = false): Opening {
  return {
    kind: 'body',
    resetsNumbers,
    wrap: (body, span) => sequenceAt([{ type: 'opaque', construct, span }, body], span),
  };
}
