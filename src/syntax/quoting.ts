// A pattern or a template, quoted for pasting into source code.
import { UsageError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';

export interface Quoting {
  /** What `--as` calls it. */
  name: string;
  string(text: string): string;
  /** A regex literal with its flags, where the language has one. */
  regex?(text: PatternText): string;
  /** An expression that is true if the pattern in `literal` finds a match in the string `s`. */
  test?(literal: string): string;
  /** Where they are not `&&` and `!`. */
  operators?: { and: string; not: string };
}

/** What would be lost, misread or acted on if it stood raw in a source file or on a terminal. */
export const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u;
const LONE_SURROGATE = /\p{Cs}/u;
export const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const JSON_STRING: Quoting = { name: 'json', string: (text) => doubleQuoted(text, unitEscapes) };
export const SHELL_WORD: Quoting = { name: 'shell', string: shellWord };
export const STANDARD_SQL: Quoting = {
  name: 'sql',
  string(text) {
    const apart = (each: string): string => `' || chr(${each.codePointAt(0)}) || '`;
    const literal = `'${text.replaceAll("'", "''").replace(new RegExp(HIDDEN, 'gu'), apart)}'`;
    // `s ~ 'a' || 'b'` would match first, and join after.
    return HIDDEN.test(text) ? `(${literal})` : literal;
  },
};
/** As MySQL, BigQuery and ClickHouse read a string. They share no escape by number. */
export const BACKSLASH_SQL: Quoting = {
  name: 'sql-backslash',
  string: (text) => `'${text.replace(/['\\\n\r\t]/g, (each) => SHORT_ESCAPES[each] ?? `\\${each}`)}'`,
};
export const C_STRING: Quoting = {
  name: 'c',
  string(text) {
    requireUtf8(text);
    // Two question marks in a row may begin a trigraph.
    return doubleQuoted(text, octalBytes).replace(/(?<=\?)\?(?=[=/'()!<>-])/g, '\\?');
  },
};

/** Newlines and tabs stay inside the quotes; `printf` makes the other hidden characters in any POSIX shell. */
function shellWord(text: string): string {
  requireUtf8(text);
  if (text.includes('\0')) throw new UsageError('a shell word cannot hold NUL');
  const body = text.replace(/[^\n]/gu, (character) => {
    if (character === "'") return "'\\''";
    return HIDDEN.test(character) ? `'"$(printf '${octalBytes(character)}')"'` : character;
  });
  return `'${body}'`;
}

export function doubleQuoted(text: string, escapeHidden: (character: string) => string): string {
  const body = text.replace(/./gsu, (character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    return HIDDEN.test(character) ? (SHORT_ESCAPES[character] ?? escapeHidden(character)) : character;
  });
  return `"${body}"`;
}

export function requireUtf8(text: string): void {
  if (LONE_SURROGATE.test(text)) throw new UsageError('half of a surrogate pair cannot be written in a UTF-8 literal');
}

export function hex(character: string, width: number): string {
  return (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(width, '0');
}

export function bracedEscape(character: string): string {
  return `\\u{${hex(character, 1)}}`;
}

/** `\u00E9` and `\U0001F600`. */
export function fixedWidthEscape(character: string): string {
  return character.length === 1 ? unitEscapes(character) : `\\U${hex(character, 8)}`;
}

export function unitEscapes(character: string): string {
  return character.replace(/./gs, (unit) => `\\u${hex(unit, 4)}`);
}

/** Three octal digits end by themselves, whereas C's `\x` reads every hex digit that follows. */
function octalBytes(character: string): string {
  return [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}
