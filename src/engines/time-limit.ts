import { afterPromises, processorTime, runStoppably, runUnderOneTimeout } from '#platform/clock';
import { setting } from '#platform/host';
import { UsageError } from '../pattern/errors.js';

const USUAL_TIMEOUT_MS = 2000;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** A run that had less than this share of its time on a processor was held up by other work. */
const FAIR_SHARE = 0.8;
const MOST_STRETCH = 20;
const MOST_TRIES = 5;
const SLOW_MS = 100;
const BATCH_MS = 250;
/** Asking for the processor time costs as much as a quick run, so an answer serves for this share of a limit. */
const STALE_SHARE = 0.01;

let batch: (() => void)[] = [];
let lastAsked = { wall: -Infinity, processor: 0 };

interface Watcher {
  beforeRetry(): void;
  /** The processor time of a run; 0 for a quick one. */
  took(ms: number): void;
}

export type Timed<T> = { done: true; value: T } | { done: false };

/**
 * Runs `fn`, stopping it after `ms` of processor time. Only the wall can stop it, so a run that was held up starts
 * again with longer. A stopped function runs no `catch` or `finally`: whatever it was changing must be thrown
 * away. What `fn` throws is passed on.
 */
export function withTimeLimit<T>(ms: number, fn: () => T, watcher?: Watcher): Timed<T> {
  let wallMs = ms;
  for (let tries = 1; ; tries++) {
    const wallStart = performance.now();
    if (wallStart - lastAsked.wall > ms * STALE_SHARE) lastAsked = { wall: wallStart, processor: processorTime() };
    const start = lastAsked.processor;
    const finished = runStoppably(wholeMilliseconds(wallMs), () => outcomeOf(fn));
    const wall = performance.now() - wallStart;
    const had = finished && wall <= Math.min(ms, SLOW_MS) ? 0 : Math.min(wall, processorTime() - start);
    if (finished) {
      // More time was only to make up for waiting: an idle machine would have stopped the run.
      if (had > ms) return { done: false };
      watcher?.took(had);
      if ('thrown' in finished.value) throw finished.value.thrown;
      return { done: true, value: finished.value.value };
    }
    if (had >= ms * FAIR_SHARE || tries === MOST_TRIES) return { done: false };
    wallMs *= Math.min(MOST_STRETCH, ms / had / FAIR_SHARE);
    watcher?.beforeRetry();
  }
}

/**
 * A timeout starts a thread, which costs more than most runs. So runs that are asked for together, as a source and its
 * translation are, share a short one. Where that is reached, each starts again under its own limit.
 */
export function batched<T>(run: () => T): Promise<T> {
  return new Promise((resolve) => {
    if (batch.push(() => resolve(run())) === 1) afterPromises(runBatch);
  });
}

function runBatch(): void {
  const runs = batch;
  batch = [];
  let done = 0;
  const runTheRest = (): void => {
    for (; done < runs.length; done++) runs[done]();
  };
  if (runs.length > 1) runUnderOneTimeout(BATCH_MS, runTheRest);
  runTheRest();
}

/** An engine may take as long to reject a pattern as to run one, so a throw is timed too. */
function outcomeOf<T>(fn: () => T): { value: T } | { thrown: unknown } {
  try {
    return { value: fn() };
  } catch (thrown) {
    return { thrown };
  }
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
