// From text to regexpp's syntax tree. regexpp tells only where it stopped, so errors are located here.
import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import { PatternError, UsageError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting, LIMITS } from '../../pattern/limits.js';

/** An escape, the opening of a group, a count, or one character. */
const TOKEN =
  /\\(?:[pPu]\{[\w=]*\}?|k<[\w$]*>?|u\p{AHex}{0,4}|x\p{AHex}{0,2}|\d+|.)|\(\?(?:<[=!]|P?<[\w$]*>?|[a-z-]+|[^\\[\]()])|\{\d+,?\d*\}|./gsu;

/** By regexpp's message: ours, with `%` for the text at fault. */
const MESSAGES: Readonly<Record<string, string>> = {
  'Unterminated group': 'this ( is never closed',
  'Unterminated character class': 'this [ is never closed',
  "Unmatched ')'": 'this ) closes no group',
  'Nothing to repeat': '% has nothing that it can repeat',
  'Invalid group': 'JavaScript has no group that opens with %',
  'Invalid escape': '% is not a valid escape with the flag u or v',
  'Invalid property name': '% is not a Unicode property that JavaScript knows',
  'Invalid character class': 'a class cannot be an end of a range',
  'Invalid named capture referenced': '% names no group',
  'Incomplete quantifier': 'with the flag u or v, a plain % needs a backslash',
  'Lone quantifier brackets': 'with the flag u or v, a plain % needs a backslash',
};

let parser: RegExpParser | undefined;

export function parse(source: string, flags: string): AST.Pattern {
  checkFlags(flags);
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  // regexpp recurses, so depth is checked before it runs.
  if (source.length > LIMITS.nesting) unclosed(source, mode.unicodeSets);
  parser ??= new RegExpParser();
  try {
    return parser.parsePattern(source, 0, source.length, mode);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(': ') + 2);
    const span = locate(reason, source, error.index, mode.unicodeSets);
    const message = MESSAGES[reason]?.replace('%', () => source.slice(...span));
    throw new PatternError(message ?? reason[0].toLowerCase() + reason.slice(1), span);
  }
}

function checkFlags(flags: string): void {
  const twice = [...flags].find((flag, at) => flags.indexOf(flag) < at);
  if (twice) throw new UsageError(`the flag '${twice}' is given twice`, 'unknown-flag');
  if (flags.includes('u') && flags.includes('v')) {
    throw new UsageError("the flags 'u' and 'v' exclude each other", 'unknown-flag');
  }
}

/** Where the groups and classes that are still open at the end begin. Throws if they ever nest too deep. */
function unclosed(source: string, classesNest: boolean): number[] {
  const open: number[] = [];
  for (let at = 0; at < source.length; at++) {
    const unit = source[at];
    const inClass = source[open[open.length - 1]] === '[';
    if (unit === '\\') at++;
    else if (unit === (inClass ? ']' : ')')) open.pop();
    else if (inClass ? classesNest && unit === '[' : unit === '(' || unit === '[')
      checkNesting(open.push(at), [at, at + 1]);
  }
  return open;
}

function locate(reason: string, source: string, stop: number, classesNest: boolean): Span {
  const opening = reason.startsWith('Unterminated') ? unclosed(source, classesNest).at(-1) : undefined;
  if (opening !== undefined) return [opening, opening + 1];
  const tokens = [...source.matchAll(TOKEN)];
  const stopsBefore = /^(Unmatched|Lone|Invalid character in|Invalid set|\\ at end)/.test(reason);
  const last = reason.startsWith('Invalid named capture')
    ? tokens.findIndex(([text]) => text.startsWith('\\k<') && !source.includes(`(?${text.slice(2)}`))
    : tokens.findLastIndex((token) => token.index < stop + Number(stopsBefore));
  if (last < 0) return [0, source.length];
  const isRange = reason.startsWith('Range') || reason === 'Invalid character class';
  return [tokens[Math.max(0, last - (isRange ? 2 : 0))].index, tokens[last].index + tokens[last][0].length];
}
