// The places that patterns go to, each a dialect and what its host adds.

import type { Pattern } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import type { Fault } from '../../syntax/dialect.js';
import { JSON_STRING, type Quoting } from '../../syntax/quoting.js';
import { hex, optionLetters } from '../../syntax/spellings.js';
import { gnuBre } from '../bre/index.js';
import { DOTNET_HOSTS } from '../dotnet/profiles.js';
import { js } from '../js/index.js';
import { SAFARI_RELEASES } from '../js/releases.js';
import { pcre2 } from '../pcre2/index.js';
import { posix } from '../posix/index.js';
import { GO } from '../re2/go.js';
import { re2 } from '../re2/index.js';
import { ruby } from '../ruby/index.js';
import { rust } from '../rust/index.js';
import { outsideIRegexp, xsd } from '../xsd/index.js';
import { readXsd } from '../xsd/read.js';
import { everyAwk } from './awk.js';
import { row } from './derive.js';
import { gnuFault, withBareBraces, withSedEscapes } from './gnu.js';
import { ICU_HOSTS } from './icu-hosts.js';
import { onBytes, PHP_QUOTING, PHP_TEMPLATE, parsePhpLiteral, phpEngine } from './php.js';
import { HCL_STRING, mixedGroups, ON_GO, withinEnvoysCap } from './re2-hosts.js';
import { ON_RUST_BYTES } from './rust-gems.js';
import { TOOLS } from './tools.js';

const HTML_ATTRIBUTE: Quoting = {
  name: 'html',
  string: (text) =>
    `"${text.replace(/[&"<\r]/g, (special) => ({ '&': '&amp;', '"': '&quot;', '<': '&lt;' })[special] ?? '&#13;')}"`,
};
const WORD_NAME = /^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]+$/u;

const ON_GNU = { flags: { i: 'ignoreCase' }, linewise: true, fault: gnuFault } as const;
const GNU_ERE = { ...posix, members: undefined };

