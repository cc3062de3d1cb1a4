import { exists } from '../../../platform/node/file-tree.js';
import { packagePath } from '../../../platform/node/package-root.js';
import { coreCount, runInWorkers } from '../../../platform/node/workers.js';
import type { Entry } from '../collect.js';
import type { GateRequest } from '../request.js';
import type { EngineSettings } from '../settings.js';
import { givenUp, type Job, type JobOutcome } from './job.js';

/** A worker must load every engine anew, which fewer jobs than this do not pay for. */
const JOBS_A_WORKER = 50;
/** Each worker holds its own engines; `--jobs` asks for more. */
const MOST_DEFAULT_WORKERS = 4;

type RunOptions = EngineSettings & Pick<GateRequest, 'jobs' | 'onProgress'>;

/** An outcome for each entry. Entries that ask the same share one. */
export async function checkEntries(entries: readonly Entry[], options: RunOptions): Promise<JobOutcome[]> {
  const jobs: Job[] = [];
  const indexByKey = new Map<string, number>();
  const indexes = entries.map((entry) => {
    const job = jobOf(entry, options);
    const key = JSON.stringify(job);
    if (!indexByKey.has(key)) indexByKey.set(key, jobs.push(job) - 1);
    return indexByKey.get(key) as number;
  });
  const outcomes = await runJobs(jobs, options);
  return indexes.map((index) => outcomes[index]);
}

function jobOf(entry: Entry, { seed, rubyEngine }: EngineSettings): Job {
  const { pattern, flags, from, to, compare, alphabet, mode, toMode, toFlags, mustMatch, mustNotMatch, route } = entry;
  return {
    pattern,
    flags,
    from,
    to,
    compare,
    alphabet,
    mode,
    toMode,
    toFlags,
    mustMatch,
    mustNotMatch,
    route,
    seed,
    rubyEngine,
  };
}

async function runJobs(jobs: readonly Job[], options: RunOptions): Promise<JobOutcome[]> {
  const outcomes = new Array<JobOutcome>(jobs.length);
  let done = 0;
  const settle = (index: number, outcome: JobOutcome) => {
    outcomes[index] = outcome;
    options.onProgress?.(++done, jobs.length);
  };
  const script = packagePath('dist', 'gate-worker.js');
  const workers = workerCount(jobs.length, options.jobs);
  let left = [...jobs.keys()];
  if (workers > 1 && exists(script)) {
    left = await runInWorkers(jobs, { script, workers, givenUp }, settle);
  }
  if (left.length > 0) {
    const { runJob } = await import('./run-job.js');
    for (const index of left) settle(index, await runJob(jobs[index]));
  }
  return outcomes;
}

function workerCount(jobs: number, asked: number | undefined): number {
  if (asked !== undefined) return Math.min(asked, jobs);
  return Math.min(coreCount(), MOST_DEFAULT_WORKERS, Math.floor(jobs / JOBS_A_WORKER));
}
