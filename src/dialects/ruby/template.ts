// The replacement string of `String#sub` and `String#gsub`.
import {
  digitReference,
  existingName,
  type GroupTable,
  type Insertion,
  insertionFor,
  nameOf,
  numberedGroup,
  SIGNS,
  scanTemplate,
  type TemplateSyntax,
  text,
} from '../../syntax/template.js';

/** A backslash before anything else stays, and so does one at the end. */
const SPECIAL = /\\(?:k<([^>]*)(>)?|([\d&`'+\\]))/g;

export const template: TemplateSyntax = {
  title: 'Ruby',

  read: (source, table) =>
    scanTemplate(source, SPECIAL, ([, name, closed, symbol], fail) => {
      if (symbol) return insertionFor(symbol) ?? readSymbol(symbol, table);
      if (!closed) fail('this \\k< is never closed');
      return existingName(name, table, fail);
    }),

  write(insertion, table) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('\\', '\\\\');
    if (insertion.kind !== 'group') return insertion.kind === 'match' ? '\\0' : `\\${SIGNS[insertion.kind]}`;
    const { groups } = insertion;
    const name = nameOf(groups, table);
    if (name !== undefined) return `\\k<${name}>`;
    return groups.length > 1 && groups.length === table.count ? '\\+' : digitReference(insertion);
  },
};

function readSymbol(symbol: string, table: GroupTable): Insertion {
  if (symbol === '\\') return text('\\');
  if (symbol === '+') return { kind: 'group', groups: Array.from({ length: table.count }, (_, at) => at + 1) };
  return symbol === '0' || takesNumbers(table) ? numberedGroup(Number(symbol), table) : { kind: 'group', groups: [] };
}

/** Once only named groups capture, `\1` inserts nothing. */
function takesNumbers({ count, byName }: GroupTable): boolean {
  return [...byName.values()].flat().length < count;
}
