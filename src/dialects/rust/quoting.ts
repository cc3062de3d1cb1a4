import { bracedEscape, doubleQuoted, HIDDEN, type Quoting, requireUtf8 } from '../../syntax/quoting.js';

export const quoting: Quoting = {
  name: 'rust',
  test: (literal) => `Regex::new(${literal}).unwrap().is_match(s)`,
  string(text) {
    requireUtf8(text);
    return HIDDEN.test(text) ? doubleQuoted(text, bracedEscape) : rustRawString(text);
  },
};

function rustRawString(text: string): string {
  const longest = (text.match(/"#*/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '#'.repeat(longest);
  return longest <= 255 ? `r${fence}"${text}"${fence}` : doubleQuoted(text, bracedEscape);
}
