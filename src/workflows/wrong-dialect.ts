// Help for a pattern that may have been written for another dialect than the one that it was read in.
import { withPlainWordEdges } from '../dialects/icu/classes.js';
import { readPattern, tryRead } from '../dialects/read.js';
import { DIALECTS, type Dialect } from '../dialects/registry.js';
import { ANY, chars, repeat, sequence, TEXT_END, TEXT_START } from '../pattern/build.js';
import { CharSet } from '../pattern/char-set.js';
import { LimitError, RxportError } from '../pattern/errors.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { writeTarget, writeTree } from '../syntax/write/index.js';

/** A star with nothing before it, among plain characters: `*.log`, `**\/*.rb`. */
const GLOB = /^\*[\w*?./-]*$/;
const LONGEST = 10_000;

/** As `readPattern`, but a finding, or an error's `help`, says what may have been meant. */
export function readOrAdvise(dialect: Dialect, text: PatternText): Pattern {
  const hint = text.pattern.length > LONGEST ? undefined : (approximateHint(text) ?? basicHint(dialect, text));
  try {
    const pattern = readPattern(dialect, text.pattern, text.flags);
    return hint ? { ...pattern, findings: [hint, ...pattern.findings] } : pattern;
  } catch (error) {
    if (error instanceof RxportError && !(error instanceof LimitError))
      error.help ??= hint ? `${hint.message}; ${hint.help}` : helpForInvalid(dialect, text, error);
    throw error;
  }
}

function helpForInvalid(dialect: Dialect, text: PatternText, error: RxportError): string | undefined {
  if (text.pattern.length > LONGEST) return undefined;
  if (GLOB.test(text.pattern)) return globHint(dialect, text.pattern);
  if (/\[\[:[<>]:\]\]/.test(text.pattern)) return wordEdgeHint(text.pattern);
  // A libc accepts nearly anything, and that says nothing about what was meant.
  const accepting = Object.values(DIALECTS).filter(
    (other) =>
      other.name !== dialect.name &&
      !other.libc &&
      [...text.flags].every((flag) => flag in other.flags) &&
      !(tryRead(other, text.pattern, text.flags) instanceof Error),
  );
  if (accepting.length === 0) return undefined;
  const likeliest = accepting.find(({ parseLiteral }) => parseLiteral && error.code === 'unknown-flag') ?? accepting[0];
  const valid = `it is valid in ${accepting.map(({ name }) => name).join(', ')}: say which with --from, such as --from ${likeliest.name}`;
  const own = ownSpelling(dialect, text, error);
  return own ? `${dialect.title} writes ${own}; as it stands, ${valid}` : valid;
}

function ownSpelling(dialect: Dialect, { pattern, flags }: PatternText, error: RxportError): string | undefined {
  const { names } = dialect.syntax;
  const dotAll = Object.keys(dialect.flags).find((letter) => dialect.flags[letter] === 'dotAll');
  const lacksS = dotAll !== undefined && dotAll !== 's';
  if (!error.span) return lacksS && flags.includes('s') ? `the flag s as ${dotAll}` : undefined;
  const group = pattern.slice(Math.max(0, pattern.lastIndexOf('(', error.span[0])));
  const [named, name] = /^\(\?P?<(\w+)>/.exec(group) ?? [];
  if (names && named && named !== `(?${names.opener}${name}>`) return `\`${named}\` as \`(?${names.opener}${name}>\``;
  return lacksS && /^\(\?[a-z-]*s/.test(group) ? `\`(?s)\` as \`(?${dotAll})\`` : undefined;
}

/** Most dialects that accept `[[:<:]]` read it as a class, so naming them would mislead. */
function wordEdgeHint(pattern: string): string {
  const origin = '`[[:<:]]` and `[[:>:]]` are the edges of a word in BSD and MySQL 5';
  return `${origin}; MySQL 8 and most others write \`${withPlainWordEdges(pattern)}\`; to have it translated, say --from macos`;
}

function globHint(dialect: Dialect, glob: string): string {
  const any: Node = { ...ANY, set: CharSet.of(0x0a).complement() };
  const parts = [...glob.replace(/\*+/g, '*')].map((character) =>
    character === '*' ? repeat(any, 0, Infinity) : character === '?' ? any : chars(CharSet.fromText(character)),
  );
  const [writing] = writeTree(
    sequence([TEXT_START, ...parts, TEXT_END]),
    writeTarget(dialect, CharSet.range(0x09, 0x7e).minus(CharSet.range(0x0b, 0x1f))),
  ).writings;
  return `this looks like a glob${writing ? `; as a regular expression it is \`${writing.pattern}\`` : ''}`;
}

/** An escape or a bracket, in which braces are text; or TRE's limits, as in `{~1}`, `{+1-1#2}` and `{2,3 ~1}`. */
const APPROXIMATE = /\\.|\[\^?\]?[^\]]*\]|(?<=[^(|^])(\{[\d, ]*(?:~|[+#-]\d|\d[ids] *[+<])[\d ,~+#<ids-]*\})/gs;

function approximateHint({ pattern }: PatternText): Finding | undefined {
  // `{1-3}` is a mistyped count more often than one round with three deletions.
  const found = [...pattern.matchAll(APPROXIMATE)].find(([, limits]) => limits && !/^\{\d+-\d+\}$/.test(limits));
  if (!found) return undefined;
  return {
    code: 'approximate-syntax',
    severity: 'warning',
    message: `\`${found[0]}\` is TRE's syntax for approximate matching, which no other engine here has`,
    span: [found.index, found.index + found[0].length],
    help: 'run it with `rxport match --on tre`',
  };
}

/** In an ERE with no bare operator of its own, what a BRE would read as one. */
function basicHint({ libc, name }: Dialect, { pattern }: PatternText): Finding | undefined {
  if (!libc || name === 'bre' || !/\\[({|+]/.test(pattern)) return undefined;
  // Brackets become dots and other escapes letters, so that only operators are left.
  const shape = pattern.replace(/\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]/gs, (token) =>
    /^\\[(){}|+?1-9]/.test(token) ? token : (token[0] === '[' ? '.' : '_').repeat(token.length),
  );
  if (/(?<!\\)[({|+?]/.test(shape) || tryRead(DIALECTS.bre, pattern) instanceof Error) return undefined;
  const sure = /\\\{\d+(?:,\d*)?\\\}|\\\)(?:\*|\\[+?])|\\\d|(?<=\.)\\\+|(?<=\w)\\\|(?=\w)/.exec(shape);
  const sign = sure ?? /\\\(.+?\\\)/s.exec(shape);
  if (!sign) return undefined;
  return {
    code: 'looks-like-bre',
    severity: sure ? 'warning' : 'note',
    message:
      'this looks like a BRE, as grep and sed expect without -E; in an ERE, `\\(`, `\\{`, `\\|` and `\\+` are plain characters',
    span: [sign.index, sign.index + sign[0].length],
    help: 'if it is one, say --from bre',
  };
}
