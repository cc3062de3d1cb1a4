import type { DialectDefinition } from '../../syntax/dialect.js';
import { PERL_SPELLINGS } from '../../syntax/perl/spellings.js';
import { doubleQuoted, fixedWidthEscape, HIDDEN, type Quoting } from '../../syntax/quoting.js';
import { hex, inline, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { BACKTRACKING, extend, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { readPython, readPythonBytes } from './read.js';
import { PYTHON_RELEASES } from './releases.js';
import { template } from './template.js';

const syntax: Syntax = {
  ...PERL_SPELLINGS,
  withOptions: (body, options) =>
    inline(body, options.variant + optionLetters(options, { dotAll: 's', multiline: 'm' })),
  variants: ['a'],
  features: ['lazy', 'look', 'atomic', 'backreference', 'conditional'],
  fixedLookbehind: true,
  oneLookbehindLength: true,
  escape: (point) => (point < 0x100 ? `\\x${hex(point)}` : fixedWidthEscape(String.fromCodePoint(point))),
  assertions: ['^', '$', '\\A', '\\Z', '\\b', '\\B', '(?m:^)', '(?m:$)', '(?-m:$)', '(?a:\\b)', '(?a:\\B)'],
  names: { opener: 'P<', valid: /^[\p{XID_Start}_]\p{XID_Continue}*$/u, referencesByNumber: true },
  maxRepeat: 2 ** 32 - 2,
};

const quoting: Quoting = {
  name: 'python',
  string(text) {
    // In a raw string a backslash stays, but still keeps the next character from ending it.
    const holds = (quote: string): boolean => new RegExp(`^(?:[^\\\\${quote}]|\\\\.)*$`, 's').test(text);
    const quote = HIDDEN.test(text) ? undefined : ['"', "'"].find(holds);
    return quote ? `r${quote}${text}${quote}` : doubleQuoted(text, fixedWidthEscape);
  },
};

export const python: DialectDefinition<'python'> = {
  name: 'python',
  title: 'Python',
  description: '`re`, for a `str`',
  aliases: ['py', 'python3', 'cpython'],
  engine: 'python',
  running: 'backtracking',
  releases: PYTHON_RELEASES,
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', a: 'own', u: 'inert' },
  read: readPython,
  onBytes: { title: 'Python on bytes', read: readPythonBytes },
  quotings: [quoting],
  syntax,
  template,
  vocabulary: extend(extend(PERL_LIKE, BACKTRACKING), {
    flags: { odd: ['s', 'x', 'a', 'ai', 'ms', 'ix'] },
    atoms: {
      plain: words`\A \Z`,
      odd: words`(?P=n) (?P=m) (?i) (?a) (?#c) #c␤ \␣ \a \z \U0001F600 \377 \N{BULLET} ı 𐐀`,
    },
    members: { odd: words`\u00e9 \101 && -- ı 𐐀` },
    openings: { odd: words`(?P<n> (?P<m> (?> (?> (?i: (?-i: (?a: (?u: (?s: (?m: (?x: (?(1) (?(2) (?(n)` },
    quantifiers: { odd: words`*+ ++ ?+ {2}+ {,} {}` },
  }),
};
