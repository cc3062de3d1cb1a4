import type { DialectName } from '../../../dialects/registry.js';
import { DIALECTS } from '../../../dialects/registry.js';
import type { Engine } from '../../../engines/engine.js';
import { getEngine } from '../../../engines/index.js';
import type { PatternText } from '../../../pattern/settings.js';
import { quoted } from '../../../report/visible.js';
import type { TargetResult } from '../../types.js';
import type { Issue } from '../result.js';
import type { Job } from './job.js';

/**
 * Holds the must and must-not strings against the source's engine and then against each target that
 * was found portable, where a string outside the alphabet can still go the other way.
 */
export async function exampleIssues(job: Job, results: readonly TargetResult[]): Promise<Issue[]> {
  const issues: Issue[] = [];
  const examples = [
    ...(job.mustMatch ?? []).map((input) => ({ input, wanted: true })),
    ...(job.mustNotMatch ?? []).map((input) => ({ input, wanted: false })),
  ];
  for (const example of examples) {
    const own = await tryExample(example, job.from, job, job);
    if (own) issues.push(own);
    for (const { to, target, verdict } of own ? [] : results) {
      const issue = verdict === 'portable' && (await tryExample(example, to, target, job));
      if (issue) issues.push(issue);
    }
  }
  return issues;
}

async function tryExample(
  { input, wanted }: { input: string; wanted: boolean },
  to: DialectName,
  { pattern, flags }: PatternText,
  job: Job,
): Promise<Issue | undefined> {
  const run = await engineOf(to, job).run({ pattern, flags }, [input], { mode: job.mode });
  const about = { to, code: wanted ? 'must-match' : 'must-not-match', example: input };
  if (run.status !== 'ok') {
    const cause = run.status === 'unknown' ? run.reason : run.error;
    return { kind: 'unknown', ...about, message: `${quoted(input)} could not be tried: ${cause}` };
  }
  if (run.answers[0].matched === wanted) return undefined;
  const fault = wanted ? 'must match, and does not' : 'must not match, and does';
  return { kind: 'example', ...about, message: `${quoted(input)} ${fault}` };
}

export function engineOf(dialect: DialectName, { rubyEngine }: Job): Engine {
  const { engine } = DIALECTS[dialect];
  return getEngine(engine === 'ruby' && rubyEngine === 'cruby' ? rubyEngine : engine);
}
