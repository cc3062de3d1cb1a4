// From verdicts to pass or fail.

import type { Verdict } from '../../compare/verdict.js';
import { type DialectOrProfile, dialectNamed, nameOf, sourceNames } from '../../dialects/registry.js';
import type { TargetResult } from '../check/result.js';
import type { Entry } from './collect.js';
import { present } from './fields.js';
import type { Checked } from './jobs/job.js';
import type { Expectation, GatePattern, Issue, PatternStatus } from './result.js';
import { judgedTargets, targetKey } from './settings.js';

export function judge(entry: Entry, { results, kafka, exampleIssues }: Checked): GatePattern {
  const { file, line, column, id, pattern, flags, from, compare, alphabet, mode, toMode, toFlags, expect, reason } =
    entry;
  const issues = [
    ...results.flatMap((result) => issueOf(result, expectedVerdict(expect, result)) ?? []),
    ...exampleIssues.map((issue) => ({ ...issue })),
  ];
  const settings = entry.route ? {} : { compare, alphabet, mode, toMode, toFlags };
  const status = statusOf(issues);
  return present({
    file,
    line,
    column,
    id,
    pattern,
    flags,
    ...sourceNames(dialectNamed(from)),
    ...settings,
    expect,
    reason,
    status,
    issues,
    results,
    kafka,
  });
}

export function statusOf(issues: readonly Issue[]): PatternStatus {
  const open = issues.filter((issue) => !issue.baselined);
  if (open.length === 0) return issues.length === 0 ? 'passed' : 'baselined';
  return open.some((issue) => issue.kind !== 'unknown') ? 'failed' : 'unknown';
}

function expectedVerdict(expect: Expectation | undefined, row: TargetResult): Verdict {
  if (typeof expect !== 'object') return expect ?? 'portable';
  const names = Object.keys(expect) as DialectOrProfile[];
  const own = nameOf({ name: row.to, profile: row.profile });
  const name = own in expect ? own : names.find((each) => judgedTargets([each]).includes(targetKey(row)));
  return (name && expect[name]) ?? 'portable';
}

/** `undefined` when the verdict is the expected one. */
export function issueOf({ to, profile, verdict, findings }: TargetResult, expected: Verdict): Issue | undefined {
  const target = { to, ...(profile && { profile }) };
  // What is unknown may be decided on a faster machine or by a later release.
  if (verdict === expected || (expected === 'unknown' && verdict === 'portable')) return undefined;
  if (verdict === 'portable' || (verdict !== 'unknown' && expected !== 'portable')) {
    const message = `the entry expects '${expected}', and the verdict is '${verdict}'`;
    return { kind: 'unexpected', ...target, code: 'unexpected-verdict', message };
  }
  const cause = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  return {
    kind: verdict,
    ...target,
    code: cause?.code ?? verdict,
    message: cause?.message ?? `the verdict is '${verdict}'`,
  };
}
