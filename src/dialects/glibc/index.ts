import type { DialectDefinition } from '../../syntax/dialect.js';
import { C_STRING } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { readGlibc } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const glibc: DialectDefinition<'glibc'> = {
  name: 'glibc',
  title: 'glibc',
  description: 'ERE as glibc reads it in the locale C.UTF-8',
  aliases: [],
  engine: 'glibc',
  flags: { i: 'ignoreCase', n: 'multiline' },
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readGlibc,
  quotings: [C_STRING],
  syntax,
  template,
  vocabulary: POSIX,
};
