// A script's timeout stops everything that the script calls, WebAssembly and RegExp included, so an engine
// can run on the calling thread with no worker to start.
import { type Context, createContext, Script } from 'node:vm';
import { UsageError } from '../pattern/errors.js';

const USUAL_TIMEOUT_MS = 2000;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export type Timed<T> = { done: true; value: T } | { done: false };

let runner: { script: Script; context: Context } | undefined;

/**
 * Runs `fn`, stopping it after `ms`. A stopped function runs no `catch` or `finally`, so whatever it
 * was changing must be thrown away. What `fn` throws is passed on.
 */
export function withTimeLimit<T>(ms: number, fn: () => T): Timed<T> {
  runner ??= { script: new Script('task()'), context: createContext({ task: undefined }) };
  const { script, context } = runner;
  context.task = fn;
  try {
    return {
      done: true,
      value: script.runInContext(context, { timeout: wholeMilliseconds(ms), displayErrors: false }),
    };
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return { done: false };
    throw error;
  } finally {
    context.task = undefined;
  }
}

/** For one call to an engine, compiling included: `RXPORT_TIMEOUT_MS`, or else what is `usual` for the engine. */
export function defaultTimeoutMs(usual = USUAL_TIMEOUT_MS): number {
  const chosen = process.env.RXPORT_TIMEOUT_MS?.trim();
  if (!chosen) return usual;
  if (/^\d+$/.test(chosen) && Number(chosen) >= 1) return wholeMilliseconds(Number(chosen));
  throw new UsageError(`RXPORT_TIMEOUT_MS must be a whole number of milliseconds, 1 or more, not '${chosen}'`);
}

/** A time limit as timers take it. */
export function wholeMilliseconds(ms: number): number {
  return ms >= 1 ? Math.min(Math.ceil(ms), LONGEST_TIMEOUT_MS) : 1;
}
