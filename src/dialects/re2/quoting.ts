import { doubleQuoted, HIDDEN, hex, type Quoting, requireUtf8, unitEscapes } from '../../syntax/quoting.js';

export const quoting: Quoting = {
  name: 'go',
  test: (literal) => `regexp.MustCompile(${literal}).MatchString(s)`,
  string(text) {
    requireUtf8(text);
    return HIDDEN.test(text) || text.includes('`') ? doubleQuoted(text, goEscape) : `\`${text}\``;
  },
};

function goEscape(character: string): string {
  return character.length === 1 ? unitEscapes(character) : `\\U${hex(character, 8)}`;
}
