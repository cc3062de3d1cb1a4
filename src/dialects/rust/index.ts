import type { DialectDefinition } from '../../syntax/dialect.js';
import { dollarTemplate } from '../../syntax/template.js';
import { AUTOMATA, extend, words } from '../../syntax/vocabulary.js';
import { quoting } from './quoting.js';
import { readRust, readRustBytes } from './read.js';
import { syntax } from './syntax.js';

export const rust: DialectDefinition<'rust'> = {
  name: 'rust',
  title: 'Rust',
  description: 'the `regex` crate',
  aliases: ['rs'],
  engine: 'rust',
  running: 'automaton',
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', U: 'ungreedy', R: 'crlf', u: 'inert' },
  read: readRust,
  onBytes: { title: 'regex::bytes with Unicode off', read: readRustBytes, engine: 'rust-bytes', prefix: '(?-u)' },
  quotings: [quoting],
  syntax,
  template: dollarTemplate('Rust', /\$(?:\$|(\w+)|\{([^}]*)\})/g, /^\+?\d+$/),
  vocabulary: extend(AUTOMATA, {
    flags: { odd: ['x', 'R', 'mR'] },
    atoms: {
      odd: words`(?x) (?-u) (?R) \u{e9} \u0041 \b{start} \b{end} \b{start-half} \b{end-half} (?-u:\b) (?-u:\w) \U000000e9 \p{sc!=Greek} \p{scx=Greek} #c␤ \␣`,
    },
    members: { odd: words`&& -- ~~ &&[^b] --b [a-c] [^a]` },
    openings: { odd: words`(?-u: (?x: (?mR:` },
    quantifiers: { odd: words`{␣2␣} {2}{2}` },
  }),
};
