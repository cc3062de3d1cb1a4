// Which patterns get translations. Their search is most of a run's time, and a report shows few of them or none.
import type { Occurrence } from './baseline/compare.js';
import type { Baseline } from './baseline/index.js';
import type { Entry } from './collect.js';
import type { JobOutcome } from './jobs/job.js';
import type { Asked } from './request.js';

/** Whether an entry's first check looks for translations: only if it is likely that they will be wanted. */
export function translatesAtOnce({ translations = true }: Asked, baseline?: Baseline): (entry: Entry) => boolean {
  if (translations !== 'failing') return () => translations === true;
  const known = new Set(baseline?.entries.map(({ pattern }) => pattern));
  return ({ pattern }) => !baseline?.update && !known.has(pattern);
}

/** Once every status is known: checks again those that need translations and have none. */
export async function addTranslations(
  { translations }: Asked,
  untranslated: readonly (Occurrence & { entry: Entry })[],
  check: (entries: Entry[]) => Promise<JobOutcome[]>,
): Promise<void> {
  const failing = untranslated.map(({ row }) => row).filter(({ issues }) => issues.some((issue) => !issue.baselined));
  const picked = new Set(typeof translations === 'function' ? translations(failing) : translations ? failing : []);
  const wanted = untranslated.filter(({ row }) => picked.has(row));
  for (const [index, outcome] of (await check(wanted.map(({ entry }) => entry))).entries()) {
    const { row } = wanted[index];
    // A time-out in one of the two checks must not set the results against the issues.
    if ('results' in outcome && outcome.results.every(({ verdict }, at) => verdict === row.results[at]?.verdict))
      row.results = outcome.results;
  }
}
