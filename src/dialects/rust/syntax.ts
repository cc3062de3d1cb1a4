import { PERL_SPELLINGS } from '../../syntax/perl/spellings.js';
import { bracedHexEscape, type Syntax } from '../../syntax/spellings.js';
import { spellProperty } from './properties.js';

const BOUNDARIES = ['\\b', '\\B', '\\b{start}', '\\b{end}', '\\b{start-half}', '\\b{end-half}'];

export const syntax: Syntax = {
  ...PERL_SPELLINGS,
  variants: ['-u', 'R'],
  features: ['lazy'],
  escape: bracedHexEscape,
  classes: ['\\d', '\\w', '\\s', '\\D', '\\W', '\\S', '[:space:]'],
  propertyName: spellProperty,
  anyCharacter: ['(?s:.)'],
  never: '[^\\s\\S]',
  assertions: [
    ...['^', '$', '\\A', '\\z', '(?m:^)', '(?m:$)', '(?mR:^)', '(?mR:$)'],
    ...BOUNDARIES,
    ...BOUNDARIES.map((boundary) => `(?-u:${boundary})`),
  ],
  names: { opener: 'P<', valid: /^[\p{L}_][\p{L}\p{Nd}_]*$/u },
  maxRepeat: 2 ** 32 - 1,
};
