// Spreads jobs over worker threads. A worker answers job by job, so when one hangs or dies the
// culprit is known: it becomes `unknown`, and the rest of the batch goes back to the queue.
import { Worker } from 'node:worker_threads';
import { type Job, type JobOutcome, unanswered, type WorkerMessage } from './job.js';

export interface PoolOptions {
  script: string;
  workers: number;
  /** Far above the limits that `check` keeps by itself, so that a busy machine changes no verdict. */
  jobTimeoutMs?: number;
}

const JOB_TIMEOUT_MS = 120_000;
const LARGEST_BATCH = 16;
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 512, stackSizeMb: 8 };

type Settle = (index: number, outcome: JobOutcome) => void;

/** Resolves to the indexes of the jobs that are left because no worker could start. */
export async function runInWorkers(jobs: readonly Job[], options: PoolOptions, settle: Settle): Promise<number[]> {
  const queue = [...jobs.keys()].reverse();
  const lane = async () => {
    for (let started = true; started && queue.length > 0; ) started = await runWorker(jobs, queue, options, settle);
  };
  await Promise.all(Array.from({ length: options.workers }, lane));
  return queue.reverse();
}

/** The life of one worker, which takes jobs from the end of `queue`. Resolves to whether it started at all. */
function runWorker(jobs: readonly Job[], queue: number[], options: PoolOptions, settle: Settle): Promise<boolean> {
  const timeoutMs = options.jobTimeoutMs ?? JOB_TIMEOUT_MS;
  const worker = new Worker(options.script, { execArgv: [], resourceLimits: RESOURCE_LIMITS });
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

  worker.on('message', (message: WorkerMessage) => {
    if (message === 'ready') started = true;
    else settle(sent.shift() as number, message);
    if (sent.length <= 1) refill();
    clearTimeout(watchdog);
    if (sent.length === 0) stop();
    else watchdog = setTimeout(onTimeout, timeoutMs);
  });
  worker.on('error', (error) => {
    fault = `its worker failed: ${error.message}`;
  });
  return new Promise((resolve) => {
    worker.once('exit', () => {
      clearTimeout(watchdog);
      const culprit = sent.shift();
      if (culprit !== undefined) {
        const message = `the check was given up, as ${fault}`;
        settle(culprit, unanswered(jobs[culprit], { code: 'worker-stopped', message }));
      }
      queue.push(...sent.reverse());
      resolve(started);
    });
  });
}
