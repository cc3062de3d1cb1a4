// Each proof and each run of an engine has a limit of its own, but they add up over targets and retries. So a call
// as a whole has a budget too. It is counted in steps, so that an answer depends neither on the machine nor on its
// load. Past it no new work begins, and what is left is unknown.
//
// Calls may overlap, and a browser cannot tell which call a piece of code runs for. But a call runs undisturbed from
// one real wait to the next, provided that it starts and resumes in a task of its own while others are open. So every
// wait, which is to say every call to an engine, goes through `resuming`.
import { Memo } from '../pattern/memo.js';
import { defaultTimeoutMs } from './time-limit.js';

/** A step is well under a microsecond of work. */
const STEPS_PER_MS = 1500;
const USUAL_LIMIT_MS = 7000;
const ENGINE_LIMITS_PER_CALL = 3;
/** How long work may keep the event loop from delivering an abort. */
const BETWEEN_PAUSES_MS = 25;
/** Up to here slow runs cost nothing, so that the clock has no say in an ordinary answer. */
const FREE_ENGINE_MS = 1000;
/** Past that they cost more than their time, which leaves room for the last run: it may take a whole limit. */
const SLOW_STEPS_PER_MS = 1.5 * STEPS_PER_MS;
const KEPT_ANSWERS = 200;

export interface Account {
  spent: number;
  limit: number;
  /** The limit of the whole call, where `limit` may be that of a part. */
  whole: number;
  /** What is left of the free time for slow runs. Below zero they take steps from the call. */
  engineMsLeft: number;
  answers?: Memo<string, unknown>;
  signal?: AbortSignal;
}

const OUTSIDE_CALLS: Account = {
  spent: 0,
  limit: Infinity,
  whole: Infinity,
  engineMsLeft: Infinity,
  answers: undefined,
  signal: undefined,
};

let current = OUTSIDE_CALLS;
let openCalls = 0;
let abortableCalls = 0;
let pausedAt = 0;

export async function withCallLimit<T>(
  call: () => Promise<T>,
  engineLimitMs = defaultTimeoutMs(),
  signal?: AbortSignal,
): Promise<T> {
  const limitMs = Math.max(USUAL_LIMIT_MS, ENGINE_LIMITS_PER_CALL * engineLimitMs);
  const outer = current;
  const own = {
    spent: 0,
    limit: limitMs * STEPS_PER_MS,
    whole: limitMs * STEPS_PER_MS,
    engineMsLeft: FREE_ENGINE_MS,
    answers: new Memo<string, unknown>(KEPT_ANSWERS),
    signal,
  };
  if (openCalls++ > 0) await ownTask();
  current = own;
  try {
    return await call();
  } finally {
    // A call that is over must not limit whatever still finds its account.
    Object.assign(own, OUTSIDE_CALLS);
    current = --openCalls === 0 ? OUTSIDE_CALLS : outer;
  }
}

/** Waits for something that is not ours, and goes on under the same call's budget. */
export async function resuming<T>(waited: Promise<T>): Promise<T> {
  const own = current;
  try {
    return await waited;
  } finally {
    if (current !== own || (abortableCalls > 0 && performance.now() - pausedAt > BETWEEN_PAUSES_MS)) {
      await ownTask();
      [current, pausedAt] = [own, performance.now()];
    }
    // It winds down as at its limit, since an exception from here could leave an engine or a cache half changed.
    if (own.signal?.aborted) own.spent += Number.MAX_SAFE_INTEGER;
  }
}

/** Rejects with the reason of `signal` as soon as that is aborted. Work stops only where it is given the signal too. */
export async function abortable<T>(signal: AbortSignal, call: () => Promise<T>): Promise<T> {
  signal.throwIfAborted();
  let onAbort = (): void => {};
  abortableCalls++;
  try {
    return await new Promise((resolve, reject) => {
      onAbort = () => reject(signal.reason);
      signal.addEventListener('abort', onAbort);
      call().then(resolve, reject);
    });
  } finally {
    abortableCalls--;
    signal.removeEventListener('abort', onAbort);
  }
}

/** Gives `work` at most `steps` of what the call has left. The call must do nothing else meanwhile. */
export async function withSteps<T>(steps: number, work: () => Promise<T>): Promise<T> {
  if (current === OUTSIDE_CALLS) return withCallLimit(() => withSteps(steps, work));
  const own = current;
  const { limit } = own;
  own.limit = Math.min(limit, own.spent + steps);
  try {
    return await work();
  } finally {
    own.limit = limit;
  }
}

/** Charges work to the call. The amount must not depend on what earlier calls left in a cache. */
export function spend(steps: number): void {
  current.spent += steps;
}

/** For work that the targets of one call share. Nothing outlives the call, so no call's steps depend on another's. */
export function onceInCall<T>(key: string, compute: () => T): T {
  return current.answers ? (current.answers.get(key, compute) as T) : compute();
}

/** A run that was stopped costs the steps that would have fitted in its time. */
export function spendTimeOut(ms: number): void {
  spend(ms * STEPS_PER_MS);
}

export function spendEngineTime(ms: number): void {
  current.engineMsLeft -= ms;
}

export function currentAccount(): Account {
  return current;
}

export function isPastCallLimit(): boolean {
  return (
    current.spent >= current.limit ||
    current.spent - Math.min(0, current.engineMsLeft) * SLOW_STEPS_PER_MS >= current.whole
  );
}

export function pastCallLimit(): string {
  return 'the call as a whole is past its limit of work';
}

function ownTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
