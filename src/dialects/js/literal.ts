import type { PatternText } from '../../pattern/settings.js';
import { bracedEscape, HIDDEN, JSON_STRING, type Quoting, SHORT_ESCAPES, unitEscapes } from '../../syntax/quoting.js';

export const quoting: Quoting = {
  name: 'js',
  string: JSON_STRING.string,
  regex: jsRegexp,
  test: (literal) => `${literal}.test(s)`,
};

/** Splits `/source/flags`. Any letters count as flags, so that a wrong one is refused rather than matched. */
export function parseJsLiteral(text: string): PatternText | undefined {
  if (!text.startsWith('/')) return undefined;
  const end = closingSlash(text);
  if (end === undefined || end === 1) return undefined;
  const flags = text.slice(end + 1);
  return /^[A-Za-z]*$/.test(flags) ? { pattern: text.slice(1, end), flags } : undefined;
}

/** As in JavaScript's own grammar, classes do not nest here, whatever the flags. */
function closingSlash(text: string): number | undefined {
  let inClass = false;
  for (let at = 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '[') inClass = true;
    else if (text[at] === ']') inClass = false;
    else if (text[at] === '/' && !inClass) return at;
  }
  return undefined;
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
