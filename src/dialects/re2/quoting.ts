import { doubleQuoted, fixedWidthEscape, HIDDEN, type Quoting, requireUtf8 } from '../../syntax/quoting.js';

export const quoting: Quoting = {
  name: 'go',
  test: (literal) => `regexp.MustCompile(${literal}).MatchString(s)`,
  string(text) {
    requireUtf8(text);
    return HIDDEN.test(text) || text.includes('`') ? doubleQuoted(text, fixedWidthEscape) : `\`${text}\``;
  },
};
