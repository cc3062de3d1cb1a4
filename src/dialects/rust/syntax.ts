import { bracedHexEscape, inline, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { spellProperty } from './properties.js';

const BOUNDARIES = ['\\b', '\\B', '\\b{start}', '\\b{end}', '\\b{start-half}', '\\b{end-half}'];

export const syntax: Syntax = {
  withOptions: (body, options) =>
    inline(body, optionLetters(options, { dotAll: 's', multiline: 'm' }) + options.variant),
  variants: ['-u', 'R'],
  inlineFlags: true,
  scopedCase: true,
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
