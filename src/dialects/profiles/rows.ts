// The places that patterns go to, each a dialect and what its host adds.

import type { Pattern } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import type { Fault } from '../../syntax/dialect.js';
import { JSON_STRING, type Quoting } from '../../syntax/quoting.js';
import { hex } from '../../syntax/spellings.js';
import { js } from '../js/index.js';
import { posix } from '../posix/index.js';
import { ruby } from '../ruby/index.js';
import { rust } from '../rust/index.js';
import type { Profile } from './derive.js';

const row = <const Name extends string, Base extends string>(profile: Profile<Name, Base>): Profile<Name, Base> =>
  profile;

const HTML_ATTRIBUTE: Quoting = {
  name: 'html',
  string: (text) =>
    `"${text.replace(/[&"<\r]/g, (special) => ({ '&': '&amp;', '"': '&quot;', '<': '&lt;' })[special] ?? '&#13;')}"`,
};
const WORD_NAME = /^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]+$/u;

export const PROFILES = [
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
    name: 'bash',
    title: 'bash',
    description: '`[[ $text =~ $pattern ]]`; no flag',
    source: "bash's manual, Conditional Constructs",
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
