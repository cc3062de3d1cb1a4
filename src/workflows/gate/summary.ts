import { distinctBy } from '../../pattern/maps.js';
import type { Notice, Place } from '../../sources/entry.js';
import type { GateResult, GateSummary } from './result.js';

type Parts = Omit<GateResult, 'version' | 'summary'>;

export const ALL_SKIPPED = 'all-skipped';

/** Sorts and counts, so that the result is the same however the work was split. */
export function assemble(files: number, given: Parts): GateResult {
  const parts = { ...given, warnings: [...withoutRepeats(given.warnings), ...allSkipped(given)] };
  const { patterns, skipped, errors, warnings, stale, unread, ...rest } = parts;
  return {
    version: 1,
    summary: summarise(files, parts),
    ...rest,
    patterns: patterns.toSorted(byPlace),
    skipped: skipped.toSorted(byPlace),
    errors: errors.toSorted(byPlace),
    warnings: warnings.toSorted(byPlace),
    stale: stale.toSorted((a, b) => compareText(a.file, b.file) || compareText(a.pattern, b.pattern)),
    unread: unread.toSorted(byPlace),
  };
}

/** That an engine is missing is said once, at the first pattern that needs it. */
function withoutRepeats(warnings: readonly Notice[]): Notice[] {
  const isOnEngine = ({ code }: Notice): boolean => code === 'modelled' || code === 'stand-in';
  return distinctBy(warnings.toSorted(byPlace), (warning) => (isOnEngine(warning) ? warning.message : warning));
}

/** Such a run passes, and has shown nothing. A shard may be empty by chance. */
function allSkipped({ patterns, skipped, shard }: Parts): Notice[] {
  if (shard || patterns.length > 0 || skipped.length === 0) return [];
  const message = `NOTHING WAS CHECKED: every pattern that was found (${skipped.length}) was skipped`;
  return [{ file: skipped.toSorted(byPlace)[0].file, code: ALL_SKIPPED, message }];
}

export function byPlace(a: Place, b: Place): number {
  return compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** By code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function summarise(files: number, { patterns, skipped, errors, warnings, stale }: Parts): GateSummary {
  const statuses = { passed: 0, failed: 0, unknown: 0, baselined: 0 };
  const verdicts = { portable: 0, differs: 0, rejected: 0, unknown: 0 };
  for (const { status, results } of patterns) {
    statuses[status]++;
    for (const { verdict } of results) verdicts[verdict]++;
  }
  return {
    exitStatus: errors.length > 0 ? 2 : statuses.failed > 0 ? 1 : statuses.unknown > 0 ? 3 : 0,
    files,
    patterns: patterns.length,
    ...statuses,
    skipped: skipped.length,
    errors: errors.length,
    warnings: warnings.length,
    stale: stale.length,
    verdicts,
  };
}
