import type { DialectDefinition } from '../../syntax/dialect.js';
import { SHELL_WORD } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { glibc } from '../glibc/index.js';
import { musl } from '../musl/index.js';
import { readPosix } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const posix: DialectDefinition<'posix' | 'glibc' | 'musl'> = {
  name: 'posix',
  title: 'POSIX',
  description: 'as a target, both libcs; as a source, glibc',
  isDefaultTarget: true,
  aliases: ['ere'],
  engine: 'glibc',
  flags: { i: 'ignoreCase', n: 'multiline' },
  members: [glibc, musl],
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  read: readPosix,
  quotings: [SHELL_WORD],
  syntax,
  template,
  vocabulary: POSIX,
};
