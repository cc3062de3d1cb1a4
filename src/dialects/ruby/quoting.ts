import type { PatternText } from '../../pattern/settings.js';
import { bracedEscape, doubleQuoted, HIDDEN, type Quoting, requireUtf8, SHORT_ESCAPES } from '../../syntax/quoting.js';

const RUBY_OPTIONS: Readonly<Record<string, string>> = {
  i: 'Regexp::IGNORECASE',
  m: 'Regexp::MULTILINE',
  x: 'Regexp::EXTENDED',
  n: 'Regexp::NOENCODING',
  u: 'Regexp::FIXEDENCODING',
};

export const quoting: Quoting = {
  name: 'ruby',
  string: rubyString,
  regex: rubyRegexp,
  test: (literal) => `${literal}.match?(s)`,
};

function rubyString(text: string): string {
  requireUtf8(text);
  if (!HIDDEN.test(text)) return `'${text.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'`;
  return doubleQuoted(text, bracedEscape).replace(/#(?=[{$@])/g, '\\#');
}

function rubyRegexp({ pattern, flags }: PatternText): string {
  requireUtf8(pattern);
  // In a comment, in extended mode and after `\c`, one more backslash changes the meaning.
  const fragile = flags.includes('x') || /\(\?(?:#|[a-z]*x)|\\[cCM]/.test(pattern);
  if (fragile && (HIDDEN.test(pattern) || /#[{$@]|\\(?:c|[CM]-)[/\\]/.test(pattern))) {
    const options = [...flags].flatMap((flag) => RUBY_OPTIONS[flag] ?? []).join(' | ');
    return `Regexp.new(${rubyString(pattern)}${options && `, ${options}`})`;
  }
  const body = pattern.replace(/\\?(.)(?=(.?))/gsu, (token, character: string, next: string) => {
    if (HIDDEN.test(character)) return SHORT_ESCAPES[character] ?? bracedEscape(character);
    return token === '/' || (token === '#' && /[{$@]/.test(next)) ? `\\${token}` : token;
  });
  return `/${body}/${flags}`;
}
