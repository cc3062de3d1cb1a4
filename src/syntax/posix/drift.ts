import { CharSet } from '../../pattern/char-set.js';
import { commonlyAssigned, unicodeProperty } from '../../pattern/unicode/properties.js';
import { remembering } from './case-rule.js';
import type { ClassName } from './ctype.js';

const LETTERS = ['Alphabetic', 'gc=Nd'];

/** The properties that a libc builds each class from. The classes not listed are the same in every version. */
const SOURCES: Partial<Record<ClassName | 'word', string[]>> = {
  alnum: LETTERS,
  alpha: LETTERS,
  word: LETTERS,
  punct: ['Assigned', ...LETTERS],
  lower: ['Lowercase'],
  upper: ['Uppercase'],
  graph: ['Assigned'],
  print: ['Assigned'],
};

/** The characters whose place in a class depends on the libc's Unicode version. */
export const classDrift = remembering((name: ClassName | 'word'): CharSet => {
  const properties = (SOURCES[name] ?? []).map(unicodeProperty);
  return CharSet.unionOf(properties.flatMap(({ set, drift }) => [set.minus(commonlyAssigned()), drift]));
});
