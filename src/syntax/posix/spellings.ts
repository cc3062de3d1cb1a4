import { optionLetters, type Syntax } from '../spellings.js';

export const ERE_SYNTAX: Syntax = {
  withOptions: (body, options) => ({ pattern: body, flags: optionLetters(options, { multiline: 'n' }) }),
  variants: [],
  ere: true,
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
