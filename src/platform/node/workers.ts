// Spreads jobs over worker threads. A worker answers job by job, so when one hangs or dies the
// culprit is known: it is given up, and the rest of the batch goes back to the queue.
// A lane's first worker does not stop a hanging engine by itself, which is quicker. If it falls silent for a few
// seconds, its job goes back to the queue too, and the lane goes on with workers that do.
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { leaveHangsToWatcher } from './clock.js';

export { availableParallelism as coreCount };

export interface PoolOptions<Job, Outcome> {
  /** It calls `serveJobs`. */
  script: string;
  workers: number;
  /** What stands for the outcome of a job on which its worker hung or died. */
  givenUp(job: Job, fault: string): Outcome;
  /** Far above the limits that a job keeps by itself, so that a busy machine changes no verdict. */
  jobTimeoutMs?: number;
  /** Each worker stops after the job in hand. */
  signal?: AbortSignal;
}

const JOB_TIMEOUT_MS = 120_000;
const UNGUARDED_TIMEOUT_MS = 8000;
const LARGEST_BATCH = 16;
/** Under a lower cap on the old generation, V8 collects it many times as often. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048, stackSizeMb: 8 };

type Settle<Outcome> = (index: number, outcome: Outcome) => void;

/** A worker says `ready` once, and then answers each job in the order of sending. */
export function serveJobs<Job>(run: (job: Job) => Promise<unknown>): void {
  if (workerData?.isUnguarded) leaveHangsToWatcher();
  // Batches may arrive while one is running, and answers are told apart by their order alone.
  let work = Promise.resolve();
  parentPort?.on('message', (batch: Job[]) => {
    work = work.then(async () => {
      for (const job of batch) parentPort?.postMessage(await run(job));
    });
  });
  parentPort?.postMessage('ready');
}

/** Resolves to the indexes of the jobs that are left because no worker could start. */
export async function runInWorkers<Job, Outcome>(
  jobs: readonly Job[],
  options: PoolOptions<Job, Outcome>,
  settle: Settle<Outcome>,
): Promise<number[]> {
  const queue = [...jobs.keys()].reverse();
  const lane = async () => {
    let started = await runWorker(jobs, queue, options, settle, true);
    while (started && queue.length > 0 && !options.signal?.aborted)
      started = await runWorker(jobs, queue, options, settle, false);
  };
  await Promise.all(Array.from({ length: options.workers }, lane));
  return queue.reverse();
}

/** The life of one worker, which takes jobs from the end of `queue`. Resolves to whether it started at all. */
function runWorker<Job, Outcome>(
  jobs: readonly Job[],
  queue: number[],
  options: PoolOptions<Job, Outcome>,
  settle: Settle<Outcome>,
  isUnguarded: boolean,
): Promise<boolean> {
  const timeoutMs = Math.min(options.jobTimeoutMs ?? JOB_TIMEOUT_MS, isUnguarded ? UNGUARDED_TIMEOUT_MS : Infinity);
  const worker = new Worker(options.script, {
    execArgv: [],
    workerData: { isUnguarded },
    resourceLimits: RESOURCE_LIMITS,
  });
  const sent: number[] = [];
  let started = false;
  let fault = 'its worker stopped';
  let watchdog: NodeJS.Timeout | undefined;

  const stop = () => {
    worker.removeAllListeners('message');
    worker.terminate();
  };
  const onTimeout = () => {
    fault = `it had no answer after ${timeoutMs / 1000} s`;
    stop();
  };
  // The next batch goes out while the last job of this one runs, so the worker never waits.
  const refill = () => {
    const size = Math.min(LARGEST_BATCH, Math.ceil(queue.length / (options.workers * 4)));
    const batch = queue.splice(queue.length - size).reverse();
    sent.push(...batch);
    if (size > 0) worker.postMessage(batch.map((index) => jobs[index]));
  };

  worker.on('message', (message: Outcome | 'ready') => {
    if (message === 'ready') started = true;
    else settle(sent.shift() as number, message);
    if (sent.length <= 1) refill();
    clearTimeout(watchdog);
    if (sent.length === 0 || options.signal?.aborted) stop();
    else watchdog = setTimeout(onTimeout, timeoutMs);
  });
  worker.on('error', (error) => {
    fault = `its worker failed: ${error.message}`;
  });
  return new Promise((resolve) => {
    worker.once('exit', () => {
      clearTimeout(watchdog);
      const culprit = isUnguarded ? undefined : sent.shift();
      if (culprit !== undefined) settle(culprit, options.givenUp(jobs[culprit], fault));
      queue.push(...sent.reverse());
      resolve(started);
    });
  });
}
