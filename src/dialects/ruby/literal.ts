// `/…/flags` and `%r{…}flags`, to what `Regexp#source` gives for them.
import { PatternError } from '../../pattern/errors.js';
import type { PatternText } from '../../pattern/settings.js';
import { Cursor } from '../../syntax/cursor.js';
import { readEscapedByte } from './byte-escape.js';

const OPENING = /\/|%r[!-/:-@[-`{-~]/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
/** As delimiters these keep their backslash, since the regexp needs it too. */
const METACHARACTERS = '$)*+.>?]^|}';
const INTERPOLATION = /#(?:\{[^}]*\}?|@@?[\p{L}_]\w*|\$(?:-?[\p{L}_]\w*|-?\d+|[~*$?!@/\\;,.=:<>"&`'+]))/uy;
const CONTROL_OR_META = /\\[cCM]/y;
const LINE_CONTINUATION = /\\\r?\n/y;

export function parseRubyLiteral(text: string): PatternText | undefined {
  const cursor = new Cursor(text);
  const opener = cursor.eatMatch(OPENING)?.[0].at(-1);
  if (opener === undefined) return undefined;
  const closer = CLOSERS[opener] ?? opener;
  const start = cursor.at;
  const end = findCloser(text, start, opener, closer);
  const flags = text.slice(end + 1);
  if (end === text.length || !/^[a-zA-Z]*$/.test(flags) || looksLikePath(opener, flags)) return undefined;
  try {
    return { pattern: unescapeBody(new Cursor(text.slice(0, end)), start, closer), flags };
  } catch (error) {
    if (error instanceof PatternError) error.source = text;
    throw error;
  }
}

/** `/usr/bin` is a path, while `/a/q` and `/a/gi` are literals with a flag that Ruby lacks. */
function looksLikePath(opener: string, flags: string): boolean {
  return opener === '/' && flags.length > 1 && /[^imxounesg]/.test(flags);
}

function findCloser(text: string, start: number, opener: string, closer: string): number {
  const lastBrace = text.lastIndexOf('}');
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === closer && depth-- === 0) return at;
    if (text[at] === '\\') at++;
    else if (text.startsWith('#{', at) && at < lastBrace && closer !== '}') at = text.indexOf('}', at);
    else if (text[at] === opener) depth++;
  }
  return text.length;
}

function unescapeBody(cursor: Cursor, start: number, closer: string): string {
  let pattern = '';
  cursor.at = start;
  while (!cursor.done) {
    const at = cursor.at;
    if (cursor.eatMatch(INTERPOLATION)) {
      const message = `${cursor.textFrom(at)} is interpolation, whose value is only known when the program runs`;
      throw new PatternError(`${message}; put the value in its place`, cursor.spanFrom(at), 'interpolation');
    }
    if (cursor.eatMatch(LINE_CONTINUATION)) continue;
    if (cursor.eat('\r\n')) pattern += '\n';
    else if (cursor.eatMatch(CONTROL_OR_META)) pattern += controlEscape(cursor, at);
    else {
      const isEscape = cursor.eat('\\');
      const character = String.fromCodePoint(cursor.next());
      const isNeedless = character > '\x7f' || (character === closer && !METACHARACTERS.includes(closer));
      pattern += isEscape && !isNeedless ? `\\${character}` : character;
    }
  }
  return pattern;
}

/** The parser respells control and meta escapes in hexadecimal; unlike `Regexp.new`, it reads `\c?` as DEL. */
function controlEscape(cursor: Cursor, start: number): string {
  cursor.at = start;
  const byte = readEscapedByte(cursor);
  const isDelete = /(?:\\c|\\C-)\?$/.test(cursor.textFrom(start));
  return `\\x${(isDelete ? byte | 0x7f : byte).toString(16).toUpperCase().padStart(2, '0')}`;
}
