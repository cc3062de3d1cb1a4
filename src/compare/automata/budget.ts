import { isPastCallLimit, pastCallLimit } from '../../engines/call-limit.js';
import type { Span } from '../../pattern/finding.js';
import type { Undecided } from './types.js';

/** Steps for one question at effort 1. They are counted, not timed, so that an answer is repeatable. */
const STEP_BUDGET = 1_000_000;
/** Only a backstop: the steps run out long before, even on a busy machine. */
const CLOCK_BUDGET_MS = 10_000;
const STEPS_BETWEEN_CLOCK_READS = 50_000;

/** Unwinds the work in hand; `attempt` turns it into an answer. */
export class GiveUp {
  readonly answer: Undecided;

  constructor(cause: Undecided['cause'], reason: string, span?: Span, model?: number) {
    this.answer = { kind: 'undecided', cause, reason, ...(span && { span, model }) };
  }
}

export class Budget {
  private spent = 0;
  private nextCheck = 0;
  private limit: number;
  private readonly deadline: number;

  constructor(effort = 1) {
    this.limit = STEP_BUDGET * effort;
    this.deadline = performance.now() + CLOCK_BUDGET_MS * Math.max(1, effort);
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.nextCheck) this.check();
  }

  /** Runs `work` on a share of the steps that are left, so that something else can be tried if it fails. */
  within<T>(share: number, work: () => T): T | Undecided {
    const whole = this.limit;
    this.limit = this.spent + (whole - this.spent) * share;
    this.nextCheck = 0;
    try {
      return attempt(work);
    } finally {
      this.limit = whole;
    }
  }

  private check(): void {
    if (this.spent > this.limit) throw new GiveUp('budget', 'the automaton grows past the budget of steps');
    if (performance.now() > this.deadline) throw new GiveUp('budget', 'the proof ran past its time limit');
    if (isPastCallLimit()) throw new GiveUp('budget', pastCallLimit());
    this.nextCheck = Math.min(this.limit, this.spent + STEPS_BETWEEN_CLOCK_READS);
  }
}

/** Notes on a `GiveUp` from `work` which model it is about. */
export function concerning<T>(model: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof GiveUp && error.answer.span) error.answer.model = model;
    throw error;
  }
}

export function attempt<T>(work: () => T): T | Undecided {
  try {
    return work();
  } catch (error) {
    if (error instanceof GiveUp) return error.answer;
    // Thousands of optional parts in a row recurse that deep. Tables are only written once a result is whole.
    if (error instanceof RangeError && error.message.includes('call stack')) {
      return { kind: 'undecided', cause: 'budget', reason: 'the automaton is too deep to follow' };
    }
    throw error;
  }
}
