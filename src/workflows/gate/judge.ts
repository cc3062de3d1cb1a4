// From verdicts to pass or fail.

import type { Verdict } from '../../compare/verdict.js';
import { type DialectOrProfile, dialectNamed, qualifiers, sourceNames, targetName } from '../../dialects/registry.js';
import type { Code } from '../../pattern/codes.js';
import { distinctBy } from '../../pattern/maps.js';
import type { Expectation, Notice } from '../../sources/entry.js';
import { present } from '../../sources/fields.js';
import { comparisonOf } from '../../sources/settings.js';
import type { TargetResult } from '../check/result.js';
import { causesOf } from './causes.js';
import type { Entry } from './collect.js';
import type { Checked } from './jobs/job.js';
import type { GatePattern, Issue, PatternStatus } from './result.js';
import { judgedTargets, targetKey } from './settings.js';

const WARNINGS: readonly Code[] = ['never-matches', 'slow-on-target', 'modelled', 'stand-in'];

export function judge(entry: Entry, checked: Checked): GatePattern {
  const { file, line, column, endLine, endColumn, id, name, keyPath, pattern, flags, from, expect, reason } = entry;
  const { results, neutral, passesAsMatch, remainders, kafka, exampleIssues } = checked;
  const accepted = new Set<string>();
  const issues = results.flatMap((result, index) => {
    const issue = issueOf(result, expectedVerdict(expect, result));
    const remainder = issue?.kind === 'unexpected' ? undefined : remainders?.[index];
    if (!issue || remainder === undefined) return issue ?? [];
    for (const { code } of causesOf(result))
      if (entry.accept?.includes(code) && code !== remainder?.code) accepted.add(code);
    return remainder ? { ...issue, ...remainder } : [];
  });
  // An entry that expects a failure would fail once it were portable.
  const expectsFailure = results.some((result) => expectedVerdict(expect, result) !== 'portable');
  const remedies = issues.length > 0 && !expectsFailure ? { neutral, passesAsMatch } : {};
  issues.push(...exampleIssues.map((issue) => ({ ...issue })));
  return present({
    ...{ file, line, column, endLine, endColumn, id, name, keyPath, pattern, flags },
    ...sourceNames(dialectNamed(from)),
    guess: entry.doubt?.code === 'guess' ? entry.doubt.reason : undefined,
    ...(!entry.route && comparisonOf(entry)),
    ...{ expect, reason, status: statusOf(issues), issues },
    accepted: accepted.size > 0 ? [...accepted].sort() : undefined,
    ...{ ...remedies, results, kafka },
  });
}

/** What holds for a pattern whether it passes or not, and fails nothing. */
export function warningsOn({ file, line, column, id, pattern, results }: GatePattern, accept?: string[]): Notice[] {
  const findings = results.flatMap((result) => result.findings);
  const shown = findings.filter(
    ({ code, severity }) =>
      (WARNINGS.includes(code) || (code === 'engine-version' && severity === 'warning')) && !accept?.includes(code),
  );
  return distinctBy(shown, ({ message }) => message).map(({ code, message, help, span }) =>
    present({ file, line, column, id, code, message: help ? `${message}; ${help}` : message, pattern, span }),
  );
}

export function statusOf(issues: readonly Issue[]): PatternStatus {
  const open = issues.filter((issue) => !issue.baselined);
  if (open.length === 0) return issues.length === 0 ? 'passed' : 'baselined';
  return open.some((issue) => issue.kind !== 'unknown') ? 'failed' : 'unknown';
}

function expectedVerdict(expect: Expectation | undefined, row: TargetResult): Verdict {
  if (typeof expect !== 'object') return expect ?? 'portable';
  const names = Object.keys(expect) as DialectOrProfile[];
  const own = targetName(row);
  const name = own in expect ? own : names.find((each) => judgedTargets([each]).includes(targetKey(row)));
  return (name && expect[name]) ?? 'portable';
}

/** `undefined` when the verdict is the expected one. */
export function issueOf(result: TargetResult, expected: Verdict): Issue | undefined {
  const { to, verdict, findings } = result;
  const target = { to, ...qualifiers(result) };
  // What is unknown may be decided on a faster machine or by a later release.
  if (verdict === expected || (expected === 'unknown' && verdict === 'portable')) return undefined;
  if (verdict === 'portable' || (verdict !== 'unknown' && expected !== 'portable')) {
    const message = `the entry expects '${expected}', and the verdict is '${verdict}'`;
    return { kind: 'unexpected', ...target, code: 'unexpected-verdict', message };
  }
  const [cause] = causesOf({ findings });
  return {
    kind: verdict,
    ...target,
    code: cause?.code ?? verdict,
    message: cause?.message ?? `the verdict is '${verdict}'`,
  };
}
