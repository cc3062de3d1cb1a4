import { looseName } from '../../pattern/unicode/loose-name.js';
import { propertyNames } from '../../pattern/unicode/names.js';
import { hex, inline, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { PROPERTY_NAMES } from './property-names.generated.js';

export const { findProperty, spellProperty } = propertyNames(PROPERTY_NAMES, looseName);

export const syntax: Syntax = {
  withOptions: (body, options) => ({
    ...inline(body, options.variant),
    flags: optionLetters(options, { dotAll: 'm' }),
  }),
  variants: ['a'],
  scopedCase: true,
  features: ['lazy', 'look', 'atomic', 'backreference', 'call', 'conditional', 'absence', 'keep', 'grapheme'],
  fixedLookbehind: true,
  escape(point) {
    if (point < 0x80) return `\\x${hex(point)}`;
    return point > 0xffff ? `\\u{${hex(point)}}` : `\\u${hex(point, 4)}`;
  },
  classes: ['\\d', '\\w', '\\s', '\\h', '\\D', '\\W', '\\S', '[:space:]', '[:word:]'],
  propertyName: spellProperty,
  anyCharacter: ['(?m:.)'],
  never: '(?!)',
  assertions: ['\\A', '\\z', '\\Z', '\\G', '^', '$', '\\b', '\\B', '(?a:\\b)', '(?a:\\B)', '(?u:\\b)', '(?u:\\B)'],
  names: { opener: '<', valid: /^[\p{L}_][\p{L}\p{Nd}_]*$/u, allOrNone: true },
  maxRepeat: 100_000,
};
