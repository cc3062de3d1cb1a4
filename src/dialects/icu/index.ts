import type { DialectDefinition } from '../../syntax/dialect.js';
import { C_STRING } from '../../syntax/quoting.js';
import type { TemplateSyntax } from '../../syntax/template.js';
import { BACKTRACKING, extend, INLINE_FLAGS, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { java } from '../java/index.js';
import { spellProperty } from '../rust/properties.js';
import { readIcu } from './read.js';

/** The replacement of `uregex_replaceAll`: Java's, but that `\u` opens a code point. */
const template: TemplateSyntax = {
  ...java.template,
  title: 'ICU',
  read: (source, table) =>
    java.template
      .read(source, table)
      .map((part) =>
        /^\\u/i.test(source.slice(...part.span))
          ? { kind: 'unsupported', construct: 'a character that is given by its number', span: part.span }
          : part,
      ),
};

export const icu: DialectDefinition<'icu'> = {
  name: 'icu',
  title: 'ICU',
  description: 'ICU4C, as in Android, Foundation and MySQL',
  aliases: ['icu4c'],
  engine: 'icu',
  running: 'backtracking',
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', d: 'own', w: 'own' },
  read: readIcu,
  quotings: [C_STRING],
  syntax: {
    ...java.syntax,
    variants: ['d'],
    // Under the flag `s` a dot is no class, since it matches CR LF at once.
    fixed: { dotAll: false },
    reservedInBrackets: '&',
    noLineInEmptyText: false,
    propertyName: (key) => (key.startsWith('blk=') ? `In${key.slice(4)}` : spellProperty(key)),
    assertions: words`^ $ \A \z \Z \b \B (?dm:^) (?dm:$) (?d-m:$)`,
    maxRepeat: 2 ** 24 - 1,
  },
  template,
  vocabulary: extend(extend(extend(PERL_LIKE, INLINE_FLAGS), BACKTRACKING), {
    flags: { odd: ['s', 'x', 'ms', 'd', 'dm'] },
    atoms: {
      odd: [
        ...words`\Z \G \R \X \h \H \V \e \0101 \x{1F600} \uD83D\uDE00 \U0001F600 \Qa.\E \Q\E \Q (?x) (?s) (?d) (?#c) #c␤ \␣`,
        ...words`\p{Alnum} \p{Lower} \p{Punct} \p{IsGreek} \p{InGreek} \p{sc=Han} [:alpha:] [:^upper:] \u0301 \u00ad \r\n \}`,
      ],
    },
    members: { odd: words`&& &&[^b] &&\w --a --[b] -[b] [a-c] [^a] \h \v \Q]\E \p{Alpha} \p{Upper} : ı` },
    openings: { odd: words`(?> (?> (?x: (?s: (?d:` },
    quantifiers: { odd: words`*+ ++ ?+ {2}+ ␣?` },
  }),
};
