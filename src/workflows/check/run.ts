import type { Source } from '../../compare/source.js';
import { assess } from '../../compare/verdict.js';
import type { Dialect } from '../../dialects/registry.js';
import { membersOf } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { startChildrenFirst } from '../../engines/index.js';
import { Job } from '../../translate/job.js';
import { explainRefusal } from '../../translate/refusal.js';
import { remarksOn } from '../../translate/remarks.js';
import { findTranslation } from '../../translate/search.js';
import { sourceOf } from '../request.js';
import { translationOf } from '../translate/run.js';
import { type CheckRequest, inputsOf, targetsOf } from './request.js';
import type { CheckResult, TargetResult } from './result.js';

type Fix = Pick<TargetResult, 'translation' | 'nearTranslation' | 'findings'>;

/** Each hint of easier settings costs a translation, and the other targets need that time more. */
const LONGEST_WITH_HINTS = 10_000;

/** Says for each target whether the same text means the same there, and what to write if not. */
export async function check(request: CheckRequest): Promise<CheckResult> {
  return withCallLimit(() => checkTargets(request));
}

async function checkTargets(request: CheckRequest): Promise<CheckResult> {
  const source = sourceOf(request);
  const targets = targetsOf(request, source.dialect);
  const inputs = inputsOf(request);
  await startChildrenFirst(targets.flatMap(membersOf).map((member) => source.engineOf(member)));
  const rows: { target: Dialect; result: TargetResult }[] = [];
  for (const target of targets) {
    for (const member of membersOf(target)) {
      if (rows.some(({ result }) => result.to === member.name)) continue;
      rows.push({ target, result: { to: member.name, ...(await assess(source, member, inputs)) } });
    }
  }
  // Fixes come last, so that the time limit takes them before any verdict. The members of a target share one.
  const fixes = new Map<Dialect, Fix>();
  const results: TargetResult[] = [];
  for (const { target, result } of rows) {
    const needsFix = result.verdict !== 'portable' && !result.findings.some(({ code }) => code === 'engine-failed');
    const fix = needsFix && (fixes.get(target) ?? (await fixFor(source, target)));
    if (fix) fixes.set(target, fix);
    results.push(fix ? { ...result, ...fix, findings: [...result.findings, ...fix.findings] } : result);
  }
  return { results };
}

async function fixFor(source: Source, to: Dialect): Promise<Fix> {
  const job = new Job(source, to, source.settings);
  const found = await findTranslation(job);
  if (!('draft' in found)) {
    const [{ message, span, help }] = await explainRefusal(
      job,
      found,
      source.pattern.source.length <= LONGEST_WITH_HINTS,
    );
    return {
      findings: [
        {
          code: 'no-translation',
          severity: 'note',
          message: `no translation: ${message}`,
          ...(span && { span }),
          ...(help && { help }),
        },
      ],
    };
  }
  const warnings = (remarks: Fix['findings']): Fix['findings'] =>
    remarks.filter(({ severity }) => severity === 'warning');
  if (found.exceptions.length === 0)
    return { translation: translationOf(found), findings: warnings(remarksOn(job, found)) };
  const exact = await findTranslation(new Job(source, to, { ...source.settings, strict: true }));
  if ('draft' in exact) return { translation: translationOf(exact), findings: warnings(remarksOn(job, exact)) };
  return { nearTranslation: translationOf(found), findings: warnings(remarksOn(job, found)) };
}
