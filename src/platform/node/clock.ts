// The last guard around an engine. It counts the time that the engine had a processor, so that on a busy machine
// a run takes longer rather than failing.
import { openSync, readSync } from 'node:fs';
import { type Context, createContext, Script } from 'node:vm';

/** Linux counts processor time in hundredths of a second. */
const MS_PER_TICK = 10;

export const canStopScripts: boolean = true;

/** A limit below this is meant to be reached. */
const GENEROUS_MS = 1000;

let isWatched = false;
let runner: { script: Script; context: Context } | undefined;
let threadStat: number | false | undefined;
const statBytes = Buffer.alloc(512);

/** For a thread that another will end if it hangs. It saves starting a thread for the timeout of each run. */
export function leaveHangsToWatcher(): void {
  isWatched = true;
}

/**
 * Runs `task`, and gives nothing if it had to be stopped after `ms` on the wall. What it throws is passed on.
 * A script's timeout stops all that the script calls, WebAssembly and RegExp included, with no worker to start.
 */
export function runStoppably<T>(ms: number, task: () => T): { value: T } | undefined {
  if (isWatched && ms >= GENEROUS_MS) return { value: task() };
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

/** Gives the runs in `task` one short timeout in place of their own. It may be stopped anywhere. */
export function runUnderOneTimeout(ms: number, task: () => void): void {
  const wasWatched = isWatched;
  try {
    runStoppably(wasWatched ? GENEROUS_MS : ms, () => {
      isWatched = true;
      task();
    });
  } finally {
    isWatched = wasWatched;
  }
}

/** Calls `task` once every promise that can settle now has done so. */
export function afterPromises(task: () => void): void {
  queueMicrotask(() => process.nextTick(task));
}

/** Milliseconds on a processor: of this thread and the children that were waited for, or else of the whole process. */
export function processorTime(): number {
  threadStat ??= openThreadStat();
  if (threadStat === false) {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  }
  const stat = statBytes.toString('latin1', 0, readSync(threadStat, statBytes, 0, statBytes.length, 0));
  const ticks = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ', 15)
    .slice(11);
  return ticks.reduce((sum, field) => sum + Number(field), 0) * MS_PER_TICK;
}

function openThreadStat(): number | false {
  try {
    return openSync('/proc/thread-self/stat', 'r');
  } catch {
    return false;
  }
}
