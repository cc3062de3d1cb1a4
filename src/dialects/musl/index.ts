import type { Dialect } from '../dialect.js';

import { readMusl } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const musl: Dialect = {
  name: 'musl',
  title: 'musl',
  aliases: ['alpine'],
  engine: 'musl',
  flags: { i: 'ignoreCase', n: 'multiline' },
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readMusl,
  literalForm: 'c',
  syntax,
  template,
};
