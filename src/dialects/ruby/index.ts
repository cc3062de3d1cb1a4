import type { Dialect } from '../dialect.js';
import { parseRubyLiteral } from './literal.js';
import { readRuby } from './read.js';
import { syntax } from './syntax.js';
import { template } from './template.js';

export const ruby: Dialect = {
  name: 'ruby',
  title: 'Ruby',
  aliases: ['rb', 'onigmo'],
  engine: 'ruby',
  flags: { i: 'ignoreCase', m: 'dotAll', x: 'extended', o: 'inert', u: 'inert', n: 'own' },
  parseLiteral: parseRubyLiteral,
  literalForm: 'ruby',
  read: readRuby,
  syntax,
  template,
};
