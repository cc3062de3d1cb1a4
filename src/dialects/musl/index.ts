import type { DialectDefinition } from '../../syntax/dialect.js';
import { C_STRING } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { readMusl } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const musl: DialectDefinition<'musl'> = {
  name: 'musl',
  title: 'musl',
  description: 'ERE as musl (Alpine) reads it',
  aliases: ['alpine'],
  engine: 'musl',
  flags: { i: 'ignoreCase', n: 'multiline' },
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readMusl,
  quotings: [C_STRING],
  syntax,
  template,
  vocabulary: POSIX,
};