export const PROFILES = [
  row({
    ...ON_GO,
    name: 'go',
    title: 'Go',
    aliases: ['golang'],
    description: "Go's own syntax, templates and engine",
    source: "Go's `regexp` and `regexp/syntax`",
  }),
  row({
    ...ON_GO,
    name: 'terraform',
    title: 'Terraform',
    aliases: ['opentofu'],
    description: 'as `go`; flags only in the pattern; groups all named, or none',
    source: 'the manual of the function `regex`',
    flagsOn: '',
    fault: mixedGroups,
    syntax: { names: GO.syntax.names && { ...GO.syntax.names, allOrNone: true } },
    quotings: [HCL_STRING],
  }),
  row({
    ...ON_GO,
    name: 'prometheus',
    title: 'Prometheus',
    aliases: ['promql'],
    description: 'as `go`; the whole string; the dot matches a newline; flags only in the pattern',
    source: "Prometheus 3's `model/labels/regexp.go` and `label_replace`",
    flagsOn: 's',
    mode: 'full',
  }),
  row({
    name: 'envoy',
    title: 'Envoy',
    description: 'the whole string; a program size of at most 100; flags only in the pattern; only whether it matches',
    source: "Envoy's `RegexMatcher` and `common/regex.cc`",
    base: re2,
    flagsOn: '',
    mode: 'full',
    compare: 'match',
    engines: withinEnvoysCap,
    quotings: [JSON_STRING],
  }),
  row({
    name: 'json-schema',
    title: 'JSON Schema',
    aliases: ['openapi', 'ajv', 'jsonschema'],
    description: 'compiled with `u`; no other flag; only whether it matches',
    source: "Ajv's `pattern` keyword, at its default `unicodeRegExp`",
    base: js,
    flagsOn: 'u',
    compare: 'match',
    quotings: [JSON_STRING],
  }),
  row({
    name: 'html',
    title: "HTML's pattern",
    description: 'compiled with `v`; the whole string; no flag; only whether it matches',
    source: 'the HTML standard, "compiled pattern regular expression"',
    base: js,
    flagsOn: 'v',
    mode: 'full',
    compare: 'match',
    quotings: [HTML_ATTRIBUTE],
  }),
  row({
    name: 'safari',
    title: 'Safari',
    description: "the syntax of Safari's releases; V8 stands in for its engine",
    source: "MDN's browser-compat-data",
    base: js,
    releases: SAFARI_RELEASES,
  }),
  row({
    name: 'pydantic',
    title: 'pydantic',
    description: 'flags only in the pattern; only whether it matches',
    source: "pydantic-core's `validators/string.rs`",
    base: rust,
    flagsOn: '',
    compare: 'match',
    quotings: [JSON_STRING],
  }),
  row({
    ...ON_RUST_BYTES,
    name: 'fast-regexp',
    title: 'Fast::Regexp',
    aliases: ['fast_regexp'],
    description: "a Ruby string, or a Regexp's source with its flags; an empty match can fall inside a character",
    source: "the gem's `lib/fast_regexp.rb` and `ext/fast_regexp/src/lib.rs`",
    flags: { i: 'ignoreCase', s: 'dotAll', x: 'extended' },
  }),
  row({
    ...ON_RUST_BYTES,
    name: 'rust-regexp',
    title: 'RustRegexp',
    aliases: ['rust_regexp'],
    description: 'a Ruby string; flags only in the pattern; an empty match can fall inside a character',
    source: "the gem's `ext/rust_regexp/src/lib.rs`",
    flagsOn: '',
  }),
  row({
    name: 'php',
    title: 'PHP',
    aliases: ['preg'],
    description: "delimiters, PHP's flags and templates; bytes without `u`, and Unicode's classes with it",
    source: "PHP 8's `ext/pcre/php_pcre.c`",
    base: pcre2,
    flags: { ...pcre2.flags, S: 'inert', X: 'inert' },
    read(source, flags) {
      const pattern = pcre2.read(source, flags.replace(/[SX]/g, ''));
      return flags.includes('u') ? pattern : onBytes(pattern, 'without the flag u, PHP reads');
    },
    parseLiteral: parsePhpLiteral,
    engines: phpEngine,
    syntax: {
      inlineFlags: false,
      withOptions: (body, options) => ({
        pattern: body,
        flags: optionLetters(options, { dotAll: 's', multiline: 'm' }) + options.variant,
      }),
    },
    template: PHP_TEMPLATE,
    quotings: [PHP_QUOTING],
  }),
  row({
    ...ON_GNU,
    name: 'grep',
    title: 'grep',
    description: "a line at a time; GNU's `\\+`, `\\?` and `\\|`; no groups are shown",
    source: 'GNU grep 3.8',
    base: gnuBre,
    compare: 'span',
  }),
  row({
    ...ON_GNU,
    name: 'grep-e',
    title: 'grep -E',
    aliases: ['egrep'],
    description: 'a line at a time; a `{` that opens no count is itself; no groups are shown',
    source: 'GNU grep 3.8',
    base: GNU_ERE,
    compare: 'span',
    respell: withBareBraces,
  }),
  row({
    ...ON_GNU,
    name: 'sed',
    title: 'sed',
    description: 'a line at a time; as `grep`, and `\\t`, `\\n`, `\\x1b`',
    source: 'GNU sed 4.9',
    base: gnuBre,
    respell: withSedEscapes,
  }),
  row({
    ...ON_GNU,
    name: 'sed-e',
    title: 'sed -E',
    description: 'a line at a time; `\\t`, `\\n`, `\\x1b`',
    source: 'GNU sed 4.9',
    base: GNU_ERE,
    respell: withSedEscapes,
  }),
  row({
    name: 'bash',
    title: 'bash',
    description: '`[[ $text =~ $pattern ]]`; no flag',
    source: 'bash 5.2',
    base: posix,
    flagsOn: '',
  }),
  row({
    name: 'fluent-bit',
    title: 'Fluent Bit',
    aliases: ['fluentbit'],
    description: "Onigmo outside Ruby: a group's name is word characters; `\\x{…}` for `\\u{…}`",
    source: "Fluent Bit's `flb_regex.c`; Onigmo's `regparse.c`",
    base: ruby,
    flags: { i: 'ignoreCase', m: 'dotAll', x: 'extended', o: 'inert' },
    // Its configuration has no interpolation, and takes the text between the slashes as it is.
    parseLiteral(text) {
      const [, pattern, flags] = /^\/(.*)\/([imxo]*)$/s.exec(text) ?? [];
      return pattern === undefined ? undefined : { pattern, flags };
    },
    quotings: [{ name: 'fluent-bit', string: (text) => text, regex: ({ pattern, flags }) => `/${pattern}/${flags}` }],
    respell: (pattern) => pattern.replace(/\\x\{|\\./gs, (token) => (token === '\\x{' ? '\\u{' : token)),
    fault: onigmoFault,
    syntax: {
      escape: (point, options) => (point > 0xffff ? `\\x{${hex(point)}}` : ruby.syntax.escape?.(point, options)),
    },
  }),
  row({
    name: 'awk',
    title: 'awk',
    description:
      'as a target, each of `awk@gawk`, `awk@mawk`, `awk@bwk` and `awk@busybox`; as a source, gawk; no groups are shown',
    source: "each awk's release in Debian 12",
    base: everyAwk,
  }),
  row({
    name: 'i-regexp',
    title: 'I-Regexp',
    aliases: ['iregexp'],
    description: "no `\\d`, `\\s` or `\\w`, no blocks, no subtraction; the whole string, as in JSONPath's `match`",
    source: 'RFC 9485',
    base: xsd,
    cannotHold: undefined,
    read: readXsd,
    fault: outsideIRegexp,
    syntax: { anyCharacter: ['(.|[\\n\\r])'], never: '[^\\p{Nd}\\P{Nd}]' },
    quotings: [JSON_STRING],
  }),
  ...TOOLS,
  ...ICU_HOSTS,
  ...DOTNET_HOSTS,
] as const;

function onigmoFault({ root, source }: Pattern): Fault | undefined {
  const group = nodesOfType(root, 'capture').find(({ name }) => name !== undefined && !WORD_NAME.test(name));
  if (group)
    return {
      message: `outside Ruby, a group's name is letters, digits and _, unlike <${group.name}>`,
      span: group.span,
    };
  const braced = [...source.matchAll(/\\u\{[^}]*\}|\\./gs)].find(([token]) => token.length > 2);
  return (
    braced && { message: 'only Ruby has \\u{…}; write \\x{…}', span: [braced.index, braced.index + braced[0].length] }
  );
}
