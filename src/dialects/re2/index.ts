import type { DialectDefinition } from '../../syntax/dialect.js';
import { AUTOMATA, extend, words } from '../../syntax/vocabulary.js';
import { quoting } from './quoting.js';
import { readRe2, readRe2InLatin1 } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const re2: DialectDefinition<'re2'> = {
  name: 're2',
  title: 'RE2',
  description: 'RE2',
  aliases: [],
  engine: 're2',
  running: 'automaton',
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', U: 'ungreedy' },
  read: readRe2,
  onBytes: { title: 'RE2 in Latin-1', read: readRe2InLatin1 },
  quotings: [quoting],
  syntax,
  template,
  vocabulary: extend(AUTOMATA, {
    atoms: { odd: words`\Qa.\E \Q\E \Q \12 \C \p{^L} \p{Any}` },
    quantifiers: { odd: words`{1001} {01}` },
  }),
};
