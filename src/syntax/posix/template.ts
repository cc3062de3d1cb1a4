// A libc has no call that replaces, so this is the replacement of sed's `s` command. It is read as GNU sed
// reads it, and written in what POSIX defines.
import { CONTROL_ESCAPES } from '../ascii-classes.js';
import { digitReference, existingGroup, scanTemplate, type TemplateSyntax, text } from '../template.js';

export const SED_TEMPLATE: TemplateSyntax = {
  title: 'sed',

  ownEscapeIn: (pattern) => pattern.match(/\\./gs)?.find((token) => /[acdfnortvx]/.test(token)),

  read: (source, table) =>
    scanTemplate(source, /&|\\(.?)/gsu, ([special, next], fail) => {
      if (special === '&') return { kind: 'match' };
      if (next === '') fail('the template ends in a backslash');
      if (/\d/.test(next)) return existingGroup(Number(next), table, fail);
      if ('LUluE'.includes(next)) return { kind: 'unsupported', construct: "GNU sed's change of case" };
      if ('cdox'.includes(next)) return { kind: 'unsupported', construct: "GNU sed's escape for a byte" };
      const control = CONTROL_ESCAPES.get(next);
      return text(control === undefined ? next : String.fromCharCode(control));
    }),

  write(insertion) {
    if (insertion.kind === 'text') return insertion.text.replace(/[\\&\n]/g, '\\$&');
    return insertion.kind === 'match' ? '&' : digitReference(insertion);
  },
};
