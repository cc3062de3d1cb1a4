// From text to regexpp's syntax tree, for the syntax that the running Node accepts.
import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import { PatternError, UsageError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting, LIMITS } from '../../pattern/limits.js';

let parser: RegExpParser | undefined;

export function parse(source: string, flags: string): AST.Pattern {
  checkFlags(flags);
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  if (source.length > LIMITS.nesting) checkDepth(source, mode.unicodeSets);
  parser ??= new RegExpParser();
  try {
    return parser.parsePattern(source, 0, source.length, mode);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(': ') + 2);
    throw new PatternError(reason[0].toLowerCase() + reason.slice(1), errorSpan(source, error.index));
  }
}

const supported = new Map<string, boolean>();

/** Whether the running Node takes `sample`, which shows a feature that not all versions have. */
export function nodeAccepts(sample: string): boolean {
  if (!supported.has(sample)) {
    try {
      supported.set(sample, Boolean(new RegExp(sample)));
    } catch {
      supported.set(sample, false);
    }
  }
  return supported.get(sample) as boolean;
}

function checkFlags(flags: string): void {
  const twice = [...flags].find((flag, at) => flags.indexOf(flag) < at);
  if (twice) throw new UsageError(`the flag '${twice}' is given twice`, 'unknown-flag');
  if (flags.includes('u') && flags.includes('v')) {
    throw new UsageError("the flags 'u' and 'v' exclude each other", 'unknown-flag');
  }
}

/** regexpp recurses, so depth is measured before it runs. */
function checkDepth(source: string, classesNest: boolean): void {
  let groups = 0;
  let classes = 0;
  for (let at = 0; at < source.length; at++) {
    const unit = source[at];
    if (unit === '\\') at++;
    else if (unit === '[' && (classes === 0 || classesNest)) checkNesting(groups + ++classes, [at, at + 1]);
    else if (unit === ']' && classes > 0) classes--;
    else if (unit === '(' && classes === 0) checkNesting(++groups, [at, at + 1]);
    else if (unit === ')' && classes === 0) groups--;
  }
}

function errorSpan(source: string, index: number): Span {
  const start = Math.max(0, Math.min(index, source.length - 1));
  return [start, Math.min(start + 1, source.length)];
}
