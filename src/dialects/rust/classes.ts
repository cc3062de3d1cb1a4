// The regex crate's classes. Without the flag `u` they are ASCII, and none may match a lone byte above it,
// but in `regex::bytes`, which the reader marks with the flag `B`.
import { ASCII, ASCII_WORD, CharSet, SURROGATES } from '../../pattern/char-set.js';
import { combineProperties, unicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_CLASSES, ASCII_ESCAPES, foldAscii } from '../../syntax/ascii-classes.js';
import type { BracketRules, Member } from '../../syntax/perl/flavour.js';
import { codePoint, namedClass } from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { findProperty } from './properties.js';

const HEX_LENGTHS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };
const WORD_PARTS = ['Alphabetic', 'gc=M', 'gc=Nd', 'gc=Pc', 'Join_Control'];
const POSIX_CLASS = /\[:(\^?)([a-z]{4,6}):\]/y;
/** The crate's look past a `-` under the flag `x` skips space and one `#`, but not the comment's text. */
const SPACED_PLAIN_DASH = /-\p{White_Space}*(?:#\p{White_Space}*)?[\]-]/uy;
const PLAIN_DASH = /-[\]-]/y;
/** Unlike `\xFF`, these stand for a character beyond ASCII, and so for its UTF-8. */
export const CODE_POINT = /\P{ASCII}|\\(?:[xuU]\{|[uU])0*(?:[89a-f][\da-f]|[1-9a-f][\da-f]{2})/iu;
const AROUND_SURROGATES = CharSet.of(0xd7ff, 0xe000);

export const BRACKETS: BracketRules = {
  posixClass: readPosixClass,
  plainDash: (scanner) => (scanner.has('x') ? SPACED_PLAIN_DASH : PLAIN_DASH),
  plainLeaders: true,
  nests: true,
  operators: /&&|--|~~/y,
  admit(scanner, { item, set }) {
    if (item.kind === 'named') return withoutStraySurrogates(set);
    const isBytes = scanner.has('B') && !CODE_POINT.test(scanner.source.slice(...item.span));
    if (!scanner.has('u') && !set.isSubsetOf(ASCII) && !isBytes) {
      scanner.fail('without the flag u, a class can hold only ASCII', ...item.span);
    }
    return set;
  },
  // The crate treats two ranges that meet at the surrogates as ranges with a gap, and fills that gap with
  // their ends: `[^\0-\x{D7FF}\x{E000}-\x{FFFF}]` matches U+E000. Here, a set has the surrogates where one
  // range runs across them.
  negate(scanner, set, start) {
    requireUnicode(scanner, 'a negated class', start);
    const meet = AROUND_SURROGATES.isSubsetOf(set) && !set.overlaps(SURROGATES);
    return meet ? set.complement().union(AROUND_SURROGATES) : withoutStraySurrogates(set.complement());
  },
};

function withoutStraySurrogates(set: CharSet): CharSet {
  return AROUND_SURROGATES.isSubsetOf(set) ? set : set.minus(SURROGATES);
}

export function requireUnicode(scanner: Scanner, what: string, start: number): void {
  if (!scanner.has('u') && !scanner.has('B'))
    scanner.fail(`without the flag u, ${what} could match invalid UTF-8`, start);
}

/** The characters of `\w`, which word boundaries use too. */
export function wordCharacters(scanner: Scanner): CharSet {
  return scanner.has('u') ? scanner.tables.use(combineProperties('rust:word', WORD_PARTS)).set : ASCII_WORD;
}

export function foldCase(scanner: Scanner, set: CharSet): CharSet {
  return scanner.has('u') ? scanner.tables.fold(set) : foldAscii(set);
}

export function readHex(scanner: Scanner, start: number, letter: string): number {
  scanner.skipSpace();
  const braced = scanner.eat('{');
  const length = HEX_LENGTHS[letter];
  const digits = scanner.collect(/[0-9A-Fa-f]/, braced ? Infinity : length);
  if (braced ? !scanner.eat('}') || !digits : digits.length < length) {
    scanner.fail(`\\${letter} needs ${length} hex digits, or hex digits in braces`, start);
  }
  const point = codePoint(scanner, start, digits, false);
  if (letter === 'x' && !braced && point > 0x7f) requireUnicode(scanner, 'a byte above \\x7F', start);
  return point;
}

export function perlClass(scanner: Scanner, start: number, letter: string): Member {
  const kind = letter.toLowerCase();
  const negated = kind !== letter;
  if (negated) requireUnicode(scanner, `\\${letter}`, start);
  if (kind === 'w') return namedClass(scanner, start, wordCharacters(scanner), negated);
  if (!scanner.has('u')) return namedClass(scanner, start, ASCII_ESCAPES[kind], negated);
  return namedClass(scanner, start, unicodeProperty(kind === 'd' ? 'gc=Nd' : 'White_Space'), negated);
}

export function readProperty(scanner: Scanner, start: number, letter: string): Member {
  scanner.skipSpace();
  const braced = scanner.eat('{');
  const written = braced ? scanner.collect(/[^}]/) : scanner.collect(/[^\\]/, 1);
  if (braced ? !scanner.eat('}') : !written) scanner.fail('\\p needs a letter, or a name in braces', start);
  if (!scanner.has('u')) scanner.fail('a Unicode class needs the flag u', start);
  const property =
    findProperty(written.replace('!=', '=')) ??
    scanner.fail(`the regex crate has no Unicode class '${written}'`, start);
  return namedClass(scanner, start, property, (letter === 'P') !== written.includes('!='), foldCase);
}

/** With an unknown name, `[:name:]` is a nested class of those letters. */
function readPosixClass(scanner: Scanner): Member | undefined {
  const start = scanner.at;
  const match = scanner.eatMatch(POSIX_CLASS);
  const positive = match && ASCII_CLASSES.get(match[2]);
  if (!positive) return undefined;
  if (match[1]) requireUnicode(scanner, 'a negated class', start);
  return namedClass(scanner, start, positive, Boolean(match[1]), foldCase);
}
