// What grep and sed do to a pattern before their libc sees it.
import { LimitError } from '../../pattern/errors.js';
import type { Pattern } from '../../pattern/tree.js';
import type { Fault } from '../../syntax/dialect.js';

const BRACKET = String.raw`\[\^?\]?(?:\[([:.=]).*?\1\]|[^\]])*\]`;
const SED_ESCAPE = String.raw`\\(?:x[\dA-Fa-f]{1,2}|d\d{1,3}|o[0-7]{1,3}|c[A-Za-z]|.)`;
const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const RADIXES: Readonly<Record<string, number>> = { x: 16, d: 10, o: 8 };

/** GNU sed resolves `\t`, `\x1b` and the like itself, in brackets too. */
export const withSedEscapes = (pattern: string): string => resolved(pattern, () => true);

/** Apple's sed has fewer of them, and none in brackets. */
export const withAppleSedEscapes = (pattern: string): string => resolved(pattern, (token) => /^\\[nrtx]/.test(token));

/** Each escape becomes as many characters as it had. */
function resolved(pattern: string, isResolved: (token: string) => boolean): string {
  return pattern.replace(new RegExp(`${BRACKET}|${SED_ESCAPE}`, 'gs'), (token, _, at: number) => {
    if (!isResolved(token)) return token;
    const isBracket = token[0] === '[';
    return token.replace(new RegExp(SED_ESCAPE, 'gs'), (escaped) => {
      const character = sedCharacter(escaped);
      if (character === undefined) return escaped;
      if (/[\0\\[\]^$.*+?{}()|\x80-\uffff-]/.test(character)) {
        throw new LimitError(`rxport does not model what sed makes of ${escaped}`, [at, at + token.length]);
      }
      if (isBracket) return character.repeat(escaped.length);
      return escaped.length === 2 ? `\\${character}` : `[${character.repeat(escaped.length - 2)}]`;
    });
  });
}

function sedCharacter([, letter, ...rest]: string): string | undefined {
  if (rest.length === 0) return CONTROLS[letter];
  const digits = rest.join('');
  return String.fromCharCode(letter === 'c' ? digits.charCodeAt(0) & 0x1f : Number.parseInt(digits, RADIXES[letter]));
}

/** To `grep -E`, a brace that opens no count is itself. The backslash that says so shifts the later spans by one. */
export function withBareBraces(pattern: string): string {
  return pattern.replace(new RegExp(String.raw`${BRACKET}|\\.|\{\d*,?\d*\}|\{`, 'gs'), (token) =>
    token === '{' ? '\\{' : token,
  );
}

export function newlineFault({ source }: Pattern): Fault | undefined {
  const newline = source.indexOf('\n');
  return newline < 0 ? undefined : { message: 'a newline ends the pattern', span: [newline, newline + 1] };
}

export function gnuFault(pattern: Pattern): Fault | undefined {
  const { source } = pattern;
  if (source.includes('\n')) return newlineFault(pattern);
  const bare = [...source.matchAll(new RegExp(String.raw`${BRACKET}|\\.`, 'gs'))].find(([token]) =>
    /^\[\^?:[^:-]+:\]$/.test(token),
  );
  return bare && { message: `a class is written [${bare[0]}]`, span: [bare.index, bare.index + bare[0].length] };
}
