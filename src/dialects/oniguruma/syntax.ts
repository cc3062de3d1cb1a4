import { looseName } from '../../pattern/unicode/loose-name.js';
import { propertyNames } from '../../pattern/unicode/names.js';
import { bracedHexEscape, inline, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { PROPERTY_NAMES } from './property-names.generated.js';

export const { findProperty, spellProperty } = propertyNames(PROPERTY_NAMES, looseName);

export const syntax: Syntax = {
  withOptions: (body, options) => inline(body, optionLetters(options, { dotAll: 'm' }) + options.variant),
  variants: ['W'],
  inlineFlags: true,
  scopedCase: true,
  features: ['lazy', 'look', 'atomic', 'backreference', 'call', 'conditional', 'keep', 'grapheme'],
  escape: bracedHexEscape,
  classes: ['\\d', '\\w', '\\s', '\\h', '\\D', '\\W', '\\S'],
  propertyName: spellProperty,
  anyCharacter: ['(?m:.)'],
  never: '(?!)',
  assertions: ['\\A', '\\z', '\\Z', '\\G', '^', '$', '\\b', '\\B', '(?W:\\b)', '(?W:\\B)'],
  // Unless the host program asks for it, plain groups stop capturing beside a named one.
  names: {
    opener: '<',
    valid: /^[\p{L}_][\p{L}\p{Nd}_]*$/u,
    unreferenced: /^[\p{L}_][\p{L}\p{Nd}_ $./:@+-]*$/u,
    allOrNone: true,
  },
  maxRepeat: 100_000,
};
