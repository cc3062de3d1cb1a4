// A pattern or a template, quoted for pasting into source code.
import { UsageError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';

export const LITERAL_FORMS = ['ruby', 'js', 'rust', 'go', 'c', 'shell', 'json'] as const;
export type LiteralForm = (typeof LITERAL_FORMS)[number];

/** What would be lost, misread or acted on if it stood raw in a source file or on a terminal. */
const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u;
const LONE_SURROGATE = /\p{Cs}/u;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const RUBY_OPTIONS: Readonly<Record<string, string>> = {
  i: 'Regexp::IGNORECASE',
  m: 'Regexp::MULTILINE',
  x: 'Regexp::EXTENDED',
  n: 'Regexp::NOENCODING',
  u: 'Regexp::FIXEDENCODING',
};

/** A regex literal with its flags for `ruby` and `js`. The other forms are strings, and hold no flags. */
export function asLiteral(text: PatternText, form: LiteralForm): string {
  if (form === 'ruby') return rubyRegexp(text);
  return form === 'js' ? jsRegexp(text) : asStringLiteral(text.pattern, form);
}

export function asStringLiteral(text: string, form: LiteralForm): string {
  if (form === 'js' || form === 'json') return doubleQuoted(text, unitEscapes);
  requireUtf8(text);
  const plain = !HIDDEN.test(text);
  switch (form) {
    case 'ruby':
      if (plain) return `'${text.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'`;
      return doubleQuoted(text, bracedEscape).replace(/#(?=[{$@])/g, '\\#');
    case 'rust':
      return plain ? rustRawString(text) : doubleQuoted(text, bracedEscape);
    case 'go':
      return plain && !text.includes('`') ? `\`${text}\`` : doubleQuoted(text, goEscape);
    case 'c':
      // Two question marks in a row may begin a trigraph.
      return doubleQuoted(text, octalBytes).replace(/(?<=\?)\?(?=[=/'()!<>-])/g, '\\?');
    case 'shell':
      return shellWord(text);
  }
}

function rubyRegexp({ pattern, flags }: PatternText): string {
  requireUtf8(pattern);
  // In a comment, in extended mode and after `\c`, one more backslash changes the meaning.
  const fragile = flags.includes('x') || /\(\?(?:#|[a-z]*x)|\\[cCM]/.test(pattern);
  if (fragile && (HIDDEN.test(pattern) || /#[{$@]|\\(?:c|[CM]-)[/\\]/.test(pattern))) {
    const options = [...flags].flatMap((flag) => RUBY_OPTIONS[flag] ?? []).join(' | ');
    return `Regexp.new(${asStringLiteral(pattern, 'ruby')}${options && `, ${options}`})`;
  }
  const body = pattern.replace(/\\?(.)(?=(.?))/gsu, (token, character: string, next: string) => {
    if (HIDDEN.test(character)) return SHORT_ESCAPES[character] ?? bracedEscape(character);
    return token === '/' || (token === '#' && /[{$@]/.test(next)) ? `\\${token}` : token;
  });
  return `/${body}/${flags}`;
}

function jsRegexp({ pattern, flags }: PatternText): string {
  const escapeHidden = /[uv]/.test(flags) ? bracedEscape : unitEscapes;
  let inClass = false;
  const body = pattern.replace(/\\?(.)/gsu, (token, character: string) => {
    if (HIDDEN.test(character)) return SHORT_ESCAPES[character] ?? escapeHidden(character);
    if (token === '[' || token === ']') inClass = token === '[';
    return token === '/' && !inClass ? '\\/' : token;
  });
  return `/${body || '(?:)'}/${flags}`;
}

function rustRawString(text: string): string {
  const longest = (text.match(/"#*/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '#'.repeat(longest);
  return longest <= 255 ? `r${fence}"${text}"${fence}` : doubleQuoted(text, bracedEscape);
}

/** Newlines and tabs stay inside the quotes; `printf` makes the other hidden characters in any POSIX shell. */
function shellWord(text: string): string {
  if (text.includes('\0')) throw new UsageError('a shell word cannot hold NUL');
  const body = text.replace(/[^\n\t]/gu, (character) => {
    if (character === "'") return "'\\''";
    return HIDDEN.test(character) ? `'"$(printf '${octalBytes(character)}')"'` : character;
  });
  return `'${body}'`;
}

function doubleQuoted(text: string, escapeHidden: (character: string) => string): string {
  const body = text.replace(/./gsu, (character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    return HIDDEN.test(character) ? (SHORT_ESCAPES[character] ?? escapeHidden(character)) : character;
  });
  return `"${body}"`;
}

function requireUtf8(text: string): void {
  if (LONE_SURROGATE.test(text)) throw new UsageError('half of a surrogate pair cannot be written in a UTF-8 literal');
}

function hex(character: string, width: number): string {
  return (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(width, '0');
}

function bracedEscape(character: string): string {
  return `\\u{${hex(character, 1)}}`;
}

function unitEscapes(character: string): string {
  return character.replace(/./gs, (unit) => `\\u${hex(unit, 4)}`);
}

function goEscape(character: string): string {
  return character.length === 1 ? unitEscapes(character) : `\\U${hex(character, 8)}`;
}

/** Three octal digits end by themselves, whereas C's `\x` takes every hex digit that follows. */
function octalBytes(character: string): string {
  return [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}
