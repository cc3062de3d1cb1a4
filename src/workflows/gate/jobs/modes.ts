import type { Entry } from '../collect.js';
import { judge } from '../judge.js';
import type { JobOutcome } from './job.js';

/** A pattern with several kinds of call is checked in each mode until one fails, which is then its `mode`. */
export async function checkInEachMode(
  entries: readonly Entry[],
  check: (entries: readonly Entry[]) => Promise<JobOutcome[]>,
): Promise<JobOutcome[]> {
  const outcomes = await check(entries);
  const hasMore = (index: number): boolean => {
    const outcome = outcomes[index];
    return (
      'results' in outcome &&
      Boolean(entries[index].laterModes?.length) &&
      judge(entries[index], outcome).issues.length === 0
    );
  };
  for (let open = [...entries.keys()].filter(hasMore); open.length > 0; open = open.filter(hasMore)) {
    for (const index of open) entries[index].mode = entries[index].laterModes?.shift();
    const later = await check(open.map((index) => entries[index]));
    for (const [at, index] of open.entries()) outcomes[index] = later[at];
  }
  return outcomes;
}
