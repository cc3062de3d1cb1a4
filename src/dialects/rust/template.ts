// The replacement string of `Regex::replace` and `Captures::expand`.
import { namedGroup, nameOf, numberedGroup, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';

/** A bare name is as long as it can be, so `$1a` is the group named `1a`. */
const SPECIAL = /\$(?:\$|(\w+)|\{([^}]*)\})/g;

export const template: TemplateSyntax = {
  title: 'Rust',

  read: (source, table) =>
    scanTemplate(source, SPECIAL, ([, bare, braced]) => {
      const name: string | undefined = bare ?? braced;
      if (name === undefined) return text('$');
      return /^\+?\d+$/.test(name) ? numberedGroup(Number(name), table) : namedGroup(name, table);
    }),

  write(insertion, table, following) {
    const numbered = (index: number): string => (/^\w/.test(following) ? `\${${index}}` : `$${index}`);
    if (insertion.kind === 'text') return insertion.text.replaceAll('$', () => '$$');
    if (insertion.kind === 'match') return numbered(0);
    if (insertion.kind !== 'group' || insertion.groups.length > 1) return undefined;
    const name = insertion.named && nameOf(insertion.groups, table);
    return name ? `\${${name}}` : numbered(insertion.groups[0]);
  },
};
