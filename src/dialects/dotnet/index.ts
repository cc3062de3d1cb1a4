import { lazily } from '../../pattern/memo.js';
import type { DialectDefinition } from '../../syntax/dialect.js';
import { PERL_SPELLINGS } from '../../syntax/perl/spellings.js';
import { doubleQuoted, HIDDEN, type Quoting, unitEscapes } from '../../syntax/quoting.js';
import { hex, type Syntax } from '../../syntax/spellings.js';
import {
  insertionFor,
  namedGroup,
  nameOf,
  numberedGroup,
  SIGNS,
  scanTemplate,
  type TemplateSyntax,
  text,
} from '../../syntax/template.js';
import { BACKTRACKING, extend, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { CATEGORY } from './classes.js';
import { LABEL, WORD } from './groups.js';
import { readDotnet } from './read.js';

const syntax: Syntax = {
  ...PERL_SPELLINGS,
  codeUnits: true,
  dashStartsNoRange: true,
  features: ['lazy', 'look', 'atomic', 'backreference', 'conditional'],
  escape: (point) => (point < 0x100 ? `\\x${hex(point)}` : point <= 0xffff ? `\\u${hex(point, 4)}` : undefined),
  propertyName: (key) => (key.startsWith('gc=') && CATEGORY.test(key.slice(3)) ? key.slice(3) : undefined),
  assertions: ['^', '$', '\\A', '\\z', '\\Z', '\\G', '\\b', '\\B', '(?m:^)', '(?m:$)'],
  names: { opener: '<', valid: new RegExp(`^(?!\\d)(?:${WORD})+$`, 'u'), referencesByNumber: true, numberedLast: true },
  maxRepeat: 2 ** 31 - 2,
};

const specialSigns = lazily(() => new RegExp(String.raw`\$(?:(\d+)|\{(${LABEL})\}|([$&\x60'+_]))`, 'gu'));

/** The replacement string of `Regex.Replace`. A reference to no group is plain text. */
const template: TemplateSyntax = {
  title: '.NET',

  read: (source, table) =>
    scanTemplate(source, specialSigns(), ([whole, digits, label = digits, sign]) => {
      if (sign === '_') return { kind: 'unsupported', construct: 'the whole input' };
      if (sign) return sign === '+' ? numberedGroup(table.count, table) : (insertionFor(sign) ?? text('$'));
      if (/^\d/.test(label)) return Number(label) <= table.count ? numberedGroup(Number(label), table) : text(whole);
      return table.byName.has(label) ? namedGroup(label, table) : text(whole);
    }),

  write(insertion, table, following) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('$', () => '$$');
    if (insertion.kind !== 'group') return `$${SIGNS[insertion.kind]}`;
    const [index, ...others] = new Set(insertion.groups);
    if (others.length > 0) return undefined;
    const name = insertion.named && nameOf(insertion.groups, table);
    return name || /^\d/.test(following) ? `\${${name || index}}` : `$${index}`;
  },
};

const CSHARP_STRING: Quoting = {
  name: 'csharp',
  string: (source) => (HIDDEN.test(source) ? doubleQuoted(source, unitEscapes) : `@"${source.replaceAll('"', '""')}"`),
};

export const dotnet: DialectDefinition<'dotnet'> = {
  name: 'dotnet',
  title: '.NET',
  description: '`System.Text.RegularExpressions`',
  aliases: ['.net', 'net'],
  engine: 'dotnet',
  running: 'backtracking',
  flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', n: 'own' },
  read: readDotnet,
  parseLiteral(source) {
    const verbatim = /^@"((?:[^"]|"")*)"$/.exec(source);
    return verbatim ? { pattern: verbatim[1].replaceAll('""', '"'), flags: '' } : undefined;
  },
  quotings: [CSHARP_STRING],
  syntax,
  template,
  vocabulary: extend(extend(PERL_LIKE, BACKTRACKING), {
    flags: { odd: ['s', 'x', 'n', 'ms', 'ix'] },
    atoms: {
      plain: words`\A \z`,
      odd: words`\Z \G \e \a (?i) (?-i) (?x) (?n) (?M+s) (?#c) #c␤ \␣ \k'n' \<1> \400 \uD83D \p{IsGreek} \P{IsBasicLatin} ı`,
    },
    members: { odd: words`-[b] -[^a] -[\w-[a]] \u00e9 \uDC00-\uDFFF \cA \p{Cs} ı` },
    openings: { odd: words`(?> (?> (?i: (?-i: (?s: (?m: (?x: (?n: (?'n' (?<2> (?<m-n> (?(1) (?(n) (?(?=a) (?(b)` },
    quantifiers: { odd: words`␣?` },
  }),
};
