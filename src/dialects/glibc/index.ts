import type { Dialect } from '../dialect.js';

import { readGlibc } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const glibc: Dialect = {
  name: 'glibc',
  title: 'glibc',
  aliases: [],
  engine: 'glibc',
  flags: { i: 'ignoreCase', n: 'multiline' },
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readGlibc,
  literalForm: 'c',
  syntax,
  template,
};
