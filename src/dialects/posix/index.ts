import type { DialectDefinition } from '../../syntax/dialect.js';
import { ERE_SYNTAX } from '../../syntax/posix/spellings.js';
import { SED_TEMPLATE } from '../../syntax/posix/template.js';
import { SHELL_WORD } from '../../syntax/quoting.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { glibc } from '../glibc/index.js';
import { musl } from '../musl/index.js';

export const posix: DialectDefinition<'posix' | 'glibc' | 'musl'> = {
  name: 'posix',
  title: 'POSIX',
  description: 'as a target, both libcs; as a source, glibc',
  isDefaultTarget: true,
  aliases: ['ere'],
  engine: 'glibc',
  running: 'automaton',
  flags: { i: 'ignoreCase', n: 'multiline' },
  members: [glibc, musl],
  nulTerminated: true,
  skipsEmptyAfterMatch: true,
  // As a source it means what glibc makes of it; the reader's findings mark what the standard leaves open.
  read: glibc.read,
  readInLocaleC: glibc.readInLocaleC,
  quotings: [
    { ...SHELL_WORD, test: (literal) => `{ re=${literal}; [[ $s =~ $re ]]; }`, operators: { and: '&&', not: '! ' } },
  ],
  syntax: ERE_SYNTAX,
  template: SED_TEMPLATE,
  vocabulary: POSIX,
};
