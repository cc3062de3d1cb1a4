import { withCallLimit } from '../../engines/call-limit.js';
import { slowdownOf, withSlowdown } from '../../translate/running-time/index.js';
import { sourceOf } from '../request.js';
import { fixesFor } from './fix.js';
import { linearEngines } from './linear.js';
import { asksForAll, type CheckRequest } from './request.js';
import type { CheckResult, TargetResult } from './result.js';
import { assessTargets, neutralFor } from './verdicts.js';

/** Says for each target whether the same text means the same there, and what to write if not. */
export async function check(request: CheckRequest): Promise<CheckResult> {
  return withCallLimit(() => checkTargets(request));
}

async function checkTargets(request: CheckRequest): Promise<CheckResult> {
  const source = sourceOf(request);
  const rows = await assessTargets(source, request);
  const neutral = await neutralFor(source, request, rows);
  // Fixes come last, so that the limit of work takes them before any verdict. The members of a target share one.
  const needsFix = ({ verdict, findings }: TargetResult): boolean =>
    verdict !== 'portable' && !findings.some(({ code }) => code === 'engine-failed');
  const fixes = await fixesFor(source, new Set(rows.flatMap(({ target, result }) => (needsFix(result) ? target : []))));
  const results: TargetResult[] = [];
  for (const { target, result } of rows) {
    const fix = needsFix(result) && fixes.get(target);
    const row = fix ? { ...result, ...fix, findings: [...result.findings, ...fix.findings] } : result;
    const offered = row.translation ?? row.nearTranslation ?? (row.verdict === 'rejected' ? undefined : row.target);
    results.push(withSlowdown(row, offered && (await slowdownOf(source, target, offered))));
  }
  return {
    results,
    ...(neutral && { neutral }),
    ...(asksForAll(request) && { linear: linearEngines(source, results) }),
  };
}
