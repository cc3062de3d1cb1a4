// A script's timeout stops everything that the script calls, WebAssembly and RegExp included, so an engine
// can run on the calling thread with no worker to start.
import { performance } from 'node:perf_hooks';
import { type Context, createContext, Script } from 'node:vm';

let runner: { script: Script; context: Context } | undefined;

/** Runs `task`, and gives nothing if it had to be stopped after `ms`. What it throws is passed on. */
export function runStoppably<T>(ms: number, task: () => T): { value: T } | undefined {
  runner ??= { script: new Script('task()'), context: createContext({ task: undefined }) };
  const { script, context } = runner;
  context.task = task;
  try {
    return { value: script.runInContext(context, { timeout: ms, displayErrors: false }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    context.task = undefined;
  }
}

/** Milliseconds spent working, or waiting for a child. Waiting for a processor is left out. */
export function ownTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000 + performance.nodeTiming.idleTime;
}
