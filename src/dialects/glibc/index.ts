import type { DialectDefinition } from '../../syntax/dialect.js';
import { readPosix } from '../../syntax/posix/read.js';
import { ERE_SYNTAX } from '../../syntax/posix/spellings.js';
import { SED_TEMPLATE } from '../../syntax/posix/template.js';
import { C_STRING } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { GLIBC_IN_LOCALE_C, readGlibc } from './read.js';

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
  readInLocaleC: (source, flags) => readPosix(GLIBC_IN_LOCALE_C, source, flags),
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
