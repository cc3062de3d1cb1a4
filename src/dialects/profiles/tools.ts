// Databases, data tools and servers that embed one of the engines. None of them can be given a flag beside the pattern
// unless its row says so.
import { onigurumaIn } from '../../engines/index.js';
import { ASCII } from '../../pattern/char-set.js';
import { LimitError, UsageError } from '../../pattern/errors.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { nodesOfType, rewrite } from '../../pattern/walk.js';
import type { Fault } from '../../syntax/dialect.js';
import {
  BACKSLASH_SQL,
  bracedEscape,
  doubleQuoted,
  fixedWidthEscape,
  HIDDEN,
  type Quoting,
  SHELL_WORD,
  STANDARD_SQL,
} from '../../syntax/quoting.js';
import { hex, inline } from '../../syntax/spellings.js';
import { dollarTemplate, noTemplate, type TemplateSyntax } from '../../syntax/template.js';
import { fancy } from '../fancy/index.js';
import { java } from '../java/index.js';
import { oniguruma } from '../oniguruma/index.js';
import { pcre2 } from '../pcre2/index.js';
import { python } from '../python/index.js';
import { re2 } from '../re2/index.js';
import { rust } from '../rust/index.js';
import { RIPGREP_RELEASES, readRipgrep } from '../rust/ripgrep.js';
import { row } from './derive.js';
import { newlineFault } from './gnu.js';
import { onBytes, phpEngine } from './php.js';
import { ON_GO } from './re2-hosts.js';

/** These search the rest of the text for a later match, or step in a way of their own. */
const FIRST_MATCH = { flagsOn: '', calls: [] } as const;
const EVERY_MATCH = { flagsOn: '', calls: ['all'] } as const;
const ON_LINES = { flags: { i: 'ignoreCase' }, linewise: true, quotings: [SHELL_WORD] } as const;

/** Escapes of the pattern's own spare the need for those of the host. */
const spelledOut = (pattern: string, special: RegExp): string =>
  pattern.replace(/\\?./gsu, (token) => {
    const character = token.replace(/^\\(?=.)/su, '');
    return special.test(character) || HIDDEN.test(character)
      ? `\\x{${hex(character.codePointAt(0) as number)}}`
      : token;
  });

const VRL: Quoting = { name: 'vrl', string: vrlString, regex: ({ pattern }) => `r'${spelledOut(pattern, /'/)}'` };

/** `{{` opens an interpolation, and a backslash before `}}` is its escape even after another. */
function vrlString(text: string): string {
  return doubleQuoted(text, bracedEscape).replace(/\{\{|(?<=\\)\}\}/g, '\\$&');
}

/** Spark puts a variable, or else nothing, in the place of `${…}` before it parses a statement. */
const SPARK_SQL: Quoting = { name: 'spark', string: (text) => BACKSLASH_SQL.string(text).replaceAll('${', '$\\{') };

/** It has no escape for half of a surrogate pair, as JSON has. */
const CEL_STRING: Quoting = { name: 'cel', string: (text) => doubleQuoted(text, fixedWidthEscape) };

const SQL_TEMPLATE: TemplateSyntax = { ...re2.template, remark: undefined };

