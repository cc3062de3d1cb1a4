import { PERL_SPELLINGS } from '../../syntax/perl/spellings.js';
import { bracedHexEscape, type Syntax } from '../../syntax/spellings.js';
import { spellProperty } from './properties.js';

export const syntax: Syntax = {
  ...PERL_SPELLINGS,
  features: ['lazy'],
  escape: bracedHexEscape,
  classes: ['\\d', '\\w', '\\s', '\\D', '\\W', '\\S', '[:space:]'],
  propertyName: spellProperty,
  anyCharacter: ['(?s:.)'],
  never: '[^\\s\\S]',
  assertions: ['^', '$', '\\A', '\\z', '\\b', '\\B', '(?m:^)', '(?m:$)'],
  // Every version of RE2, Go and RE2/J accepts this opener.
  names: { opener: 'P<', valid: /^\w+$/ },
  maxRepeat: 1000,
  repeatsMultiply: true,
};
