import { ASCII, ASCII_DIGIT, ASCII_WORD, CharSet } from '../pattern/char-set.js';

/** `pairs` holds the first and the last character of each range. */
function ranges(...pairs: string[]): CharSet {
  return CharSet.fromRanges(pairs.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]));
}

export const ASCII_SPACE: CharSet = ranges('\t\r', '  ');

/** `\d`, `\s` and `\w`, by their letters. */
export const ASCII_ESCAPES: Readonly<Record<string, CharSet>> = { d: ASCII_DIGIT, s: ASCII_SPACE, w: ASCII_WORD };

/** The bracket classes, such as `[:alpha:]`, of the C locale, with the customary `ascii` and `word`. */
export const ASCII_CLASSES: ReadonlyMap<string, CharSet> = new Map([
  ['alnum', ranges('09', 'AZ', 'az')],
  ['alpha', ranges('AZ', 'az')],
  ['ascii', ASCII],
  ['blank', ranges('\t\t', '  ')],
  ['cntrl', ranges('\x00\x1f', '\x7f\x7f')],
  ['digit', ASCII_DIGIT],
  ['graph', ranges('!~')],
  ['lower', ranges('az')],
  ['print', ranges(' ~')],
  ['punct', ranges('!/', ':@', '[`', '{~')],
  ['space', ASCII_SPACE],
  ['upper', ranges('AZ')],
  ['word', ASCII_WORD],
  ['xdigit', ranges('09', 'AF', 'af')],
]);

/** `\a`, `\f`, `\n`, `\r`, `\t` and `\v`, by their letter. */
export const CONTROL_ESCAPES: ReadonlyMap<string, number> = new Map([
  ['a', 0x07],
  ['f', 0x0c],
  ['n', 0x0a],
  ['r', 0x0d],
  ['t', 0x09],
  ['v', 0x0b],
]);

const UPPER = CharSet.range(0x41, 0x5a);
const LOWER = CharSet.range(0x61, 0x7a);

/** Adds the other case of each ASCII letter. */
export function foldAscii(set: CharSet): CharSet {
  const shifted = (letters: CharSet, by: number): CharSet =>
    new CharSet(set.intersect(letters).edges.map((edge) => edge + by));
  return set.union(shifted(UPPER, 0x20)).union(shifted(LOWER, -0x20));
}