const CLICKHOUSE_TEMPLATE: TemplateSyntax = {
  ...SQL_TEMPLATE,
  fault: ({ source }, template) =>
    /^[^\\.+*?()|[{^$]*$/.test(source) && (source === '' || template.includes('\\'))
      ? 'ClickHouse replaces a pattern of plain text as a string, and expands no template; put (?:…) around the pattern'
      : undefined,
};

const NGINX_STRING: Quoting = {
  name: 'nginx',
  string: (text) =>
    doubleQuoted(text, () => {
      throw new UsageError("nginx's strings have no escape for this character");
    }),
};

const NGINX_GROUPS = dollarTemplate('nginx', /\$(?:([1-9]|[A-Za-z_]\w*)|\{(\w+)\})/g, /^\d$/);
const NGINX_TEMPLATE: TemplateSyntax = {
  ...NGINX_GROUPS,
  remark: "nginx's rewrite replaces the whole URI, and not only the match",
  write(insertion, ...rest) {
    if (insertion.kind === 'text') return insertion.text.includes('$') ? undefined : insertion.text;
    if (insertion.kind !== 'group' || insertion.groups.length > 1) return undefined;
    return insertion.named
      ? NGINX_GROUPS.write(insertion, ...rest)
      : insertion.groups[0] < 10
        ? `$${insertion.groups[0]}`
        : undefined;
  },
};

/** What Oniguruma's Perl syntax reads otherwise than its own. */
const OTHER_IN_PERL =
  /\\[hHuQEvgkoyYcCM]|\{,|\}[+?]|[*+?]\{|&&|\[(?!:)[^\]]*\[(?!:)|\(\?(?![:=!>#]|<[=!\w]|-?[ix]+[:)])|\(\*/;

function readForJq(source: string, flags: string): Pattern {
  const other = OTHER_IN_PERL.exec(source.replace(/\\[^a-zA-Z]/gs, '__'));
  if (other)
    throw new LimitError(`rxport does not model what jq makes of ${other[0]}`, [
      other.index,
      other.index + other[0].length,
    ]);
  const read = oniguruma.read(source, flags);
  const isMixed = nodesOfType(read.root, 'capture').some(({ name }) => name) && /(?<!\\)\((?!\?)/.test(source);
  if (isMixed || /\(\?-?[ix]+\)/.test(source.slice(1)))
    throw new LimitError('rxport does not model plain groups beside named ones in jq, or an option after the start', [
      0,
      source.length,
    ]);
  const ofText = (node: Node): Node =>
    node.type === 'line'
      ? { type: 'anchor', kind: node.edge === 'start' ? 'textStart' : 'finalNewline', span: node.span }
      : node;
  return { ...read, root: rewrite(read.root, ofText) };
}

function readForGrep(source: string, flags: string): Pattern {
  const read = pcre2.read(source, flags);
  const token = [...source.matchAll(/\\.|\[:\^?\w+:\]/g)].find(([each]) => DEPENDS_ON_UCP.test(each));
  if (!token) return read;
  const message = `${token[0]} is ASCII in grep 3.8, and Unicode in 3.12`;
  const beyond = { characters: ASCII.complement(), level: 'match' } as const;
  return {
    ...read,
    caveats: [
      ...read.caveats,
      { code: 'engine-version', message, span: [token.index, token.index + token[0].length], ...beyond },
    ],
  };
}

/** In a UTF-8 locale, `grep -P` sets PCRE2's UCP in 3.12 and not in 3.8. It keeps `\d` ASCII. */
export const DEPENDS_ON_UCP = /^(?:\\[wWbBsS]|\[:\^?(?!ascii|xdigit)\w+:\])$/;

function literalNewline(pattern: Pattern): Fault | undefined {
  const newline = nodesOfType(pattern.root, 'chars').find(({ set }) => set.size === 1 && set.has(0x0a));
  return newline && { message: 'without -U, ripgrep rejects a pattern that names a newline', span: newline.span };
}

export const TOOLS = [
  row({
    ...EVERY_MATCH,
    name: 'polars',
    title: 'Polars',
    description: "a Python string; `str.extract` reads a group; `str.split` is no regex's",
    source: "Polars' `str` methods",
    base: rust,
    extracts: (group) => `str.extract(pattern, ${group})`,
    quotings: python.quotings,
  }),
  row({
    ...ON_LINES,
    name: 'ripgrep',
    title: 'ripgrep',
    aliases: ['rg'],
    description: 'a line at a time; no `\\n`',
    source: 'ripgrep 13 to 15',
    base: rust,
    read: readRipgrep,
    releases: RIPGREP_RELEASES,
    fault: literalNewline,
    extracts: (group) => `rg -o -r '$${group}'`,
  }),
  row({
    ...EVERY_MATCH,
    name: 'vector',
    title: 'Vector',
    aliases: ['vrl'],
    description: "the literal `r'…'`",
    source: "VRL's expression reference and `stdlib/replace.rs`",
    base: rust,
    extracts: (group) => `parse_regex(…, numeric_groups: true)."${group}"`,
    quotings: [VRL],
  }),
  row({
    ...FIRST_MATCH,
    name: 'duckdb',
    title: 'DuckDB',
    description: 'a standard SQL string; for `~` and `regexp_full_match` add `--to-mode full`',
    source: "DuckDB's `regexp_` functions",
    base: re2,
    extracts: (group) => `regexp_extract(text, pattern, ${group})`,
    template: SQL_TEMPLATE,
    quotings: [STANDARD_SQL],
  }),
  row({
    ...FIRST_MATCH,
    name: 'bigquery',
    title: 'BigQuery',
    description: 'an SQL string with backslash escapes; `REGEXP_EXTRACT` allows one group',
    source: "GoogleSQL's string functions",
    base: re2,
    template: SQL_TEMPLATE,
    quotings: [BACKSLASH_SQL],
  }),
  row({
    ...FIRST_MATCH,
    name: 'clickhouse',
    title: 'ClickHouse',
    description: 'the dot matches a newline; an SQL string with backslash escapes',
    source: "ClickHouse's `match` and `extractGroups`",
    base: re2,
    flagsOn: 's',
    extracts: (group) => `extractGroups(text, pattern)[${group}]`,
    template: CLICKHOUSE_TEMPLATE,
    quotings: [BACKSLASH_SQL],
  }),
  row({
    ...ON_GO,
    name: 'cel',
    title: 'CEL',
    description: 'as `go`; only whether it matches',
    source: "cel-go's `matches`, as in Kubernetes",
    flagsOn: '',
    compare: 'match',
    quotings: [CEL_STRING],
  }),
  row({
    name: 'nginx',
    title: 'nginx',
    description: 'bytes; the flag `i` is the operator `~*`',
    source: "nginx's `ngx_regex.c` and `ngx_conf_file.c`",
    base: pcre2,
    calls: [],
    flags: { i: 'ignoreCase' },
    read: (source, flags) => onBytes(pcre2.read(source, flags), 'nginx reads'),
    engines: phpEngine,
    syntax: { variants: [] },
    template: NGINX_TEMPLATE,
    quotings: [NGINX_STRING],
  }),
  row({
    ...ON_LINES,
    name: 'grep-p',
    title: 'grep -P',
    description: 'a line at a time; no groups are shown; `\\w`, `\\b` and `\\s` depend on the release beyond ASCII',
    source: 'GNU grep 3.8 and 3.12',
    base: pcre2,
    compare: 'span',
    read: readForGrep,
    fault: newlineFault,
  }),
  row({
    ...EVERY_MATCH,
    name: 'spark',
    title: 'Spark',
    aliases: ['pyspark', 'databricks'],
    description: 'an SQL string with backslash escapes, in which `${` would open a variable',
    source: "Spark SQL's `rlike` and `regexp_extract`",
    base: java,
    extracts: (group) => `regexp_extract(text, pattern, ${group})`,
    quotings: [SPARK_SQL],
  }),
  row({
    name: 'jq',
    title: 'jq',
    description: "Oniguruma's Perl syntax, where `^` and `$` are about the text; `unknown` where else that differs",
    source: 'jq 1.6',
    base: oniguruma,
    calls: [],
    flags: { i: 'ignoreCase', x: 'extended' },
    read: readForJq,
    engines: async () => onigurumaIn('perl'),
    extracts: (group) => `match(pattern).captures[${group - 1}].string`,
    syntax: {
      variants: [],
      fixed: { dotAll: false },
      withOptions: (body, { ignoreCase }): PatternText => inline(body, ignoreCase ? 'i' : ''),
      features: ['lazy', 'look', 'atomic', 'backreference', 'keep'],
      anyCharacter: ['[\\s\\S]'],
    },
    template: noTemplate('jq'),
  }),
  row({
    ...EVERY_MATCH,
    name: 'tiktoken',
    title: 'tiktoken',
    description: 'a Python string; no groups, and no empty match; it goes through all matches, so add `--mode all`',
    source: "tiktoken's `src/lib.rs`",
    base: fancy,
    fault: ({ root }) => (mayBeEmpty(root) ? { message: 'tiktoken panics at an empty match' } : undefined),
    compare: 'span',
    quotings: python.quotings,
  }),
] as const;
