import { currentAccount, pastCallLimit, spend } from '../../engines/call-limit.js';
import { isAssertion } from '../../pattern/assertions.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import type { Undecided } from './types.js';

/** Steps for one question at effort 1. They are counted, not timed, so that an answer is repeatable. */
const STEP_BUDGET = 1_000_000;
const STEPS_PER_NODE = 6;
/** An assertion is spelled out in several nodes. */
const STEPS_PER_ASSERTION = 30;

/** Charges the call for one stage of work that goes over a tree a few times: reading, writing or comparing it. */
export function spendOnTree(node: Node): void {
  spend(isAssertion(node) ? STEPS_PER_ASSERTION : STEPS_PER_NODE);
  for (const child of childrenOf(node)) spendOnTree(child);
}

/** Unwinds the work in hand; `attempt` turns it into an answer. */
export class GiveUp {
  readonly answer: Undecided;

  constructor(cause: Undecided['cause'], reason: string, span?: Span, model?: number) {
    this.answer = { kind: 'undecided', cause, reason, ...(span && { span, model }) };
  }
}

/** One question's part of the call's budget. */
export class Budget {
  private readonly account = currentAccount();
  private limit: number;

  constructor(effort = 1) {
    this.limit = this.account.spent + STEP_BUDGET * effort;
  }

  spend(steps: number): void {
    const { account } = this;
    account.spent += steps;
    if (account.spent > account.limit) throw new GiveUp('budget', pastCallLimit());
    if (account.spent > this.limit) throw new GiveUp('budget', 'the automaton grows past the budget of steps');
  }

  /** Runs `work` on a share of the steps that are left, so that something else can be tried if it fails. */
  within<T>(share: number, work: () => T): T | Undecided {
    const whole = this.limit;
    const { spent } = this.account;
    this.limit = spent + (whole - spent) * share;
    try {
      return attempt(work);
    } finally {
      this.limit = whole;
    }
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
