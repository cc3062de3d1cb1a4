import type { DialectDefinition } from '../../syntax/dialect.js';
import { PERL_SPELLINGS } from '../../syntax/perl/spellings.js';
import { doubleQuoted, type Quoting, unitEscapes } from '../../syntax/quoting.js';
import { hex, type Syntax } from '../../syntax/spellings.js';
import { existingGroup, existingName, nameOf, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';
import { BACKTRACKING, extend, INLINE_FLAGS, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { spellProperty } from './classes.js';
import { readJava } from './read.js';
import { JAVA_RELEASES } from './releases.js';

const syntax: Syntax = {
  ...PERL_SPELLINGS,
  variants: ['d', 'u', 'U', 'dU'],
  features: ['lazy', 'look', 'atomic', 'backreference', 'grapheme'],
  fixedLookbehind: true,
  noLineInEmptyText: true,
  escape(point) {
    if (point < 0x100) return `\\x${hex(point)}`;
    return point > 0xffff || (point >= 0xd800 && point < 0xe000) ? `\\x{${hex(point)}}` : `\\u${hex(point, 4)}`;
  },
  // To Java, `\v` is a class.
  controlEscapes: '\t\n\f\r',
  classes: ['\\d', '\\w', '\\s', '\\h', '\\v', '\\D', '\\W', '\\S'],
  propertyName: spellProperty,
  assertions: words`^ $ \A \z \Z \G \b \B (?dm:^) (?dm:$) (?d:\Z) (?U:\b) (?U:\B)`,
  names: {
    opener: '<',
    valid: /^[A-Za-z][A-Za-z\d]*$/,
    repair: (name) =>
      name.replace(/[^A-Za-z\d]+([A-Za-z]?)/g, (_, next: string) => next.toUpperCase()).replace(/^(?![A-Za-z])/, 'g'),
  },
  maxRepeat: 2 ** 31 - 2,
};

/** The replacement string of `Matcher.replaceAll`. A number goes on for as long as there is such a group. */
const template: TemplateSyntax = {
  title: 'Java',

  read(source, table) {
    const numbers = Array.from({ length: table.count + 1 }, (_, index) => table.count - index);
    const special = new RegExp(
      String.raw`\\(.?)|\$(?:\{([A-Za-z][A-Za-z\d]*)\}|(0*(?:${numbers.join('|')})|\d))?`,
      'gsu',
    );
    return scanTemplate(source, special, ([, escaped, name, digits], fail) => {
      if (escaped !== undefined) return escaped ? text(escaped) : fail('the template ends in a backslash');
      if (name) return existingName(name, table, fail);
      return digits ? existingGroup(Number(digits), table, fail) : fail('Java writes a plain $ as \\$');
    });
  },

  write(insertion, table, following) {
    if (insertion.kind === 'text') return insertion.text.replace(/[\\$]/g, '\\$&');
    if (insertion.kind !== 'match' && (insertion.kind !== 'group' || insertion.groups.length > 1)) return undefined;
    const index = insertion.kind === 'group' ? insertion.groups[0] : 0;
    const name = insertion.kind === 'group' && insertion.named && nameOf(insertion.groups, table);
    if (name) return `\${${name}}`;
    const runsOn = /^\d/.test(following) && index * 10 + Number(following[0]) <= table.count;
    return `$${index}${runsOn ? '\\' : ''}`;
  },
};

/** A doubled backslash does not open a `\u` escape, and the line ends and quotes that one would yield have short ones. */
const quoting: Quoting = { name: 'java', string: (source) => doubleQuoted(source, unitEscapes) };

export const java: DialectDefinition<'java'> = {
  name: 'java',
  title: 'Java',
  description: '`java.util.regex`',
  aliases: ['jvm', 'jdk'],
  engine: 'java',
  running: 'backtracking',
  releases: JAVA_RELEASES,
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', d: 'own', u: 'unicode', U: 'own' },
  read: readJava,
  quotings: [quoting],
  syntax,
  template,
  vocabulary: extend(extend(extend(PERL_LIKE, INLINE_FLAGS), BACKTRACKING), {
    flags: { odd: ['s', 'x', 'iu', 'U', 'iU', 'd', 'dm'] },
    atoms: {
      odd: [
        ...words`\Z \G \R \X \h \H \V \e \0101 \x{1F600} \uD83D\uDE00 \uD83D \Qa.\E \Q\E \Q (?x) (?u) (?U) (?d) #c␤ \␣ \b{g} ı`,
        ...words`\p{Alnum} \p{Lower} \p{Punct} \p{IsGreek} \p{InGreek} \p{IsAlphabetic} \p{IsUpper} \p{javaLowerCase} \pL \u0301`,
      ],
    },
    members: { odd: words`&& &&[^b] &&\w [a-c] [^a] \h \v \Q]\E \p{Alpha} \p{Upper} \u00e9 ı` },
    openings: { odd: words`(?> (?> (?x: (?s: (?iu: (?U: (?d:` },
    quantifiers: { odd: words`*+ ++ ?+ {2}+ {2}{2} ␣?` },
  }),
};
