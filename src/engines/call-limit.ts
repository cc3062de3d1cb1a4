// Each proof and each run of an engine has a limit of its own, but they add up over targets and retries. So a call
// as a whole has one too. Nothing is interrupted: past it no new step begins, and what is left is unknown.
import { ownTime } from '#platform/clock';
import { defaultTimeoutMs } from './time-limit.js';

/** With the step that is then under way, a command ends in about 10 s. */
const USUAL_LIMIT_MS = 7000;
const ENGINE_LIMITS_PER_CALL = 3;

let openCalls = 0;
let start = { wall: 0, own: 0 };
let limitMs = USUAL_LIMIT_MS;

/** Calls that overlap share the thread, so the clock runs only for one that is alone. */
export async function withCallLimit<T>(call: () => Promise<T>, engineLimitMs = defaultTimeoutMs()): Promise<T> {
  limitMs = Math.max(USUAL_LIMIT_MS, ENGINE_LIMITS_PER_CALL * engineLimitMs);
  restart(1);
  try {
    return await call();
  } finally {
    restart(-1);
  }
}

export function isPastCallLimit(): boolean {
  return openCalls === 1 && performance.now() - start.wall > limitMs && ownTime() - start.own > limitMs;
}

export function pastCallLimit(): string {
  return `the call as a whole is past its time limit of ${limitMs} ms`;
}

function restart(opened: number): void {
  openCalls += opened;
  if (openCalls === 1) start = { wall: performance.now(), own: ownTime() };
}
