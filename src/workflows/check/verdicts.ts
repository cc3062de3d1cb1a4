// The verdicts of a check, without the search for what to write on each target.
import type { Source } from '../../compare/source.js';
import { assess } from '../../compare/verdict.js';
import { type Dialect, membersOf, rowsOf } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { startChildrenFirst } from '../../engines/index.js';
import type { PatternText } from '../../pattern/settings.js';
import { neutralSpelling } from '../../translate/neutral.js';
import { sourceOf } from '../request.js';
import { type CheckRequest, inputsOf, targetsOf } from './request.js';
import type { TargetResult } from './result.js';

export interface Row {
  target: Dialect;
  result: TargetResult;
}

export function verdicts(request: CheckRequest): Promise<TargetResult[]> {
  return withCallLimit(async () => (await assessTargets(sourceOf(request), request)).map(({ result }) => result));
}

export async function assessTargets(source: Source, request: CheckRequest): Promise<Row[]> {
  const targets = targetsOf(request, source.dialect);
  const inputs = inputsOf(request);
  await startChildrenFirst(targets.flatMap(membersOf).map((member) => source.engineOf(member)));
  const rows: Row[] = [];
  for (const target of targets) {
    for (const member of rowsOf(target)) {
      if (rows.some(({ result }) => result.to === member.name && result.profile === member.profile)) continue;
      rows.push({ target, result: { to: member.name, ...(await assess(source, member, inputs)) } });
    }
  }
  return rows;
}

/** A neutral spelling counts only when a check of it, just like this one, finds it portable everywhere. */
export async function neutralFor(source: Source, request: CheckRequest, rows: Row[]): Promise<PatternText | undefined> {
  const isPortable = ({ result }: Row): boolean => result.verdict === 'portable';
  if (rows.every(isPortable)) return undefined;
  const neutral = await neutralSpelling(source, [...new Set(rows.flatMap(({ target }) => membersOf(target)))]);
  if (!neutral) return undefined;
  const again = { ...request, pattern: neutral.pattern };
  return (await assessTargets(sourceOf(again), again)).every(isPortable) ? neutral : undefined;
}
