import { LimitError, RxportError } from '../../../pattern/errors.js';
import { check } from '../../check/run.js';
import { exampleIssues } from './examples.js';
import { type Job, type JobOutcome, unanswered } from './job.js';

/** Never rejects: whatever goes wrong costs this job alone. */
export async function runJob(job: Job): Promise<JobOutcome> {
  const { mustMatch = [], mustNotMatch = [], route, ...request } = job;
  try {
    if (route) return await (await import('./route.js')).checkRoute(job);
    const { results } = await check({ ...request, inputs: [...mustMatch, ...mustNotMatch] });
    return { results, exampleIssues: await exampleIssues(job, results) };
  } catch (error) {
    if (!(error instanceof RxportError)) {
      return unanswered(job, { code: 'internal-error', message: `rxport failed on this pattern: ${error}` });
    }
    const cause = { code: error.code, message: error.message, span: error.span };
    // A pattern past a limit may well be valid.
    return error instanceof LimitError ? unanswered(job, cause) : { error: cause };
  }
}
