// The unit of work that crosses to a worker. Equal jobs are run once, wherever their patterns stand.

import { carryFlags } from '../../../dialects/flags.js';
import { engineFor } from '../../../dialects/profiles/engine.js';
import {
  type DialectOrProfile,
  dialectNamed,
  lacksBytes,
  membersOf,
  rowNames,
  rowsOf,
} from '../../../dialects/registry.js';
import type { Engine } from '../../../engines/engine.js';
import type { Code } from '../../../pattern/codes.js';
import type { Finding, Span } from '../../../pattern/finding.js';
import type { PatternText } from '../../../pattern/settings.js';
import type { Examples } from '../../../sources/entry.js';
import type { EntrySettings } from '../../../sources/settings.js';
import type { TargetResult } from '../../check/result.js';
import type { KafkaResult } from '../../kafka/run.js';
import { asRequested } from '../../request.js';
import type { Issue } from '../result.js';
import type { EngineSettings } from '../settings.js';

/** The reader of a Kafka subscription that a target stands for. */
export const READER_OF = { glibc: 'glibc', musl: 'musl', macos: 'macos', re2: 'broker' } as const;

export interface Job extends PatternText, EntrySettings, Examples, EngineSettings {
  from: DialectOrProfile;
  to: DialectOrProfile[];
  accept?: string[];
  route?: true;
  translations?: boolean;
  alternatives?: boolean;
}

export type Remainder = Pick<Issue, 'kind' | 'code' | 'message'>;

export interface Checked {
  results: TargetResult[];
  neutral?: PatternText;
  passesAsMatch?: true;
  /** For each result whose chief cause is accepted, by its index: what else fails there, or `null`. */
  remainders?: Record<number, Remainder | null>;
  kafka?: KafkaResult;
  exampleIssues: Issue[];
  /** An engine timed out or crashed, so another run may give more. */
  hadMishap?: true;
}

/** The entry is at fault, such as by a pattern that its own dialect rejects. */
export interface Invalid {
  error: { code: Code; message: string; span?: Span };
}

export type JobOutcome = Checked | Invalid;

/** `unknown` on every target. */
export function unanswered(job: Job, cause: Pick<Finding, 'code' | 'message' | 'span'>): Checked {
  const results = [...new Set(job.to.map(dialectNamed).flatMap(rowsOf))].map(
    (to): TargetResult => ({
      ...rowNames(to),
      target: { pattern: job.pattern, flags: carryFlags(job.flags, dialectNamed(job.from), to) },
      verdict: 'unknown',
      findings: [{ severity: 'warning', ...cause }],
    }),
  );
  return { results, exampleIssues: [] };
}

export function givenUp(job: Job, fault: string): JobOutcome {
  return unanswered(job, { code: 'worker-stopped', message: `the check was given up, as ${fault}` });
}

export function enginesOf(job: Job): Engine[] {
  const { alphabet } = job.route ? {} : job;
  const asked = { alphabet, rubyEngine: job.rubyEngine };
  const [from, ...to] = [job.from, ...job.to].map((name) => asRequested(asked, dialectNamed(name)));
  return [from, ...to.flatMap(membersOf)].filter((each) => !lacksBytes(each)).map((each) => engineFor(each));
}
