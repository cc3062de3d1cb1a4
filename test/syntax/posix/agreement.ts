import { readGlibc } from '../../../src/dialects/glibc/read.js';
import { readMusl } from '../../../src/dialects/musl/read.js';
import type { Outcome } from '../../../src/engines/engine.js';
import { getEngine } from '../../../src/engines/index.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { PatternError } from '../../../src/pattern/errors.js';
import type { Span } from '../../../src/pattern/finding.js';
import { type Compare, reaches } from '../../../src/pattern/settings.js';
import type { Pattern } from '../../../src/pattern/tree.js';
import { runnable } from '../../support/engine-runs.js';
import { expectedMatch, TooManyParses } from './reference.js';

export const READERS = { glibc: readGlibc, musl: readMusl };
export type LibcName = keyof typeof READERS;

export const LIBCS = runnable<LibcName>(['glibc', 'musl']);

export function readOrError(libc: LibcName, source: string, flags: string): Pattern | PatternError {
  try {
    return READERS[libc](source, flags);
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}

export interface Disagreement {
  subject: string;
  level: Compare;
  /** A caveat of the pattern covers it. */
  covered: boolean;
}

/** The subjects on which the engine does not do what the tree says. */
export async function disagreements(libc: LibcName, pattern: Pattern, subjects: string[]): Promise<Disagreement[]> {
  const run = await getEngine(libc).run({ pattern: pattern.source, flags: pattern.flags }, subjects, {
    timeoutMs: 500,
  });
  if (run.status === 'rejected') throw new Error(`${libc} rejects ${pattern.source}: ${run.error}`);
  if (run.status === 'unknown') return [];
  return subjects.flatMap((subject, i) => {
    const level = levelOfDifference(pattern, subject, run.answers[i]);
    if (!level) return [];
    const covered = pattern.caveats.some(
      ({ characters, level: from }) =>
        reaches(level, from) && (characters.equals(CharSet.all) || characters.overlaps(CharSet.fromText(subject))),
    );
    return [{ subject, level, covered }];
  });
}

function levelOfDifference(pattern: Pattern, subject: string, outcome: Outcome): Compare | undefined {
  const inUnits = (span: Span | null) => span?.map((offset) => [...subject].slice(0, offset).join('').length);
  try {
    const expected = expectedMatch(pattern, subject);
    if (!expected || !outcome.matched) return Boolean(expected) === outcome.matched ? undefined : 'match';
    if (String(inUnits(expected.span)) !== String(outcome.span)) return 'span';
    return expected.groups && String(expected.groups.map(inUnits)) !== String(outcome.groupSpans)
      ? 'captures'
      : undefined;
  } catch (error) {
    if (error instanceof TooManyParses) return undefined;
    throw error;
  }
}
