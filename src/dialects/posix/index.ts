import type { Target } from '../../syntax/dialect.js';
import { ERE_SYNTAX } from '../../syntax/posix/spellings.js';
import { SHELL_WORD } from '../../syntax/quoting.js';
import { glibc } from '../glibc/index.js';
import { musl } from '../musl/index.js';

export const posix: Target<'posix' | 'glibc' | 'musl'> = {
  // As a source it means what glibc makes of it; the reader's findings mark what the standard leaves open.
  ...glibc,
  name: 'posix',
  title: 'POSIX',
  description: 'as a target, both libcs; as a source, glibc',
  aliases: ['ere'],
  members: [glibc, musl],
  quotings: [
    { ...SHELL_WORD, test: (literal) => `{ re=${literal}; [[ $s =~ $re ]]; }`, operators: { and: '&&', not: '! ' } },
  ],
  syntax: ERE_SYNTAX,
};
