import type { Dialect } from '../dialect.js';
import { parseJsLiteral } from './literal.js';
import { readJs } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const js: Dialect = {
  name: 'js',
  title: 'JavaScript',
  aliases: ['javascript', 'ecmascript', 'typescript', 'ts', 'node'],
  engine: 'js',
  flags: { d: 'inert', g: 'inert', i: 'ignoreCase', m: 'multiline', s: 'dotAll', u: 'unicode', v: 'unicode', y: 'own' },
  parseLiteral: parseJsLiteral,
  literalForm: 'js',
  read: readJs,
  syntax,
  template,
};
