// The escapes that the regex crate reads alike inside and outside brackets.
import { ASCII_DIGIT, ASCII_WORD, type CharSet, MAX_CODE_POINT, SURROGATES } from '../../pattern/char-set.js';
import type { ClassItem } from '../../pattern/tree.js';
import { combineProperties, unicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_SPACE, CONTROL_ESCAPES, foldAscii } from '../../syntax/ascii-classes.js';
import { characterItem, complementOf, namedItem, propertyItem } from '../../syntax/nodes.js';
import { findProperty } from './properties.js';
import type { Scanner } from './scanner.js';

/** A part of a class as it was written, and what it matches under the flags in force. */
export interface Member {
  item: ClassItem;
  set: CharSet;
}

const HEX_LENGTHS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };
const HEX_DIGIT = /[0-9A-Fa-f]/;
const WORD_PARTS = ['Alphabetic', 'gc=M', 'gc=Nd', 'gc=Pc', 'Join_Control'];

/** The characters of `\w`, which word boundaries use too. */
export function wordCharacters(scanner: Scanner): CharSet {
  if (!scanner.has('u')) return ASCII_WORD;
  return scanner.tables.use(combineProperties('rust:word', WORD_PARTS)).set;
}

export function foldCase(scanner: Scanner, set: CharSet): CharSet {
  if (!scanner.has('i')) return set;
  return scanner.has('u') ? scanner.tables.fold(set) : foldAscii(set);
}

/** Reads a character, plain or escaped, or an escape for a class. A character's `set` is not yet folded. */
export function readMember(scanner: Scanner): Member {
  const start = scanner.at;
  if (!scanner.eat('\\')) return character(scanner, scanner.next(), start);
  if (scanner.done) scanner.fail('the pattern ends in a backslash', start);
  const point = scanner.next();
  const letter = String.fromCodePoint(point);
  if (letter === 'p' || letter === 'P') return readProperty(scanner, letter === 'P', start);
  if ('dswDSW'.includes(letter)) return perlClass(scanner, letter, start);
  if ('xuU'.includes(letter)) return character(scanner, readHex(scanner, letter, start), start);
  if (point < 0x80 && !/[0-9A-Za-z<>]/.test(letter)) return character(scanner, point, start);
  return character(scanner, CONTROL_ESCAPES.get(letter) ?? scanner.fail(describeBadEscape(letter), start), start);
}

function character(scanner: Scanner, point: number, start: number): Member {
  const item = characterItem(point, scanner.spanFrom(start));
  return { item, set: item.set };
}

function describeBadEscape(letter: string): string {
  if (letter === '0') return 'the regex crate has no octal escapes; it writes NUL as \\x00';
  if (/[1-9k]/.test(letter)) return 'the regex crate has no backreferences';
  if ('bBAz<>'.includes(letter)) return `\\${letter} is an assertion, which cannot stand inside a class`;
  return `the regex crate has no escape \\${letter}`;
}

function readHex(scanner: Scanner, letter: string, start: number): number {
  scanner.skipSpace();
  const braced = scanner.eat('{');
  const length = HEX_LENGTHS[letter];
  const digits = scanner.collect(HEX_DIGIT, braced ? Infinity : length);
  if (braced ? !scanner.eat('}') || !digits : digits.length < length) {
    scanner.fail(`\\${letter} needs ${length} hex digits, or hex digits in braces`, start);
  }
  const point = Number.parseInt(digits, 16);
  if (point > MAX_CODE_POINT) scanner.fail('the code point is past U+10FFFF', start);
  if (SURROGATES.has(point)) scanner.fail('a surrogate is not a character; write the whole code point', start);
  if (letter === 'x' && !braced && point > 0x7f) scanner.requireUnicode('a byte above \\x7F', start);
  return point;
}

function perlClass(scanner: Scanner, letter: string, start: number): Member {
  const kind = letter.toLowerCase();
  const negated = kind !== letter;
  const span = scanner.spanFrom(start);
  if (negated) scanner.requireUnicode(`\\${letter}`, start);
  let item: ClassItem;
  if (kind === 'w') item = namedItem(negated ? complementOf(wordCharacters(scanner)) : wordCharacters(scanner), span);
  else if (!scanner.has('u')) item = namedItem(kind === 'd' ? ASCII_DIGIT : ASCII_SPACE, span);
  else item = propertyItem(scanner.tables.use(unicodeProperty(kind === 'd' ? 'gc=Nd' : 'White_Space')), negated, span);
  return { item, set: item.set };
}

function readProperty(scanner: Scanner, upper: boolean, start: number): Member {
  scanner.skipSpace();
  const braced = scanner.eat('{');
  const written = braced ? scanner.collect(/[^}]/) : scanner.collect(/[^\\]/, 1);
  if (braced ? !scanner.eat('}') : !written) scanner.fail('\\p needs a letter, or a name in braces', start);
  if (!scanner.has('u')) scanner.fail('a Unicode class needs the flag u', start);
  const negated = upper !== written.includes('!=');
  const property =
    findProperty(written.replace('!=', '=')) ??
    scanner.fail(`the regex crate has no Unicode class '${written}'`, start);
  const folded = foldCase(scanner, scanner.tables.use(property).set);
  return {
    item: propertyItem(property, negated, scanner.spanFrom(start)),
    set: negated ? complementOf(folded) : folded,
  };
}
