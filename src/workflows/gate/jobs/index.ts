import { exists } from '../../../platform/node/file-tree.js';
import { packagePath } from '../../../platform/node/package-root.js';
import { coreCount, runInWorkers } from '../../../platform/node/workers.js';
import { comparisonOf } from '../../../sources/settings.js';
import type { Cache } from '../cache.js';
import type { Entry } from '../collect.js';
import type { GateRequest } from '../request.js';
import type { EngineSettings } from '../settings.js';
import { givenUp, type Job, type JobOutcome } from './job.js';

/** A worker must load every engine anew, which fewer jobs than this do not pay for. */
const JOBS_A_WORKER = 50;
/** Each worker holds its own engines; `--jobs` asks for more. */
const MOST_DEFAULT_WORKERS = 4;

export type RunOptions = EngineSettings & Pick<GateRequest, 'jobs' | 'onProgress' | 'signal' | 'alternatives'>;

/** An outcome for each entry. Entries that ask the same share one. */
export async function checkEntries(
  entries: readonly Entry[],
  cache: Cache,
  options: RunOptions,
  translates: (entry: Entry) => boolean = () => true,
): Promise<JobOutcome[]> {
  const { alternatives } = options;
  const jobs = entries.map((entry) => ({ ...jobOf(entry, options), translations: translates(entry), alternatives }));
  const keys = await Promise.all(jobs.map((job) => cache.keyOf(job)));
  const jobByKey = new Map(keys.map((key, index) => [key, jobs[index]]));
  const outcomes = new Map([...jobByKey.keys()].map((key) => [key, cache.get(key)]));
  const missing = [...jobByKey].filter(([key]) => !outcomes.get(key));
  const fresh = await runJobs(
    missing.map(([, job]) => job),
    options,
  );
  for (const [index, [key]] of missing.entries()) {
    outcomes.set(key, fresh[index]);
    cache.set(key, fresh[index]);
  }
  return keys.map((key) => outcomes.get(key) as JobOutcome);
}

function jobOf(entry: Entry, { seed, rubyEngine, strict }: EngineSettings): Job {
  const { pattern, flags, from, to, mustMatch, mustNotMatch, route, accept } = entry;
  return {
    pattern,
    flags,
    from,
    to,
    mustMatch,
    mustNotMatch,
    route,
    ...comparisonOf(entry),
    accept,
    seed,
    rubyEngine,
    strict,
  };
}

async function runJobs(jobs: readonly Job[], options: RunOptions): Promise<JobOutcome[]> {
  const outcomes = new Array<JobOutcome>(jobs.length);
  const { signal } = options;
  let done = 0;
  const settle = (index: number, outcome: JobOutcome) => {
    outcomes[index] = outcome;
    options.onProgress?.(++done, jobs.length);
  };
  const script = packagePath('dist', 'gate-worker.js');
  const workers = workerCount(jobs.length, options.jobs);
  let left = [...jobs.keys()];
  if (workers > 0 && exists(script)) {
    left = await runInWorkers(jobs, { script, workers, givenUp, signal }, settle);
  }
  if (left.length > 0) {
    const { runJob } = await import('./run-job.js');
    for (const index of left) if (!signal?.aborted) settle(index, await runJob(jobs[index]));
  }
  signal?.throwIfAborted();
  return outcomes;
}

function workerCount(jobs: number, asked: number | undefined): number {
  if (asked !== undefined) return asked > 1 ? Math.min(asked, jobs) : 0;
  return Math.min(coreCount(), MOST_DEFAULT_WORKERS, Math.floor(jobs / JOBS_A_WORKER));
}
