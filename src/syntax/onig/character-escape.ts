// Escapes that stand for characters, inside brackets and out.
import { CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { CONTROL_ESCAPES } from '../ascii-classes.js';
import type { Cursor } from '../cursor.js';
import type { Reading } from './reading.js';

export interface Literal {
  point: number;
  span: Span;
  /** Spelled as `\xHH` or in octal, which Onigmo joins to no string around it. */
  isBytes?: boolean;
  /** A byte above 0x7f that starts no character. */
  strayByte?: boolean;
  /** Inside `[\x{41-5a}]`, it ends a range. */
  afterHyphen?: boolean;
}

/** The greatest value that four bytes of UTF-8 can hold. */
export const MAX_ENCODABLE = 0x1fffff;

const HEX_BYTE = /x(?!\{|$)([0-9a-fA-F]{0,2})/y;
const OCTAL_BYTE = /[0-7]{1,3}/y;
const FOUR_HEX_DIGITS = /[0-9a-fA-F]{4}/y;
const TWO_BYTES = /(?:(?:\\x(?:[0-7]?[0-9a-fA-F])?){2}|(?:\\[0-7]{1,3}){2})$/;
const SEPARATORS = /[ \n]*/y;
const BRACED = {
  x: { base: 16, opening: /x\{(?=[0-9a-fA-F])/y, digits: /[0-9a-fA-F]+/y, maxDigits: 8 },
  o: { base: 8, opening: /o\{(?=[0-9])/y, digits: /[0-7]+/y, maxDigits: 11 },
};

/** The cursor is after the backslash, which is at `start`. */
export function readCharacterEscape(reading: Reading, start: number, inClass = false): Literal[] {
  const { cursor, flavour } = reading;
  const letter = cursor.peek();
  if (flavour.codePointEscapes) {
    if ((letter === 'x' || letter === 'o') && cursor.eatMatch(BRACED[letter].opening)) {
      return readCodePoints(cursor, start, letter, inClass);
    }
    if (letter === 'u' && cursor.peek(1) !== '') {
      cursor.at++;
      const digits = cursor.eatMatch(FOUR_HEX_DIGITS) ?? cursor.fail('\\u needs four hexadecimal digits', start);
      return [{ point: Number.parseInt(digits[0], 16), span: cursor.spanFrom(start) }];
    }
  }
  const byte = readByte(reading, start, inClass);
  if (byte !== undefined) return [readEncoded(reading, byte, start, inClass)];
  return [{ point: readEscapedValue(cursor, start), span: cursor.spanFrom(start) }];
}

function readByte({ cursor, flavour }: Reading, start: number, inClass: boolean): number | undefined {
  const hex = cursor.eatMatch(HEX_BYTE);
  if (hex) return Number.parseInt(`0${hex[1]}`, 16);
  const octal = cursor.eatMatch(OCTAL_BYTE);
  if (!octal) return undefined;
  const value = Number.parseInt(octal[0], 8);
  if (value > 0xff && (inClass || !flavour.wrapsOctal)) cursor.fail('an octal escape cannot be above \\377', start);
  return value & 0xff;
}

/** `\xHH` and octal escapes are bytes of UTF-8, so one character may take several. */
function readEncoded(reading: Reading, lead: number, start: number, inClass: boolean): Literal {
  const { cursor } = reading;
  const length = lead < 0xc0 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const isTail = (byte: number): boolean => byte >> 6 === 2;
  if (isTail(lead) && !inClass) cursor.fail('this byte cannot start a UTF-8 character', start);
  let point = length === 1 ? lead : lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const sameBase = (cursor.peek(1) === 'x') === (cursor.source[start + 1] === 'x');
    const isBackreference = !inClass && /^\\[1-9](?!\d)/.test(cursor.source.slice(cursor.at, cursor.at + 3));
    const byte =
      (sameBase || !inClass) && !isBackreference && cursor.eat('\\') ? readByte(reading, start, inClass) : undefined;
    if (byte === undefined || (!inClass && !isTail(byte))) {
      cursor.fail(`this byte starts a UTF-8 character of ${length} bytes, and the rest is missing`, start);
    }
    point = (point << 6) | ((byte as number) & 0x3f);
  }
  const span = cursor.spanFrom(start);
  if (length > 1 && point < [0x80, 0x800, 0x10000][length - 2]) {
    reading.caveat('these bytes are not the UTF-8 of any character', span);
  }
  const strayByte = length === 1 && lead > 0x7f;
  if (strayByte && !inClass) reading.caveat('this byte is in no UTF-8 text', span, CharSet.range(0x80, MAX_CODE_POINT));
  return { point, span, isBytes: true, strayByte };
}

/** `\x{41}`, `\x{41 42}`, and in brackets `\x{41-5a}`. The cursor is at the first digit. */
function readCodePoints(cursor: Cursor, start: number, letter: 'x' | 'o', inClass: boolean): Literal[] {
  const { base, digits, maxDigits } = BRACED[letter];
  const literals: Literal[] = [];
  let afterHyphen = false;
  do {
    const from = literals.length === 0 ? start : cursor.at;
    const text =
      cursor.eatMatch(digits)?.[0] ?? cursor.fail(`\\${letter}{…} needs digits of base ${base}, then }`, start);
    const point = Number.parseInt(text, base);
    if (text.length > maxDigits || point > 0xffffffff) cursor.fail('this code point has too many digits', start);
    if (point > MAX_ENCODABLE && !inClass) cursor.fail('this code point is too large', start);
    literals.push({ point, span: cursor.spanFrom(from), afterHyphen });
    cursor.eatMatch(SEPARATORS);
    afterHyphen = inClass && !afterHyphen && cursor.eat('-');
    cursor.eatMatch(SEPARATORS);
  } while (afterHyphen || !cursor.eat('}'));
  if (inClass && literals.length > 1 && TWO_BYTES.test(cursor.source.slice(Math.max(0, start - 8), start))) {
    cursor.fail('the engine cannot read a list of code points right after two escaped bytes', start);
  }
  literals[literals.length - 1].span[1] = cursor.spanFrom(start)[1];
  return literals;
}

/** `\n` and its kin, `\cX`, `\C-X`, `\M-X`, or a character that stands for itself. */
function readEscapedValue(cursor: Cursor, start: number): number {
  const modifiers: ('control' | 'meta')[] = [];
  const take = (): number => (cursor.done ? cursor.fail('the pattern ends inside an escape', start) : cursor.next());
  let value: number | undefined;
  while (value === undefined) {
    const letter = cursor.peek();
    const point = take();
    if (letter === 'c' || letter === 'C' || letter === 'M') {
      if (letter !== 'c' && !cursor.eat('-')) cursor.fail(`\\${letter} must be followed by -`, start);
      if (letter !== 'M' && cursor.eat('?')) value = 0x7f;
      else {
        modifiers.push(letter === 'M' ? 'meta' : 'control');
        if (!cursor.eat('\\')) value = take();
      }
    } else value = letter === 'b' ? 0x08 : letter === 'e' ? 0x1b : (CONTROL_ESCAPES.get(letter) ?? point);
  }
  return modifiers.reduceRight((code, modifier) => (modifier === 'meta' ? (code & 0xff) | 0x80 : code & 0x9f), value);
}
