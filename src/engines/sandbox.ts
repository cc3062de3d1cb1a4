import { spendEngineTime } from './call-limit.js';
import type { Run } from './engine.js';
import { EarlyAnswer, MEMORY_LIMIT_BYTES, messageOf, outOfMemory, timedOut, unknown } from './runs.js';
import { withTimeLimit } from './time-limit.js';

/** WebAssembly memory never shrinks, so an instance that has grown past this is not kept. */
const KEPT_MEMORY_BYTES = 128 * 1024 * 1024;

export interface Disposable {
  /** The size of its WebAssembly memory, if it has one. */
  memoryBytes?(): number;
}

/**
 * Holds the one instance of an engine that runs on this thread. An instance that was stopped or that
 * threw may be in any state, so it is dropped with all that it holds, and the next call loads another.
 * Tasks are synchronous, which is what makes overlapping calls safe.
 */
export class Sandbox<Instance extends Disposable> {
  private instance?: Instance;

  constructor(private readonly load: () => Instance) {}

  /** Why the engine cannot run here, if so. */
  loadFailure(): string | undefined {
    try {
      this.instance ??= this.load();
      return undefined;
    } catch (error) {
      return `it cannot be loaded: ${messageOf(error).split('\n')[0]}`;
    }
  }

  run<Answer>(timeoutMs: number, task: (instance: Instance) => Answer[]): Run<Answer> {
    const failure = this.loadFailure();
    if (failure !== undefined) return unknown(failure);
    let instance = this.instance as Instance;
    // It is put back only if it is sound: a batch may be stopped with no `finally` run.
    this.instance = undefined;
    let sound = false;
    try {
      const beforeRetry = (): void => {
        instance = this.load();
      };
      const result = withTimeLimit(timeoutMs, () => task(instance), { beforeRetry, took: spendEngineTime });
      sound = result.done;
      return result.done ? { status: 'ok', answers: result.value } : timedOut(timeoutMs);
    } catch (error) {
      sound = error instanceof EarlyAnswer;
      if (error instanceof EarlyAnswer) return error.answer;
      // A failed allocation ends in a trap that names no cause.
      if ((instance.memoryBytes?.() ?? 0) > MEMORY_LIMIT_BYTES / 2) return outOfMemory();
      return unknown(`it aborted: ${messageOf(error)}`);
    } finally {
      if (sound && (instance.memoryBytes?.() ?? 0) <= KEPT_MEMORY_BYTES) this.instance = instance;
    }
  }
}
