import { orModel } from '../../../compare/modelled.js';
import { engineFor } from '../../../dialects/profiles/engine.js';
import { type Dialect, dialectOfRow, nameOf, rowNames } from '../../../dialects/registry.js';
import { byteString } from '../../../engines/bytes.js';
import { runInMode } from '../../../engines/calls.js';
import { mishapCount } from '../../../engines/index.js';
import { reasonOf } from '../../../engines/runs.js';
import { LimitError, RxportError } from '../../../pattern/errors.js';
import type { PatternText } from '../../../pattern/settings.js';
import { quoted } from '../../../pattern/visible.js';
import { present } from '../../../sources/fields.js';
import type { CheckRequest } from '../../check/request.js';
import type { TargetResult } from '../../check/result.js';
import { check } from '../../check/run.js';
import { unlessModelled, verdicts } from '../../check/verdicts.js';
import { sourceDialect, targetOf } from '../../request.js';
import type { Issue } from '../result.js';
import { remaindersOf, repairOfRest } from './accept.js';
import { type Job, type JobOutcome, unanswered } from './job.js';

/** Never rejects: whatever goes wrong costs this job alone. */
export async function runJob(job: Job): Promise<JobOutcome> {
  const mishaps = mishapCount();
  const outcome = await outcomeOf(job);
  return mishapCount() === mishaps ? outcome : { ...outcome, hadMishap: true };
}

async function outcomeOf(job: Job): Promise<JobOutcome> {
  const { mustMatch = [], mustNotMatch = [], route, accept, ...settings } = job;
  try {
    if (route) {
      const checked = await (await import('./route.js')).checkRoute(job);
      const strictly = (row: TargetResult) => (job.strict ? unlessModelled(row, [dialectOfRow(row)]) : row);
      return { ...checked, results: await Promise.all(checked.results.map(strictly)) };
    }
    const request = { ...settings, inputs: [...mustMatch, ...mustNotMatch] };
    // Whether a pattern passes must not depend on whether its translations were sought.
    let bare: TargetResult[] = [];
    const { results, neutral } = await check({ ...request, onVerdicts: (rows) => (bare = rows) });
    const remainders = accept && (await remaindersOf(request, bare, accept));
    return present({
      results,
      neutral: neutral ?? (accept && (await repairOfRest(request, bare, remainders, accept))),
      passesAsMatch: (await passesAsMatch(request, results)) || undefined,
      remainders,
      exampleIssues: await exampleIssues(job, results),
    });
  } catch (error) {
    if (!(error instanceof RxportError)) {
      return unanswered(job, { code: 'internal-error', message: `rxport failed on this pattern: ${error}` });
    }
    const cause = { code: error.code, message: error.message, span: error.span };
    // A pattern past a limit may well be valid.
    return error instanceof LimitError ? unanswered(job, cause) : { error: cause };
  }
}

/** Worth a second check only where each witness is matched by both engines. */
async function passesAsMatch(request: CheckRequest, results: readonly TargetResult[]): Promise<boolean> {
  const failing = results.filter(({ verdict }) => verdict !== 'portable');
  if (failing.length === 0 || !failing.every(({ witness }) => witness?.from.matched && witness.to.matched))
    return false;
  const to = [...new Set(failing.map((result) => nameOf(dialectOfRow(result))))];
  return (await verdicts({ ...request, to, compare: 'match' })).every(({ verdict }) => verdict === 'portable');
}

/**
 * Holds the must and must-not strings against the source's engine and then against each target that
 * was found portable, where a string outside the alphabet can still go the other way.
 */
async function exampleIssues(job: Job, results: readonly TargetResult[]): Promise<Issue[]> {
  const issues: Issue[] = [];
  const examples = [
    ...(job.mustMatch ?? []).map((input) => ({ input, wanted: true })),
    ...(job.mustNotMatch ?? []).map((input) => ({ input, wanted: false })),
  ];
  for (const example of examples) {
    const own = await tryExample(example, sourceDialect(job), job, job);
    if (own) issues.push(own);
    for (const { target, verdict, ...row } of own ? [] : results) {
      const issue =
        verdict === 'portable' && (await tryExample(example, targetOf(job, dialectOfRow(row)), target, job));
      if (issue) issues.push(issue);
    }
  }
  return issues;
}

async function tryExample(
  { input, wanted }: { input: string; wanted: boolean },
  to: Dialect,
  { pattern, flags }: PatternText,
  job: Job,
): Promise<Issue | undefined> {
  const subject = to.runOptions?.bytes ? byteString(input) : input;
  const run = await runInMode(orModel(engineFor(to), to, 'match'), { pattern, flags }, [subject], job.mode ?? 'search');
  const about = { ...rowNames(to), code: wanted ? 'must-match' : 'must-not-match', example: input };
  if (run.status !== 'ok')
    return { kind: 'unknown', ...about, message: `${quoted(input)} could not be tried: ${reasonOf(run)}` };
  if (run.answers[0].matched === wanted) return undefined;
  const fault = wanted ? 'must match, and does not' : 'must not match, and does';
  return { kind: 'example', ...about, message: `${quoted(input)} ${fault}` };
}
