import type { DialectDefinition } from '../../syntax/dialect.js';
import { dollarTemplate } from '../../syntax/template.js';
import { BACKTRACKING, extend, words } from '../../syntax/vocabulary.js';
import { rust } from '../rust/index.js';
import { readFancy } from './read.js';

const NAME = String.raw`([\p{Alphabetic}\p{N}_]+)`;

export const fancy: DialectDefinition<'fancy'> = {
  name: 'fancy',
  title: 'fancy-regex',
  description: 'the `fancy-regex` crate',
  aliases: ['fancy-regex', 'fancy_regex'],
  engine: 'fancy',
  running: 'automaton',
  flags: rust.flags,
  read: readFancy,
  quotings: rust.quotings,
  syntax: {
    ...rust.syntax,
    variants: [],
    features: ['lazy', 'look', 'atomic', 'backreference', 'conditional', 'keep'],
    assertions: [...rust.syntax.assertions.filter((text) => !text.startsWith('(?-u')), '\\G'],
  },
  template: dollarTemplate('fancy-regex', new RegExp(String.raw`\$(?:\$|${NAME}|\{${NAME}\})`, 'gu'), /^\d+$/),
  vocabulary: extend(extend(rust.vocabulary, BACKTRACKING), {
    atoms: {
      odd: words`\Z \G \K \R \h \H \N \O \e \é (?#c) (?P=n) \k<-1> \g<1> (*FAIL) \p{Alnum} \p{^Graph} \p{Word}`,
    },
    members: { odd: words`\h \A \p{Alnum} \P{Blank}` },
    openings: { odd: words`(?> (?> (?'n' (?(1) (?(2) (?(<n>) (?~` },
    quantifiers: { odd: words`*+ ++ ?+ *?+ {,}` },
  }),
};
