import { runStoppably } from '#platform/clock';
import { setting } from '#platform/host';
import { UsageError } from '../pattern/errors.js';

const USUAL_TIMEOUT_MS = 2000;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export type Timed<T> = { done: true; value: T } | { done: false };

/**
 * Runs `fn`, stopping it after `ms`. A stopped function runs no `catch` or `finally`, so whatever it
 * was changing must be thrown away. What `fn` throws is passed on.
 */
export function withTimeLimit<T>(ms: number, fn: () => T): Timed<T> {
  const finished = runStoppably(wholeMilliseconds(ms), fn);
  return finished ? { done: true, value: finished.value } : { done: false };
}

/** For one call to an engine, compiling included: `RXPORT_TIMEOUT_MS`, or else what is `usual` for the engine. */
export function defaultTimeoutMs(usual = USUAL_TIMEOUT_MS): number {
  const chosen = setting('RXPORT_TIMEOUT_MS')?.trim();
  if (!chosen) return usual;
  if (/^\d+$/.test(chosen) && Number(chosen) >= 1) return wholeMilliseconds(Number(chosen));
  throw new UsageError(`RXPORT_TIMEOUT_MS must be a whole number of milliseconds, 1 or more, not '${chosen}'`);
}

/** A time limit as timers take it. */
export function wholeMilliseconds(ms: number): number {
  return ms >= 1 ? Math.min(Math.ceil(ms), LONGEST_TIMEOUT_MS) : 1;
}
