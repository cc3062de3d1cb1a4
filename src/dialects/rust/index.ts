import type { Dialect } from '../dialect.js';

import { readRust } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const rust: Dialect = {
  name: 'rust',
  title: 'Rust',
  aliases: ['rs'],
  engine: 'rust',
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', U: 'ungreedy', R: 'crlf', u: 'inert' },
  skipsEmptyAfterMatch: true,
  read: readRust,
  literalForm: 'rust',
  syntax,
  template,
};
