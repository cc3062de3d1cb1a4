// The verdicts of a check, without the search for what to write on each target.

import { modelErrors } from '../../compare/modelled.js';
import { neverMatches } from '../../compare/never-matches.js';
import { Source } from '../../compare/source.js';
import { assess } from '../../compare/verdict.js';
import { readPattern } from '../../dialects/read.js';
import { type Dialect, isSameTarget, membersOf, qualifiers, rowNames, rowsOf } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { startChildrenFirst } from '../../engines/index.js';
import type { PatternText } from '../../pattern/settings.js';
import { neutralSpelling } from '../../translate/neutral.js';
import { findingsWithMac } from './on-macos.js';
import { type CheckPlan, type CheckRequest, planOf } from './request.js';
import type { TargetResult } from './result.js';

export interface Row {
  target: Dialect;
  result: TargetResult;
}

export function verdicts(request: CheckRequest): Promise<TargetResult[]> {
  return withCallLimit(async () => (await assessTargets(planOf(request))).map(({ result }) => result));
}

export async function assessTargets({ source, targets, inputs, strict }: CheckPlan): Promise<Row[]> {
  await startChildrenFirst(targets.flatMap(membersOf).map((member) => source.engineOf(member)));
  const rows: Row[] = [];
  const emptiness = neverMatches(source);
  for (const target of targets) {
    for (const member of rowsOf(target)) {
      if (rows.some(({ result }) => isSameTarget(result, rowNames(member)))) continue;
      const result = { ...rowNames(member), ...(await assess(source, member, inputs)) };
      result.findings = [...findingsWithMac(member, result), ...emptiness];
      rows.push({ target, result: strict ? await unlessModelled(result, [source.dialect, member]) : result });
    }
  }
  return rows;
}

/** `unknown`, if the row rests on an engine that is not installed. */
export async function unlessModelled(row: TargetResult, dialects: readonly Dialect[]): Promise<TargetResult> {
  const absent = await modelErrors(dialects);
  const findings = absent.length > 0 ? absent : row.findings.filter(({ code }) => code === 'modelled');
  return findings.length === 0
    ? row
    : { to: row.to, ...qualifiers(row), target: row.target, verdict: 'unknown', findings };
}

/** A neutral spelling counts only when a check of it, just like this one, finds it portable everywhere. */
export async function neutralFor(plan: CheckPlan, rows: Row[]): Promise<PatternText | undefined> {
  const { dialect, pattern, settings, seed } = plan.source;
  const isPortable = ({ result }: Row): boolean => result.verdict === 'portable';
  if (rows.every(isPortable)) return undefined;
  const neutral = await neutralSpelling(plan.source, [...new Set(plan.targets.flatMap(membersOf))]);
  if (!neutral) return undefined;
  const source = new Source(dialect, readPattern(dialect, neutral.pattern, pattern.flags), settings, seed);
  return (await assessTargets({ ...plan, source })).every(isPortable) ? neutral : undefined;
}
