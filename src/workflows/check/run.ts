import type { Source } from '../../compare/source.js';
import type { Dialect } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { firstPattern } from '../../translate/alternatives/types.js';
import { slowdownOf, withSlowdown } from '../../translate/running-time/index.js';
import { otherReadingNote } from '../assumed-ruby.js';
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
  const engineGaveOut = ({ findings }: TargetResult): boolean => findings.some(({ code }) => code === 'engine-failed');
  const needsFix = (result: TargetResult): boolean => result.verdict !== 'portable' && !engineGaveOut(result);
  const fixes = await fixesFor(source, new Set(rows.flatMap(({ target, result }) => (needsFix(result) ? target : []))));
  const results: TargetResult[] = [];
  for (const { target, result } of rows) {
    const fix = needsFix(result) && fixes.get(target);
    const row = fix ? { ...result, ...fix, findings: [...result.findings, ...fix.findings] } : result;
    const offered =
      row.translation ??
      row.nearTranslation ??
      firstPattern(row.alternatives) ??
      (row.verdict === 'rejected' ? undefined : row.target);
    const slowdown = offered && !engineGaveOut(row) ? await slowdownOf(source, target, offered) : undefined;
    results.push(withSlowdown(row, slowdown));
  }
  if (request.from === undefined)
    await noteOtherReading(
      source,
      rows.map(({ target }) => target),
      results,
    );
  return {
    results,
    ...(neutral && { neutral }),
    ...(asksForAll(request) && { linear: linearEngines(source, results) }),
  };
}

/** One note is enough; it goes to the first row whose verdict rests on Ruby's line anchors. */
async function noteOtherReading(source: Source, targets: readonly Dialect[], results: TargetResult[]): Promise<void> {
  const at = results.findIndex(({ findings }) => findings.some(({ code }) => code === 'line-anchor'));
  const note = at >= 0 && (await otherReadingNote(source, targets[at], results[at].translation));
  if (note) results[at].findings.push(note);
}
