import type { Dialect } from '../dialect.js';

import { readPosix } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const posix: Dialect = {
  name: 'posix',
  title: 'POSIX',
  aliases: ['ere'],
  engine: 'glibc',
  flags: { i: 'ignoreCase', n: 'multiline' },
  members: ['glibc', 'musl'],
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readPosix,
  literalForm: 'shell',
  syntax,
  template,
};
