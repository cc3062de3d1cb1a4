// The rewrite string of `RE2::Replace` and `RE2::GlobalReplace`.
import { digitReference, existingGroup, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';

export const template: TemplateSyntax = {
  title: 'RE2',
  remark: "this template is for RE2's own Replace; Go's regexp and RE2/J write groups with $",

  read: (source, table) =>
    scanTemplate(source, /\\(.?)/gsu, ([, next], fail) => {
      if (next === '\\') return text('\\');
      return /\d/.test(next)
        ? existingGroup(Number(next), table, fail)
        : fail('RE2 accepts only a digit or a backslash after a backslash');
    }),

  write(insertion) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('\\', '\\\\');
    return insertion.kind === 'match' ? '\\0' : digitReference(insertion);
  },
};
