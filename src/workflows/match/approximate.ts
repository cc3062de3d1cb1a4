// Matches with errors in them. Only TRE finds those, and it is an engine of `match` without being a dialect.

import { DIALECTS, type Dialect } from '../../dialects/registry.js';
import type { Engine, HelperOptions, Unanswered } from '../../engines/engine.js';
import { withOptions } from '../../engines/libc/shim.js';
import { unknown } from '../../engines/runs.js';
import { LimitError, UsageError } from '../../pattern/errors.js';
import type { Engines } from './ask.js';

export interface ErrorLimits {
  /** How many characters of a match may be inserted, deleted or substituted. Default: the sum of the three below. */
  maxErrors?: number;
  /** One that is left out is no limit, or 0 without `maxErrors`. An insertion is a character of the subject too many. */
  maxInsertions?: number;
  maxDeletions?: number;
  maxSubstitutions?: number;
}

const MOST_ERRORS = 1000;

/** It borrows POSIX's flags. */
export const TRE = { ...DIALECTS.glibc, name: 'tre', title: 'TRE', engine: 'tre' } as unknown as Dialect;

/** The settings for TRE's helper, or none if no error is allowed. */
export function errorSettings(given: ErrorLimits): HelperOptions | undefined {
  const { maxErrors, maxInsertions, maxDeletions, maxSubstitutions } = given;
  for (const [name, limit] of Object.entries({ maxErrors, maxInsertions, maxDeletions, maxSubstitutions })) {
    if (limit === undefined) continue;
    if (!Number.isInteger(limit) || limit < 0) throw new UsageError(`${name} must be a whole number, 0 or more`);
    if (limit > MOST_ERRORS) throw new LimitError(`${name} of ${limit} is past the limit of ${MOST_ERRORS}`);
  }
  const limits = [maxInsertions, maxDeletions, maxSubstitutions].map(
    (limit) => limit ?? (maxErrors === undefined ? 0 : undefined),
  );
  const total = maxErrors ?? limits.reduce((sum: number, limit = 0) => sum + limit, 0);
  if (total === 0) return undefined;
  return { max_errors: total, max_insertions: limits[0], max_deletions: limits[1], max_substitutions: limits[2] };
}

/** `engines` under these settings. Any other than TRE says that it cannot honour them. */
export function allowingErrors(engines: Engines, settings: HelperOptions | undefined): Engines {
  if (!settings) return engines;
  const refuse = async (): Promise<Unanswered> => unknown('it has no approximate matching; only tre has');
  const allowing = (engine: Engine): Engine =>
    engine.name === 'tre' ? withOptions(engine, { settings }) : { ...engine, run: refuse, runAll: refuse };
  return { text: allowing(engines.text), utf8: allowing(engines.utf8), broken: allowing(engines.broken) };
}
