import { inline, optionLetters, type Syntax } from '../spellings.js';

/** What the writer's tables of the Perl-like dialects have in common. */
export const PERL_SPELLINGS = {
  withOptions: (body, options) =>
    inline(body, optionLetters(options, { dotAll: 's', multiline: 'm' }) + options.variant),
  variants: [],
  inlineFlags: true,
  scopedCase: true,
  classes: ['\\d', '\\w', '\\s', '\\D', '\\W', '\\S'],
  anyCharacter: ['[\\s\\S]'],
  never: '(?!)',
} satisfies Partial<Syntax>;
