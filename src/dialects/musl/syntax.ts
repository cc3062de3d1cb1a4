import type { Syntax } from '../../syntax/spellings.js';
import { syntax as posix } from '../posix/syntax.js';

export const syntax: Syntax = { ...posix, assertions: [...posix.assertions, '\\b', '\\B', '\\<', '\\>'] };
