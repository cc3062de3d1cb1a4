import { optionLetters, type Syntax } from '../spellings.js';
import { POSIX } from '../vocabulary.js';
import { SED_TEMPLATE } from './template.js';

export const ERE_SYNTAX: Syntax = {
  withOptions: (body, options) => ({ pattern: body, flags: optionLetters(options, { multiline: 'n' }) }),
  variants: [],
  posixBrackets: true,
  allGroupsCapture: true,
  nothingEmpty: true,
  longestMatch: true,
  avoidsFlags: true,
  // musl takes seconds over more.
  mostListed: 1500,
  features: [],
  classes: ['alnum', 'alpha', 'upper', 'lower', 'punct', 'space', 'blank', 'cntrl', 'graph', 'print'].map(
    (name) => `[:${name}:]`,
  ),
  anyCharacter: [],
  never: 'a^',
  assertions: ['^', '$'],
  maxRepeat: 255,
};

/** What the dialects of every libc share. */
export const LIBC = {
  libc: true,
  running: 'automaton',
  flags: { i: 'ignoreCase', n: 'multiline' },
  template: SED_TEMPLATE,
  vocabulary: POSIX,
} as const;
