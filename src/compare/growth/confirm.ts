// Runs a slow input on the engine. It is made so long that no machine could finish it in time, and a linear search
// would take a small part of that time, so the outcome does not depend on the machine.
import { canStopScripts } from '#platform/clock';
import type { Run } from '../../engines/engine.js';
import type { SlowInput } from '../../pattern/finding.js';
import type { Runner } from '../runner.js';
import type { Growth } from './index.js';

export interface Confirmed {
  input: SlowInput;
  /** Of the input that the engine did not finish. */
  length: number;
}

const LIMIT_MS = 40;
const STEPS = 1e10;
const EXPONENTIAL_PUMPS = 40;
const MOST_INPUTS = 4;
/** Where a run cannot be stopped, the work grows by this factor until one is slow. */
const STRIDE = 4;

/** The engine's own limits on backtracking count as much as ours on time. */
const GAVE_UP = /time limit|retries|match limit|backtrack/i;

export function pumped({ prefix, pump, suffix }: SlowInput, count: number): string {
  return prefix + pump.repeat(count) + suffix;
}

export async function confirm(
  runner: Runner,
  { degree, inputs }: Growth,
  isLegal: (input: string) => boolean = () => true,
): Promise<Confirmed | undefined> {
  // A model that stands in for an engine confirms nothing.
  if (!(await runner.engine.info()).available) return undefined;
  for (const input of inputs.slice(0, MOST_INPUTS)) {
    // This also compiles the pattern, so that the time limit is left for the match.
    if ((await runner.probe(pumped(input, 1))).status !== 'ok') return undefined;
    for (let steps = canStopScripts ? STEPS : STEPS / STRIDE ** 8; steps <= STEPS; steps *= STRIDE) {
      const text = pumped(input, pumpsFor(steps, degree, input.pump.length));
      if (!isLegal(text)) break;
      const started = performance.now();
      if (gaveUp(await runner.probe(text, LIMIT_MS)) || (!canStopScripts && performance.now() - started > LIMIT_MS))
        return { input, length: text.length };
    }
  }
  return undefined;
}

function pumpsFor(steps: number, degree: number, pumpLength: number): number {
  if (degree === Infinity) return Math.ceil((EXPONENTIAL_PUMPS * Math.log(steps)) / Math.log(STEPS));
  // The pumps can be shared out among the repeats in about count^degree / degree! ways.
  let ways = steps / pumpLength;
  for (let factor = 2; factor <= degree; factor++) ways *= factor;
  return Math.ceil(ways ** (1 / degree));
}

function gaveUp(run: Run<unknown>): boolean {
  return run.status === 'unknown' && GAVE_UP.test(run.reason);
}
