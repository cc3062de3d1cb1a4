import type { DialectDefinition } from '../../syntax/dialect.js';
import { BACKTRACKING, extend, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { parseJsLiteral, quoting } from './literal.js';
import { readJs } from './read.js';
import { JS_RELEASES } from './releases.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const js: DialectDefinition<'js'> = {
  name: 'js',
  title: 'JavaScript',
  description: '`RegExp` of the running Node',
  aliases: ['javascript', 'ecmascript', 'typescript', 'ts', 'node'],
  engine: 'js',
  running: 'backtracking',
  releases: JS_RELEASES,
  flags: { d: 'inert', g: 'inert', i: 'ignoreCase', m: 'multiline', s: 'dotAll', u: 'unicode', v: 'unicode', y: 'own' },
  parseLiteral: parseJsLiteral,
  quotings: [quoting],
  read: readJs,
  syntax,
  template,
  vocabulary: extend(extend(PERL_LIKE, BACKTRACKING), {
    flags: { plain: ['u'], odd: ['s', 'iu', 'v', 'iv', 'su', 'mu', 'g', 'y', 'd', 'is', 'imu'] },
    atoms: {
      odd: words`[^] [] \u{1F600} \uD83D\uDE00 \uD83D \p{Script=Greek} \p{Alphabetic} \c \k \A \z \h [^\W] [\s\S] \p{Emoji_Keycap_Sequence} \p{ASCII} \p{Lowercase} \c1`,
    },
    members: { odd: words`\q{ab|c} \q{} \q{a|aa} \uD83D \uDC00-\uDFFF \c_ && -- [a-c] [^a] \cA \u00e9 \B` },
  }),
};
