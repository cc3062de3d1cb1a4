import type { DialectDefinition } from '../../syntax/dialect.js';
import { readPosix } from '../../syntax/posix/read.js';
import { ERE_SYNTAX, LIBC } from '../../syntax/posix/spellings.js';
import { C_STRING } from '../../syntax/quoting.js';
import { MUSL_IN_LOCALE_C, readMusl } from './read.js';

export const musl: DialectDefinition<'musl'> = {
  ...LIBC,
  name: 'musl',
  title: 'musl',
  description: 'ERE as musl (Alpine) reads it',
  aliases: ['alpine'],
  engine: 'musl',
  read: readMusl,
  readInLocaleC: (source, flags) => readPosix(MUSL_IN_LOCALE_C, source, flags),
  quotings: [C_STRING],
  syntax: { ...ERE_SYNTAX, assertions: [...ERE_SYNTAX.assertions, '\\b', '\\B', '\\<', '\\>'] },
};
