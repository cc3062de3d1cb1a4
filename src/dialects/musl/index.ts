import type { DialectDefinition } from '../../syntax/dialect.js';
import { readPosix } from '../../syntax/posix/read.js';
import { ERE_SYNTAX } from '../../syntax/posix/spellings.js';
import { SED_TEMPLATE } from '../../syntax/posix/template.js';
import { C_STRING } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { MUSL_IN_LOCALE_C, readMusl } from './read.js';

export const musl: DialectDefinition<'musl'> = {
  name: 'musl',
  title: 'musl',
  description: 'ERE as musl (Alpine) reads it',
  aliases: ['alpine'],
  engine: 'musl',
  running: 'automaton',
  flags: { i: 'ignoreCase', n: 'multiline' },
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readMusl,
  readInLocaleC: (source, flags) => readPosix(MUSL_IN_LOCALE_C, source, flags),
  quotings: [C_STRING],
  syntax: { ...ERE_SYNTAX, assertions: [...ERE_SYNTAX.assertions, '\\b', '\\B', '\\<', '\\>'] },
  template: SED_TEMPLATE,
  vocabulary: POSIX,
};
