import type { DialectDefinition } from '../../syntax/dialect.js';
import { extend, ONIG_FAMILY, words } from '../../syntax/vocabulary.js';
import { parseRubyLiteral } from './literal.js';
import { quoting } from './quoting.js';
import { readRuby, readRubyBytes } from './read.js';
import { RUBY_RELEASES } from './releases.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const ruby: DialectDefinition<'ruby'> = {
  name: 'ruby',
  title: 'Ruby',
  description: 'Ruby 3.4 `Regexp` on UTF-8 strings',
  aliases: ['rb', 'onigmo'],
  engine: 'ruby',
  running: 'memoised',
  releases: RUBY_RELEASES,
  flags: { i: 'ignoreCase', m: 'dotAll', x: 'extended', o: 'inert', u: 'inert', n: 'own' },
  parseLiteral: parseRubyLiteral,
  quotings: [quoting],
  read: readRuby,
  onBytes: {
    title: 'Ruby on a binary string',
    read: readRubyBytes,
    engine: 'cruby',
    neededFlags: 'n',
    flags: { i: 'ignoreCase', m: 'dotAll', x: 'extended', o: 'inert', n: 'inert' },
  },
  syntax,
  template,
  vocabulary: extend(ONIG_FAMILY, {
    atoms: { odd: words`\u{41} \u{61␣62} \u{1F600} (?a) (?u) (?d) \M-a` },
    openings: { odd: words`(?a: (?u:` },
  }),
};
