// From text to the tree of what it means in a dialect: `readPattern(DIALECTS.ruby, '\\h')` is one of `[0-9A-Fa-f]`.
import { onceInCall, spend } from '../engines/call-limit.js';
import { LimitError, PatternError, RxportError, UsageError } from '../pattern/errors.js';
import { LIMITS, withRangeLimit } from '../pattern/limits.js';
import { expandedSize } from '../pattern/measure.js';
import { identityOf } from '../pattern/memo.js';
import type { Pattern } from '../pattern/tree.js';
import { readAs } from '../syntax/releases.js';
import type { Dialect } from './registry.js';

/** A long pattern can make the same mistake thousands of times. */
const MOST_OF_A_KIND = 20;
/** The tree of a longer text takes too much memory to keep. */
const LONGEST_KEPT = 5000;
const STEPS_PER_CHARACTER = 4;

/** Reads a user's pattern, holding it to the dialect's flags and to rxport's limits. */
export function readPattern(dialect: Dialect, source: string, flags = ''): Pattern {
  checkFlags(dialect, flags);
  if (source.length > LIMITS.patternLength) {
    throw new LimitError(`the pattern has ${source.length} characters, past the limit of ${LIMITS.patternLength}`);
  }
  spend(STEPS_PER_CHARACTER * source.length);
  try {
    const pattern = withRangeLimit(() => readAs(dialect, source, flags));
    if (expandedSize(pattern.root) > LIMITS.expandedSize) {
      const message = `with its repeats written out, the pattern is past the limit of ${LIMITS.expandedSize} atoms`;
      throw new LimitError(message, [0, source.length]);
    }
    return pattern.findings.length > MOST_OF_A_KIND ? { ...pattern, findings: firstOfEachKind(pattern) } : pattern;
  } catch (error) {
    if (error instanceof RxportError) error.source ??= source;
    throw error;
  }
}

/** For text that may well be invalid in `dialect`. */
export function tryRead(dialect: Dialect, source: string, flags = ''): Pattern | PatternError | LimitError {
  const read = (): Pattern | PatternError | LimitError => {
    try {
      return readPattern(dialect, source, flags);
    } catch (error) {
      if (error instanceof PatternError || error instanceof LimitError) return error;
      throw error;
    }
  };
  return source.length > LONGEST_KEPT ? read() : onceInCall(`read ${identityOf(dialect)} ${flags}/${source}`, read);
}

function firstOfEachKind({ findings }: Pattern): Pattern['findings'] {
  const counts = new Map<string, number>();
  return findings.filter(({ code, severity }) => {
    const count = (counts.get(code + severity) ?? 0) + 1;
    counts.set(code + severity, count);
    return count <= MOST_OF_A_KIND;
  });
}

function checkFlags(dialect: Dialect, flags: string): void {
  for (const flag of flags) {
    if (Object.hasOwn(dialect.flags, flag)) continue;
    const known = Object.keys(dialect.flags).join(', ');
    throw new UsageError(
      `${dialect.profile ?? dialect.name} has no flag '${flag}'; ${known ? `its flags are ${known}` : 'it accepts none'}`,
      'unknown-flag',
    );
  }
}
