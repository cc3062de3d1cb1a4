// What a shell makes of one word, and the regular expressions of a sed script.
import { unescaped } from './escapes.js';
import type { Known } from './strings.js';

/** Stands for text that is known only at run time, so that the rest of a word can still be read. */
export const UNKNOWN = '\uFFFF';

export interface Piece {
  text: string;
  quoted: boolean;
  /** It is the value of a variable or a command. */
  expanded?: true;
}

const EXPANSION =
  String.raw`\$(?<bare>[A-Za-z_]\w*)|\$\{(?<braced>\w+)\}|(?<other>\$\{[^}]*\}|\$\((?:[^()]|\([^()]*\))*\)|\$[({\d@*#?$!-]|` +
  '`[^`]*`)';
const UNQUOTED = new RegExp(
  String.raw`'(?<single>[^']*)'|\$'(?<ansi>(?:\\.|[^'\\])*)'|\$?"(?<double>(?:\\.|[^"\\])*)"|\\(?<escaped>.)|${EXPANSION}|.`,
  'gs',
);
const QUOTED = new RegExp(String.raw`\\(?<escaped>[$"\\\n\x60])|${EXPANSION}|.`, 'gs');

export function piecesOf(word: string, variable: (name: string) => Known, quoted = false): Piece[] {
  return [...word.matchAll(quoted ? QUOTED : UNQUOTED)].flatMap(({ 0: whole, groups = {} }) => {
    const { single, ansi, double, escaped, bare, braced, other } = groups;
    if (double !== undefined) return piecesOf(double, variable, true);
    if (ansi !== undefined) return { text: unescaped(ansi, 'bash') ?? UNKNOWN, quoted: true };
    if (single !== undefined || escaped) return { text: single ?? escaped.replace('\n', ''), quoted: true };
    if (bare ?? braced) return { text: variable(bare ?? braced) ?? UNKNOWN, quoted, expanded: true };
    return other ? { text: UNKNOWN, quoted, expanded: true } : { text: whole, quoted };
  });
}

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

/** The same length as the text, with an `x` for whatever is quoted. */
function syntaxOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text, quoted }) => (quoted ? 'x'.repeat(text.length) : text)).join('');
}

/** The arguments that a command gets for one word. `isGlob`: file names take its place, if any match it. */
export function fieldsOf(pieces: readonly Piece[]): { text: string; isGlob: boolean }[] {
  const [text, syntax] = [textOf(pieces), syntaxOf(pieces)];
  if (/^~|\{[^{}]*(?:,|\.\.)[^{}]*\}/.test(syntaxOf(pieces.filter(({ expanded }) => !expanded)))) {
    return [{ text: text.startsWith('--') ? text.replace(/\{.*/s, UNKNOWN) : UNKNOWN, isGlob: false }];
  }
  if (text === '' && !pieces.some(({ quoted, expanded }) => expanded && !quoted)) return [{ text, isGlob: false }];
  return [...syntax.matchAll(/[^ \t\n]+/g)].map(({ 0: field, index }) => ({
    text: text.slice(index, index + field.length),
    isGlob: /[*?]|\[.+\]/s.test(field),
  }));
}

/** What bash gives its libc for the right side of `=~`: whatever was quoted matches itself. */
export function conditionPattern(pieces: readonly Piece[]): string {
  const characters = pieces.flatMap(({ text, quoted }) => text.split('').map((each) => ({ text: each, quoted })));
  const brackets = [...syntaxOf(pieces).matchAll(new RegExp(String.raw`\\.|${BRACKET}`, 'gs'))];
  const isInBracket = (at: number) =>
    brackets.some(({ 0: text, index }) => text[0] === '[' && at > index && at < index + text.length);
  return characters
    .map(({ text, quoted }, at) => (quoted && '.[\\()*+?{|^$'.includes(text) && !isInBracket(at) ? `\\${text}` : text))
    .join('');
}

const BRACKET = String.raw`\[\^?\]?(?:\[:\w+:\]|[^\]\n])*\]`;

export interface SedRegex {
  pattern: string;
  /** As they follow it, such as `gI`. */
  letters: string;
}

export interface SedScript {
  /** The addresses and the first parts of `s` commands. */
  regexes: SedRegex[];
  /** It has `N`, `G` or `H`, so the pattern space may hold several lines. */
  joinsLines: boolean;
  /** So it may after one of its replacements. */
  addsNewline: boolean;
}

const NEWLINE = /\n|\\(?:n|x0?a|o0?12|d0?10|cj)/i;

/** Reading ends where the script cannot be followed. */
export function readSedScript(script: string): SedScript {
  const found: SedRegex[] = [];
  let [joinsLines, addsNewline] = [false, false];
  let at = 0;
  const eat = (token: RegExp): string => {
    token.lastIndex = at;
    const text = token.exec(script)?.[0] ?? '';
    at += text.length;
    return text;
  };
  const upTo = (delimiter: string, isRegex: boolean): Known => {
    const token = isRegex ? new RegExp(String.raw`${BRACKET}|\\.|.`, 'sy') : /\\.|./sy;
    for (let text = '', next = eat(token); next; next = eat(token)) {
      if (next === delimiter) return text;
      text += next === `\\${delimiter}` ? delimiter : next;
    }
    return undefined;
  };
  const add = (pattern: string, letters: string): void => {
    // An empty one stands for the last that was used.
    if (pattern) found.push({ pattern, letters });
  };
  for (eat(/[\s;]*/y); at < script.length; eat(/[\s\d;,~+$!{}]*/y)) {
    const command = eat(/[\d,~+$!{}\s]*./sy).slice(-1);
    if (command === '/' || command === '\\') {
      const pattern = upTo(command === '/' ? '/' : eat(/./y), true);
      if (pattern === undefined) break;
      add(pattern, eat(/[IM]*/y));
    } else if (command === 's' || command === 'y') {
      const delimiter = eat(/./y);
      const pattern = upTo(delimiter, command === 's');
      const replacement = upTo(delimiter, false);
      if (pattern === undefined || replacement === undefined) break;
      const letters = eat(/[gpiImMe\d \t]*/y);
      if (command === 's') add(pattern, letters);
      addsNewline ||= letters.includes('e') || NEWLINE.test(replacement.replaceAll('\\\\', ''));
    } else if (command === UNKNOWN) {
      add(UNKNOWN, '');
      break;
    } else if ('NGH'.includes(command)) joinsLines = true;
    else if ('aic#rRwWe'.includes(command)) eat(/(?:\\.|[^\n])*/sy);
    else if (':btT'.includes(command)) eat(/[^;\n]*/y);
  }
  return { regexes: found, joinsLines, addsNewline };
}
