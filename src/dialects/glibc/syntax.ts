import { syntax as posix } from '../posix/syntax.js';
import type { Syntax } from '../syntax.js';

export const syntax: Syntax = {
  ...posix,
  mostListed: 3000,
  features: ['backreference'],
  assertions: [...posix.assertions, '\\b', '\\B', '\\<', '\\>', '\\`', "\\'"],
};
