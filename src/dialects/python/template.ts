// The replacement string of `re.sub`.
import { CONTROL_ESCAPES } from '../../syntax/ascii-classes.js';
import { existingGroup, existingName, nameOf, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';

const SPECIAL = /\\(?:g<([^>]*)>|(0[0-7]{0,2}|[0-7]{3})|(\d\d?)|(.?))/gsu;

export const template: TemplateSyntax = {
  title: 'Python',

  read: (source, table) =>
    scanTemplate(source, SPECIAL, ([whole, name, octal, digits, other], fail) => {
      if (name !== undefined)
        return /^\d+$/.test(name) ? existingGroup(Number(name), table, fail) : existingName(name, table, fail);
      if (digits) return existingGroup(Number(digits), table, fail);
      const point = octal ? Number.parseInt(octal, 8) : other === 'b' ? 0x08 : CONTROL_ESCAPES.get(other);
      if (point !== undefined)
        return point <= 0xff ? text(String.fromCodePoint(point)) : fail('an octal escape ends at \\377');
      if (/^[A-Za-z]?$/.test(other)) return fail(`Python has no escape ${whole} in a template`);
      return text(other === '\\' ? other : whole);
    }),

  write(insertion, table, following) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('\\', '\\\\');
    if (insertion.kind === 'match') return '\\g<0>';
    if (insertion.kind !== 'group' || insertion.groups.length > 1) return undefined;
    const [index] = insertion.groups;
    const name = insertion.named && nameOf(insertion.groups, table);
    return name || index > 99 || /^\d/.test(following) ? `\\g<${name || index}>` : `\\${index}`;
  },
};
