import { codePointsOf } from '../../pattern/char-set.js';
import type { Reading } from './reading.js';

const ASCII_DIGITS = /[0-9]+/y;
const ANY_DIGITS = /\p{Nd}+/uy;

/** A decimal number, if one comes next. Onigmo takes the digits of any script, each for its distance from `0`. */
export function readNumber({ cursor, flavour }: Reading): number | undefined {
  const digits = cursor.eatMatch(flavour.anyDigits ? ANY_DIGITS : ASCII_DIGITS);
  return digits ? codePointsOf(digits[0]).reduce((number, digit) => number * 10 + digit - 0x30, 0) : undefined;
}
