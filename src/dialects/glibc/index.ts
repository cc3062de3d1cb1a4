import type { DialectDefinition } from '../../syntax/dialect.js';
import { readPosix } from '../../syntax/posix/read.js';
import { ERE_SYNTAX, LIBC } from '../../syntax/posix/spellings.js';
import { C_STRING } from '../../syntax/quoting.js';
import { GLIBC_IN_LOCALE_C, readGlibc } from './read.js';

export const glibc: DialectDefinition<'glibc'> = {
  ...LIBC,
  name: 'glibc',
  title: 'glibc',
  description: 'ERE as glibc reads it in the locale C.UTF-8',
  aliases: [],
  engine: 'glibc',
  read: readGlibc,
  readInLocaleC: (source, flags) => readPosix(GLIBC_IN_LOCALE_C, source, flags),
  quotings: [C_STRING],
  syntax: {
    ...ERE_SYNTAX,
    mostListed: 3000,
    features: ['backreference'],
    assertions: [...ERE_SYNTAX.assertions, '\\b', '\\B', '\\<', '\\>', '\\`', "\\'"],
  },
};
