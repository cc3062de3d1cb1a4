import { syntax as posix } from '../posix/syntax.js';
import type { Syntax } from '../syntax.js';

export const syntax: Syntax = { ...posix, assertions: [...posix.assertions, '\\b', '\\B', '\\<', '\\>'] };
