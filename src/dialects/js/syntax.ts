import { hex, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { spellProperty } from './properties.js';

export const syntax: Syntax = {
  withOptions: (body, options) => ({
    pattern: body,
    flags: optionLetters(options, { dotAll: 's', multiline: 'm' }) + options.variant,
  }),
  variants: ['u'],
  features: ['lazy', 'look', 'backreference'],
  escape(point, { variant }) {
    if (point < 0x100) return `\\x${hex(point)}`;
    if (point <= 0xffff) return `\\u${hex(point, 4)}`;
    return variant === 'u' ? `\\u{${hex(point)}}` : undefined;
  },
  classes: ['\\d', '\\w', '\\s', '\\D', '\\W', '\\S'],
  propertyName: spellProperty,
  anyCharacter: ['[\\s\\S]'],
  never: '[^\\s\\S]',
  assertions: ['^', '$', '\\b', '\\B'],
  names: { opener: '<', valid: /^[\p{L}_$][\p{L}\p{Nd}_$]*$/u },
  maxRepeat: 2 ** 31 - 2,
};
