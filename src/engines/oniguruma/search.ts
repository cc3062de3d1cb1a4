// Searching with Oniguruma, for both engines that stand on it.
import type { Match, Outcome, Run, RunOptions } from '../engine.js';
import { DEFAULT_TIMEOUT_MS, withTimeLimit } from '../time-limit.js';
import { OnigurumaInstance } from './instance.js';
import { toMatch, utf16Offsets } from './offsets.js';

/** The pattern is invalid. */
export class Rejection extends Error {}

/** The pattern may well be valid, but no answer could be trusted. */
export class NoAnswer extends Error {}

/** A pattern in Oniguruma's syntax. */
export interface Program {
  pattern: string;
  options: readonly string[];
  /** The numbers of the groups to report, where `pattern` has more than the user's. */
  groups?: readonly number[];
  /** The same pattern with a last alternative that matches at the end, so that only an error leaves it unmatched. */
  orEnd(): string;
}

/** The package reports its limit of 10 million retries as no match. No machine gets there sooner than this. */
const RETRY_LIMIT_MIN_MS = 4;
/** It reports a match with more groups than this as no match too. */
const MOST_GROUPS = 999;
/** WebAssembly memory never shrinks, so an instance that has grown past this is dropped. */
const KEPT_MEMORY_BYTES = 64 * 2 ** 20;

let idle: OnigurumaInstance | undefined;

/** Gives `work` an instance for a limited time. One that was stopped or has failed is never used again. */
export function withOniguruma<Answer>(
  { timeoutMs = DEFAULT_TIMEOUT_MS }: RunOptions,
  work: (instance: OnigurumaInstance) => Answer[],
): Run<Answer> {
  let instance = idle;
  idle = undefined;
  try {
    const current = instance ?? new OnigurumaInstance();
    instance = current;
    const timed = withTimeLimit(timeoutMs, () => work(current));
    if (timed.done) return { status: 'ok', answers: timed.value };
    instance = undefined;
    return { status: 'unknown', reason: `no answer within ${timeoutMs} ms` };
  } catch (error) {
    if (error instanceof Rejection) return { status: 'rejected', error: error.message };
    if (error instanceof NoAnswer) return { status: 'unknown', reason: error.message };
    instance = undefined;
    return { status: 'unknown', reason: `Oniguruma failed: ${(error as Error).message}` };
  } finally {
    if (instance && instance.memoryBytes <= KEPT_MEMORY_BYTES) idle = instance;
  }
}

export class Searcher {
  private readonly scanner: number;
  private readonly mayHaveTooManyGroups: boolean;

  constructor(
    private readonly instance: OnigurumaInstance,
    private readonly program: Program,
  ) {
    this.scanner = this.compile(program.pattern);
    this.mayHaveTooManyGroups = program.pattern.length > MOST_GROUPS && program.pattern.split('(').length > MOST_GROUPS;
  }

  first(subject: string): Outcome {
    const size = this.instance.load(subject);
    const bytes = this.search(0, size);
    return bytes ? this.describe(subject, bytes, utf16Offsets(subject, size)) : { matched: false };
  }

  /** As Ruby's `scan`: the next search starts where a match ended, or one character later if it was empty. */
  all(subject: string): Match[] {
    const size = this.instance.load(subject);
    const offsets = utf16Offsets(subject, size);
    const matches: Match[] = [];
    for (let from = 0; from <= size; ) {
      const bytes = this.search(from, size);
      if (!bytes) break;
      matches.push(this.describe(subject, bytes, offsets));
      from = bytes[1];
      if (bytes[0] !== from) continue;
      do from++;
      while (offsets && offsets[from] === offsets[from - 1] && from <= size);
    }
    return matches;
  }

  private search(from: number, size: number): Int32Array | undefined {
    const started = performance.now();
    const bytes = this.instance.search(this.scanner, from);
    if (bytes || (performance.now() - started < RETRY_LIMIT_MIN_MS && !this.mayHaveTooManyGroups)) return bytes;
    const confirming = this.instance.compile(this.program.orEnd(), this.program.options);
    if (typeof confirming === 'number' && this.instance.search(confirming, from)?.[0] === size) return undefined;
    const groups = this.mayHaveTooManyGroups ? ` or of ${MOST_GROUPS} groups` : '';
    throw new NoAnswer(`Oniguruma gave up at its limit of retries${groups}`);
  }

  private describe(subject: string, bytes: Int32Array, offsets: Uint32Array | undefined): Match {
    const { groups } = this.program;
    const reported = groups && [0, ...groups].flatMap((group) => [bytes[2 * group], bytes[2 * group + 1]]);
    return toMatch(subject, reported ?? bytes, offsets);
  }

  private compile(pattern: string): number {
    const compiled = this.instance.compile(pattern, this.program.options);
    if (typeof compiled !== 'number') throw new Rejection(compiled.error);
    return compiled;
  }
}
