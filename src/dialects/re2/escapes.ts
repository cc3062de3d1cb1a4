// The escapes that RE2 reads alike inside and outside brackets.
import { ASCII_DIGIT, ASCII_WORD, CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { ClassItem } from '../../pattern/tree.js';
import { CONTROL_ESCAPES } from '../../syntax/ascii-classes.js';
import type { Cursor } from '../../syntax/cursor.js';
import { complementOf, namedItem, propertyItem } from '../../syntax/nodes.js';
import type { TableUse } from '../../syntax/table-use.js';
import { findProperty } from './properties.js';

const PERL_CLASSES: ReadonlyMap<string, CharSet> = new Map([
  ['d', ASCII_DIGIT],
  ['s', CharSet.fromText('\t\n\f\r ')],
  ['w', ASCII_WORD],
]);

const OCTAL = /0[0-7]{0,2}|[1-7][0-7]{1,2}/y;
const HEX = /x(?:([0-9A-Fa-f]{2})|\{([0-9A-Fa-f]+)\})/y;
const PROPERTY_NAME = /\{([^}]*)\}|([^{])/uy;

/** `\d`, `\P{L}` or `[:^alpha:]`. RE2 folds case before it negates, so `positive` is kept. */
export interface NamedClass {
  item: ClassItem;
  positive: CharSet;
  negated: boolean;
}

/** Reads `\d`, `\p{…}` or one of their kin, if one comes next. */
export function readClassEscape(cursor: Cursor, tables: TableUse): NamedClass | undefined {
  if (cursor.peek() !== '\\') return undefined;
  const letter = cursor.peek(1);
  if (letter === 'p' || letter === 'P') return readProperty(cursor, tables);
  const positive = PERL_CLASSES.get(letter.toLowerCase());
  if (!positive) return undefined;
  const negated = !PERL_CLASSES.has(letter);
  cursor.at += 2;
  return {
    item: namedItem(negated ? complementOf(positive) : positive, cursor.spanFrom(cursor.at - 2)),
    positive,
    negated,
  };
}

function readProperty(cursor: Cursor, tables: TableUse): NamedClass {
  const start = cursor.at;
  const upper = cursor.peek(1) === 'P';
  cursor.at += 2;
  const match = cursor.eatMatch(PROPERTY_NAME) ?? cursor.fail('\\p needs a letter, or a name in braces', start);
  const written = match[1] ?? match[2];
  const caret = written.startsWith('^');
  const name = caret ? written.slice(1) : written;
  const property =
    findProperty(name) ??
    cursor.fail(`RE2 has no Unicode class '${name}'; it knows categories such as Lu and scripts such as Greek`, start);
  const negated = upper !== caret;
  return { item: propertyItem(tables.use(property), negated, cursor.spanFrom(start)), positive: property.set, negated };
}

/** Reads one character, plain or escaped. */
export function readCharacter(cursor: Cursor): number {
  const start = cursor.at;
  if (!cursor.eat('\\')) return cursor.next();
  if (cursor.done) cursor.fail('the pattern ends in a backslash', start);
  const octal = cursor.eatMatch(OCTAL);
  if (octal) return Number.parseInt(octal[0], 8);
  const hex = cursor.eatMatch(HEX);
  if (hex) {
    const point = Number.parseInt(hex[1] ?? hex[2], 16);
    return point <= MAX_CODE_POINT ? point : cursor.fail('the code point is past U+10FFFF', start);
  }
  const point = cursor.next();
  const letter = String.fromCodePoint(point);
  if (point < 0x80 && !/[0-9A-Za-z]/.test(letter)) return point;
  return CONTROL_ESCAPES.get(letter) ?? cursor.fail(describeBadEscape(letter), start);
}

function describeBadEscape(letter: string): string {
  if (/[1-9k]/.test(letter)) return 'RE2 has no backreferences';
  if (letter === 'x') return '\\x needs two hex digits, or hex digits in braces';
  if (letter === 'u') return 'RE2 has no \\u escape; it writes a code point as \\x{…}';
  if ('bBAzQC'.includes(letter)) return `RE2 has no \\${letter} inside a class`;
  return `RE2 has no escape \\${letter}`;
}
