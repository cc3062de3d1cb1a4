import type { Dialect } from '../dialect.js';

import { readRe2 } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const re2: Dialect = {
  name: 're2',
  title: 'RE2',
  aliases: ['go', 'golang'],
  engine: 're2',
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', U: 'ungreedy' },
  skipsEmptyAfterMatch: true,
  read: readRe2,
  literalForm: 'go',
  syntax,
  template,
};
