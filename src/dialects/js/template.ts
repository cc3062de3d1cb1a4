// The replacement string of `String.prototype.replace`.
import {
  type GroupTable,
  insertionFor,
  namedGroup,
  nameOf,
  numberedGroup,
  SIGNS,
  scanTemplate,
  type TemplateSyntax,
  text,
} from '../../syntax/template.js';

const MAX_NUMBER = 99;

export const template: TemplateSyntax = {
  title: 'JavaScript',

  read: (source, table) =>
    scanTemplate(source, specialFor(table), ([, symbol, digits, name]) => {
      if (symbol) return insertionFor(symbol) ?? text('$');
      return digits ? numberedGroup(Number(digits), table) : namedGroup(name, table);
    }),

  write(insertion, table, following) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('$', () => '$$');
    if (insertion.kind !== 'group') return `$${SIGNS[insertion.kind]}`;
    const { groups, named } = insertion;
    const name = nameOf(groups, table);
    const numbered = groups.length === 1 && groups[0] <= MAX_NUMBER;
    if (numbered && !(named && name)) return `$${String(groups[0]).padStart(/^\d/.test(following) ? 2 : 1, '0')}`;
    return name && `$<${name}>`;
  },
};

/**
 * What is special depends on the pattern: `$10` is group 10 if there is one, else group 1 and a `0`, else
 * plain text; and `$<` is plain text unless some group has a name.
 */
function specialFor({ count, byName }: GroupTable): RegExp {
  const numbers = Array.from({ length: Math.min(count, MAX_NUMBER) }, (_, at) => String(at + 1));
  const spellings = [...numbers.map((number) => number.padStart(2, '0')), ...numbers.slice(0, 9), '(?!)'];
  return new RegExp(`\\$(?:([$&\`'])|(${spellings.join('|')})${byName.size > 0 ? '|<([^>]*)>' : ''})`, 'g');
}
