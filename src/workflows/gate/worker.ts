// The entry point of a worker thread.
import { parentPort } from 'node:worker_threads';
import type { Job, WorkerMessage } from './jobs/job.js';
import { runJob } from './jobs/run-job.js';

const send = (message: WorkerMessage) => parentPort?.postMessage(message);

// Batches may arrive while one is running, and answers are told apart by their order alone.
let work = Promise.resolve();
parentPort?.on('message', (batch: Job[]) => {
  work = work.then(async () => {
    for (const job of batch) send(await runJob(job));
  });
});
send('ready');
