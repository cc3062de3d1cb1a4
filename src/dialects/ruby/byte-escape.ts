// Ruby's escapes for bytes, which it reads as it does in strings.
import { decodeUtf8, encodeUtf8 } from '#platform/bytes';
import { CONTROL_ESCAPES } from '../../syntax/ascii-classes.js';
import type { Cursor } from '../../syntax/cursor.js';

const OCTAL = /[0-7]{1,3}/y;
const HEX = /[0-9a-fA-F]{1,2}/y;
const MODIFIER = /M-|C-|c/y;

/** Reads the escaped bytes of one character; the cursor is at the first backslash. Binary text has one byte each. */
export function readEscapedCharacter(cursor: Cursor, isBinary: boolean): number {
  const start = cursor.at;
  const bytes = [readEscapedByte(cursor)];
  if (isBinary || bytes[0] < 0x80) return bytes[0];
  const length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  while (bytes.length < length && cursor.sees('\\') && !/[^0-7xcCM]/.test(cursor.peek(1))) {
    bytes.push(readEscapedByte(cursor));
  }
  const text = decodeUtf8(Uint8Array.from(bytes));
  if (encodeUtf8(text).join() !== bytes.join()) {
    cursor.fail('these bytes are not the UTF-8 of a character; write \\u{…} for a code point', start);
  }
  return text.codePointAt(0) as number;
}

/** The cursor is at the backslash. */
export function readEscapedByte(cursor: Cursor): number {
  const start = cursor.at;
  const modifiers = new Set<string>();
  let code: number | undefined;
  while (code === undefined && cursor.eat('\\')) {
    const modifier = cursor.eatMatch(MODIFIER);
    if (!modifier) code = readPlainEscape(cursor, start);
    else {
      const kind = modifier[0] === 'M-' ? 'meta' : 'control';
      if (modifiers.has(kind)) cursor.fail(`this escape has the ${kind} prefix twice`, start);
      modifiers.add(kind);
    }
  }
  if (code === undefined) {
    if (cursor.done || cursor.peek() > '\x7f') cursor.fail('this escape needs an ASCII character after it', start);
    code = cursor.next();
  }
  return (modifiers.has('control') ? code & 0x1f : code) | (modifiers.has('meta') ? 0x80 : 0);
}

function readPlainEscape(cursor: Cursor, start: number): number {
  const octal = cursor.eatMatch(OCTAL);
  if (octal) {
    const code = Number.parseInt(octal[0], 8);
    return code > 0xff ? cursor.fail('an octal escape cannot be above \\377', start) : code;
  }
  const letter = cursor.peek();
  cursor.at++;
  if (letter === 'x') {
    return Number.parseInt(
      cursor.eatMatch(HEX)?.[0] ?? cursor.fail('\\x needs one or two hexadecimal digits', start),
      16,
    );
  }
  if (letter === '\\') return 0x5c;
  if (letter === 'e') return 0x1b;
  if (letter === 'C' || letter === 'M') cursor.fail(`\\${letter} must be followed by -`, start);
  return CONTROL_ESCAPES.get(letter) ?? cursor.fail('this escape stands for no byte', start);
}
