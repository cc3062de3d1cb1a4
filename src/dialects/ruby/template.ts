// The replacement string of `String#sub` and `String#gsub`.
import {
  digitReference,
  type GroupTable,
  type Insertion,
  namedGroup,
  nameOf,
  numberedGroup,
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
      if (symbol) return readSymbol(symbol, table);
      if (!closed) fail('this \\k< is never closed');
      return table.byName.has(name) ? namedGroup(name, table) : fail(`the pattern has no group named '${name}'`);
    }),

  write(insertion, table) {
    switch (insertion.kind) {
      case 'text':
        return insertion.text.replaceAll('\\', '\\\\');
      case 'match':
        return '\\0';
      case 'prematch':
        return '\\`';
      case 'postmatch':
        return "\\'";
      case 'group': {
        const { groups } = insertion;
        const name = nameOf(groups, table);
        if (name !== undefined) return `\\k<${name}>`;
        return groups.length > 1 && groups.length === table.count ? '\\+' : digitReference(insertion);
      }
    }
  },
};

function readSymbol(symbol: string, table: GroupTable): Insertion {
  switch (symbol) {
    case '\\':
      return text('\\');
    case '0':
    case '&':
      return { kind: 'match' };
    case '`':
      return { kind: 'prematch' };
    case "'":
      return { kind: 'postmatch' };
    case '+':
      return { kind: 'group', groups: Array.from({ length: table.count }, (_, at) => at + 1) };
    default:
      return takesNumbers(table) ? numberedGroup(Number(symbol), table) : { kind: 'group', groups: [] };
  }
}

/** Once only named groups capture, `\1` inserts nothing. */
function takesNumbers({ count, byName }: GroupTable): boolean {
  return [...byName.values()].flat().length < count;
}
