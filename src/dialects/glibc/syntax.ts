import type { Syntax } from '../../syntax/spellings.js';
import { syntax as posix } from '../posix/syntax.js';

export const syntax: Syntax = {
  ...posix,
  mostListed: 3000,
  features: ['backreference'],
  assertions: [...posix.assertions, '\\b', '\\B', '\\<', '\\>', '\\`', "\\'"],
};
