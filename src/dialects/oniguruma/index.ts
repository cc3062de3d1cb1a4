import type { Dialect } from '../dialect.js';

import { readOniguruma } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const oniguruma: Dialect = {
  name: 'oniguruma',
  title: 'Oniguruma',
  aliases: ['onig'],
  engine: 'oniguruma',
  flags: { i: 'ignoreCase', m: 'dotAll', x: 'extended' },

  read: readOniguruma,
  literalForm: 'json',
  syntax,
  template,
};
