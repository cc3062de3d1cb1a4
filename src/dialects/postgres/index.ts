import type { DialectDefinition } from '../../syntax/dialect.js';
import { fixedWidthEscape, STANDARD_SQL } from '../../syntax/quoting.js';
import { inline, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { digitReference, numberedGroup, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';
import { BACKTRACKING, extend, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { readPostgres } from './read.js';

/** `\x` reads every hex digit that follows, and an author's `\x41` may have come to stand before one. */
const withEndedEscapes = (body: string): string =>
  body.replace(/\\(?:x([\dA-Fa-f]{2})(?=[\dA-Fa-f])|.)/gs, (whole, digits) => (digits ? `\\u00${digits}` : whole));

const syntax: Syntax = {
  withOptions: (body, options) => inline(withEndedEscapes(body), optionLetters(options, { multiline: 'w' })),
  variants: [],
  inlineFlags: true,
  followsLocale: true,
  noGroupsInLooks: true,
  features: ['lazy', 'look', 'backreference'],
  escape: (point) => fixedWidthEscape(String.fromCodePoint(point)),
  classes: ['\\d', '\\w', '\\s', '\\D', '\\W', '\\S'],
  anyCharacter: [],
  never: '(?!)',
  assertions: ['^', '$', '\\A', '\\Z', '\\y', '\\Y', '\\m', '\\M'],
  maxRepeat: 255,
};

const template: TemplateSyntax = {
  title: 'PostgreSQL',
  remark: "regexp_replace replaces every match only with the flag 'g'",
  read: (source, table) =>
    scanTemplate(source, /\\([1-9&\\])/g, ([, next]) =>
      next === '\\' ? text(next) : numberedGroup(next === '&' ? 0 : Number(next), table),
    ),
  write(insertion) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('\\', '\\\\');
    return insertion.kind === 'match' ? '\\&' : digitReference(insertion);
  },
};

export const postgres: DialectDefinition<'postgres'> = {
  name: 'postgres',
  title: 'PostgreSQL',
  description: 'ARE: `~` and the `regexp_` functions',
  aliases: ['postgresql', 'pg', 'psql', 'pglite'],
  engine: 'postgres',
  running: 'automaton',
  refusesNul: true,
  flags: {
    i: 'ignoreCase',
    n: 'multiline',
    m: 'multiline',
    x: 'extended',
    s: 'dotAll',
    p: 'own',
    w: 'own',
    g: 'inert',
  },
  read: readPostgres,
  quotings: [{ ...STANDARD_SQL, test: (literal) => `(s ~ ${literal})`, operators: { and: 'AND', not: 'NOT ' } }],
  syntax,
  template,
  vocabulary: {
    ...extend(extend(PERL_LIKE, BACKTRACKING), {
      flags: { odd: ['n', 'p', 'w', 'x', 'ix', 'ns'] },
      atoms: {
        plain: words`\A \Z \y`,
        odd: words`\Y \m \M [[:<:]] [[:>:]] (?i) (?w) (?q) ***= ***: (?#c) #c␤ \␣ \e \a \U0001F600 \400 ǅ`,
      },
      members: { odd: words`[.a.] [.-.] [=a=] [:word:] [:ascii:] \B \1 \12 %--` },
      quantifiers: { odd: words`{1,1}? {2,2} {1}? {255} {256} {1 {␣1,␣2}` },
    }),
    // It has no named groups and no properties, and rejects a repeated constraint.
    respell: (pattern) =>
      pattern
        .replace(/\(\?<\w>/g, '(')
        .replace(/\\[pP]\{\w+\}/g, '\\w')
        .replace(/(?<![[\\])(\^|\$|\\[AZy])[*+?]\??/g, '$1'),
  },
};
