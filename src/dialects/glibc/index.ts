import type { DialectDefinition } from '../../syntax/dialect.js';
import { ERE_SYNTAX } from '../../syntax/posix/spellings.js';
import { SED_TEMPLATE } from '../../syntax/posix/template.js';
import { C_STRING } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { readGlibc } from './read.js';

export const glibc: DialectDefinition<'glibc'> = {
  name: 'glibc',
  title: 'glibc',
  description: 'ERE as glibc reads it in the locale C.UTF-8',
  aliases: [],
  engine: 'glibc',
  running: 'automaton',
  flags: { i: 'ignoreCase', n: 'multiline' },
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readGlibc,
  quotings: [C_STRING],
  syntax: {
    ...ERE_SYNTAX,
    mostListed: 3000,
    features: ['backreference'],
    assertions: [...ERE_SYNTAX.assertions, '\\b', '\\B', '\\<', '\\>', '\\`', "\\'"],
  },
  template: SED_TEMPLATE,
  vocabulary: POSIX,
};
