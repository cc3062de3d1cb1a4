// Help for a pattern that may have been written for another dialect than the one that it was read in.
import { readPattern, tryRead } from '../dialects/read.js';
import { DIALECTS, type Dialect } from '../dialects/registry.js';
import { ANY, chars, repeat, sequence, TEXT_END, TEXT_START } from '../pattern/build.js';
import { CharSet } from '../pattern/char-set.js';
import { LimitError, RxportError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { writeTarget, writeTree } from '../syntax/write/index.js';

/** A star with nothing before it, among plain characters: `*.log`, `**\/*.rb`. */
const GLOB = /^\*[\w*?./-]*$/;
const LONGEST = 10_000;

/** As `readPattern`, but an error says in its `help` what may have been meant. */
export function readOrAdvise(dialect: Dialect, text: PatternText): Pattern {
  try {
    return readPattern(dialect, text.pattern, text.flags);
  } catch (error) {
    if (error instanceof RxportError && !(error instanceof LimitError))
      error.help ??= helpForInvalid(dialect, text, error);
    throw error;
  }
}

function helpForInvalid(dialect: Dialect, text: PatternText, error: RxportError): string | undefined {
  if (text.pattern.length > LONGEST) return undefined;
  if (GLOB.test(text.pattern)) return globHint(dialect, text.pattern);
  // A libc takes nearly anything, and that says nothing about what was meant.
  const takers = Object.values(DIALECTS).filter(
    (other) =>
      other.name !== dialect.name &&
      !other.syntax.ere &&
      [...text.flags].every((flag) => flag in other.flags) &&
      !(tryRead(other, text.pattern, text.flags) instanceof Error),
  );
  if (takers.length === 0) return undefined;
  const likeliest = takers.find(({ parseLiteral }) => parseLiteral && error.code === 'unknown-flag') ?? takers[0];
  const valid = `it is valid in ${takers.map(({ name }) => name).join(', ')}: say which with --from, such as --from ${likeliest.name}`;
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
