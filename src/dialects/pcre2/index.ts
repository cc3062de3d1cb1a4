import { byteByByte } from '../../syntax/bytes.js';
import type { DialectDefinition } from '../../syntax/dialect.js';
import { PERL_SPELLINGS } from '../../syntax/perl/spellings.js';
import { C_STRING } from '../../syntax/quoting.js';
import { bracedHexEscape, inline, optionLetters, type Syntax } from '../../syntax/spellings.js';
import { existingGroup, namedGroup, nameOf, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';
import { BACKTRACKING, extend, INLINE_FLAGS, PERL_LIKE, words } from '../../syntax/vocabulary.js';
import { spellProperty } from './classes.js';
import { readPcre2 } from './read.js';
import { PCRE2_RELEASES } from './releases.js';

const syntax: Syntax = {
  ...PERL_SPELLINGS,
  withOptions(body, options) {
    const text = inline(body, optionLetters(options, { dotAll: 's', multiline: 'm' }));
    return options.variant ? { ...text, pattern: `(*UCP)${text.pattern}` } : text;
  },
  variants: ['u'],
  features: ['lazy', 'look', 'atomic', 'backreference', 'conditional', 'keep'],
  fixedLookbehind: true,
  escape: bracedHexEscape,
  controlEscapes: '\t\n\f\r',
  classes: ['\\d', '\\w', '\\s', '\\D', '\\W', '\\S', '\\h', '\\v'],
  propertyName: spellProperty,
  anyCharacter: ['(?s:.)'],
  assertions: ['^', '$', '\\A', '\\z', '\\Z', '\\G', '\\b', '\\B', '(?m:^)', '(?m:$)'],
  names: { opener: '<', valid: /^(?!\d)\w{1,32}$/ },
  maxRepeat: 65_535,
};

/** The replacement string of `pcre2_substitute`, without its extended syntax. */
const template: TemplateSyntax = {
  title: 'PCRE2',
  remark: 'this template is for pcre2_substitute, with PCRE2_SUBSTITUTE_UNSET_EMPTY',

  read: (source, table) =>
    scanTemplate(
      source,
      /\$(?:(\$)|(\{?\*MARK\}?|[&`'_+<])|(\d+|\w+)|\{(\d+|(?!\d)\w+)\})?/g,
      ([whole, dollar, other, bare, braced], fail) => {
        if (dollar) return text('$');
        if (other) return { kind: 'unsupported', construct: whole };
        const name = bare ?? braced ?? fail('a $ starts $1, $name or their forms in braces; a plain one is written $$');
        if (/^\d/.test(name)) return existingGroup(Number(name), table, fail);
        if ((table.byName.get(name) ?? fail(`the pattern has no group named '${name}'`)).length === 1)
          return namedGroup(name, table);
        return { kind: 'unsupported', construct: 'a name that several groups share' };
      },
    ),

  write(insertion, table, following) {
    if (insertion.kind === 'text') return insertion.text.replaceAll('$', '$$$$');
    if (insertion.kind !== 'match' && (insertion.kind !== 'group' || insertion.groups.length !== 1)) return undefined;
    const [index] = insertion.kind === 'group' ? insertion.groups : [0];
    const name = insertion.kind === 'group' && insertion.named && nameOf(insertion.groups, table);
    return name || /^\d/.test(following) ? `\${${name || index}}` : `$${index}`;
  },
};

export const pcre2: DialectDefinition<'pcre2'> = {
  name: 'pcre2',
  title: 'PCRE2',
  description: 'in UTF mode; the flag `u` or `(*UCP)` makes `\\w`, `\\d`, `\\s` and `\\b` Unicode',
  aliases: ['pcre'],
  engine: 'pcre2',
  running: 'backtracking',
  releases: PCRE2_RELEASES,
  flags: {
    i: 'ignoreCase',
    m: 'multiline',
    s: 'dotAll',
    x: 'extended',
    U: 'ungreedy',
    u: 'own',
    n: 'own',
    J: 'own',
    D: 'own',
    A: 'own',
  },
  read: (source, flags) => readPcre2(source, flags),
  onBytes: { title: 'PCRE2 without UTF', read: byteByByte((source, flags) => readPcre2(source, flags, 'B')) },
  quotings: [C_STRING],
  syntax,
  template,
  vocabulary: extend(extend(extend(PERL_LIKE, INLINE_FLAGS), BACKTRACKING), {
    flags: { odd: ['s', 'x', 'u', 'u', 'iu', 'U', 'n', 'D', 'A', 'J'] },
    atoms: {
      odd: [
        ...words`\Z \Z \G \K \R \R \h \H \V \N \X \e \x \x{e9} \o{101} \N{U+41} \Qa.\E \Q\E \Q \E (?#c) #c␤ \␣ (?s) (?x) (?xx)`,
        ...words`(?^) (?U) (?n) (?J) \g1 \g{-1} \g{+1} \g{n} \k'n' (?P=n) (?1) (?&n) (*F) (*UCP) (*SKIP) \pL \p{Xan} \p{L&} \p{sc=Greek}`,
      ],
    },
    members: {
      odd: words`\h \V \v \E \Qa-\E \x{e9} \x{100}-\x{17f} \8 \g \p{Xwd} [:^ascii:] [:^word:] [:^digit:] \p{Greek}`,
    },
    openings: { odd: words`(?> (?> (?P<n> (?'m' (?s: (?x: (?^i: (?U: (?| (?(1) (?(2) (?(<n>) (?(-1)` },
    quantifiers: { odd: words`*+ ++ ?+ {2}+ {2,}+ {2,1} {,} {␣2}` },
  }),
};
