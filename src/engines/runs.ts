// What all adapters share in how they answer.
import type { Span } from '../pattern/finding.js';
import type { Mode } from '../pattern/settings.js';
import type { Match, Outcome, Rejected, Run, Unanswered } from './engine.js';

/** Of one `runAll` call, each group of a match counting as one more. More would take hundreds of megabytes as objects. */
export const MAX_MATCHES = 1_000_000;

/** What an engine may allocate, in WebAssembly or in its own process. */
export const MEMORY_LIMIT_BYTES = 384 * 1024 * 1024;

export const unknown = (reason: string, cause?: Unanswered['cause']): Unanswered => ({
  status: 'unknown',
  reason,
  ...(cause && { cause }),
});
export const rejected = (error: string): Rejected => ({ status: 'rejected', error });

export const timedOut = (ms: number): Unanswered => ({
  ...unknown(`it was stopped at the time limit of ${ms} ms`, 'time-limit'),
  limitMs: ms,
});
export const outOfMemory = (): Unanswered =>
  unknown(`it needs more memory than the limit of ${MEMORY_LIMIT_BYTES / 2 ** 20} MB`, 'memory');
export const tooManyMatches = (): Unanswered =>
  unknown(`there are more matches and groups than the limit of ${MAX_MATCHES}`);

/** The limit that a run was stopped at; 0 for any other run. */
export function stoppedAfter(run: Run<unknown>): number {
  return run.status === 'unknown' ? (run.limitMs ?? 0) : 0;
}

/** Ends a run early with an answer, from an engine that is still sound. */
export class EarlyAnswer {
  constructor(readonly answer: Rejected | Unanswered) {}
}

/** Counts the matches of one call, and ends the call past the limit. */
export function matchCounter(): (match: Match) => void {
  let count = 0;
  return (match) => {
    count += 1 + match.groups.length;
    if (count > MAX_MATCHES) throw new EarlyAnswer(tooManyMatches());
  };
}

export function matchAt(subject: string, span: Span, groupSpans: (Span | null)[]): Match {
  const groups = groupSpans.map((group) => group && subject.slice(group[0], group[1]));
  return { matched: true, span, groups, groupSpans };
}

export const noSuchCall = (mode: Mode): Unanswered => unknown(`it has no call for the mode ${mode}`);

/** A template was not run, which is no failure. */
export const cannotReplace = (): Unanswered =>
  unknown('the engine at hand has no call that replaces as the host does', 'cannot-replace');

/** Why a run has no answers. */
export const reasonOf = (run: Rejected | Unanswered): string => (run.status === 'unknown' ? run.reason : run.error);

export function mapRun<From, To>(run: Run<From>, change: (answer: From, index: number) => To): Run<To> {
  return run.status === 'ok' ? { status: 'ok', answers: run.answers.map(change) } : run;
}

export function outcomeOf(match: Match | undefined): Outcome {
  return match ?? { matched: false };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
