// The entry point of a worker thread.
import { serveJobs } from '../../platform/node/workers.js';
import { runJob } from './jobs/run-job.js';

serveJobs(runJob);
