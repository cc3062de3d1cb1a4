// A translation that is to replace every match needs more than an equal first match.

import { callDifference } from '../compare/calls.js';
import { engineFailed, modelFault } from '../compare/notes.js';
import { DRAWS } from '../compare/source.js';
import { reasonOf } from '../engines/runs.js';
import type { Finding } from '../pattern/finding.js';
import type { Job } from './job.js';
import { type ReplacementResult, translateReplacement } from './replacement/index.js';
import type { Found } from './search.js';

export async function carryReplacement(job: Job, found: Found, template: string): Promise<ReplacementResult> {
  const { source, to, pattern, settings } = job;
  const carried = translateReplacement({
    template,
    from: source.dialect.template,
    to: to.template,
    source: pattern,
    target: found.readings[0],
    groups: found.draft.groups,
  });
  if (!carried.ok || settings.mode === 'full') return carried;
  const question = { alphabet: found.characters, mode: 'all', compare: 'span', groups: found.draft.groups } as const;
  const stepping = callDifference([source.dialect, to], [pattern, found.readings[0]], question, template === '');
  const problem = stepping?.finding ?? (await replacedAlike(job, found, template, carried.replacement));
  return problem ? { ok: false, findings: [{ ...problem, severity: 'error' }] } : carried;
}

async function replacedAlike(
  job: Job,
  found: Found,
  template: string,
  replacement: string,
): Promise<Finding | undefined> {
  const { source, to, settings } = job;
  const inputs = source.inputs(found.characters, DRAWS.proved, undefined, settings.alphabet);
  const expected = await source.runner.engine.replaceAll?.(source.runner.text, inputs, template);
  const actual = expected && (await source.engineOf(to).replaceAll?.(found.draft, inputs, replacement));
  if (!expected || !actual) return undefined;
  if ([expected, actual].some((run) => run.status === 'unknown' && run.cause === 'cannot-replace')) return undefined;
  if (expected.status !== 'ok') return engineFailed(source.dialect, reasonOf(expected));
  if (actual.status !== 'ok') return engineFailed(to, reasonOf(actual));
  const input = inputs.find((_, index) => expected.answers[index] !== actual.answers[index]);
  return input === undefined ? undefined : modelFault(`replacing gives different text on ${JSON.stringify(input)}`);
}
