import type { DialectDefinition } from '../../syntax/dialect.js';
import { JSON_STRING } from '../../syntax/quoting.js';
import { extend, ONIG_FAMILY, words } from '../../syntax/vocabulary.js';
import { template } from '../ruby/template.js';
import { readOniguruma } from './read.js';
import { syntax } from './syntax.js';

export const oniguruma: DialectDefinition<'oniguruma'> = {
  name: 'oniguruma',
  title: 'Oniguruma',
  description: 'plain Oniguruma, as in jq and TextMate grammars',
  aliases: ['onig'],
  engine: 'oniguruma',
  running: 'backtracking',
  flags: { i: 'ignoreCase', m: 'dotAll', x: 'extended' },
  read: readOniguruma,
  quotings: [JSON_STRING],
  syntax,
  template: { ...template, remark: "Oniguruma has no templates of its own; this one is in Ruby's syntax" },
  vocabulary: extend(ONIG_FAMILY, {
    atoms: { odd: words`\O \Y (?W) (?D) (?S) (?P) (*FAIL) \x{e9}` },
    openings: { odd: words`(?W: (?P: (?~|` },
  }),
};
