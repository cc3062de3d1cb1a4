import type { Source } from '../../compare/source.js';
import type { Dialect } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { otherReadingNote } from '../assumed-ruby.js';
import { withFixes } from './fix.js';
import { linearEngines } from './linear.js';
import { addStandardSpelling } from './on-macos.js';
import { asksForAll, type CheckRequest, planOf } from './request.js';
import type { CheckResult, TargetResult } from './result.js';
import { assessTargets, neutralFor } from './verdicts.js';

/** Says for each target whether the same text means the same there, and what to write if not. */
export async function check(request: CheckRequest): Promise<CheckResult> {
  return withCallLimit(() => checkTargets(request), undefined, request?.signal);
}

async function checkTargets(request: CheckRequest): Promise<CheckResult> {
  const plan = planOf(request);
  const { source } = plan;
  const rows = await assessTargets(plan);
  request.onVerdicts?.(rows.map(({ result }) => result));
  const neutral = await neutralFor(plan, rows);
  // Fixes come last, so that the limit of work takes them before any verdict.
  const results = await withFixes(source, rows, request);
  if (request.translations !== false) for (const row of results) await addStandardSpelling(source, row);
  if (request.from === undefined)
    await noteOtherReading(
      source,
      rows.map(({ target }) => target),
      results,
    );
  return {
    results,
    ...(neutral && { neutral }),
    ...(asksForAll(request) && request.translations !== false && { linear: linearEngines(source, results) }),
  };
}

/** One note is enough; it goes to the first row whose verdict rests on Ruby's line anchors. */
async function noteOtherReading(source: Source, targets: readonly Dialect[], results: TargetResult[]): Promise<void> {
  const at = results.findIndex(({ findings }) => findings.some(({ code }) => code === 'line-anchor'));
  const note = at >= 0 && (await otherReadingNote(source, targets[at], results[at].translation));
  if (note) results[at].findings.push(note);
}
