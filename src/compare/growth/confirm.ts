// Runs a slow input on the engine. It grows until no machine could finish it in time, while a linear search
// would take a small part of that time, so the outcome does not depend on the machine.
import { canStopScripts } from '#platform/clock';
import type { Run } from '../../engines/engine.js';
import type { SlowInput } from '../../pattern/finding.js';
import type { Runner } from '../runner.js';
import type { Growth } from './index.js';

export interface Confirmed {
  input: SlowInput;
  /** With this many pumps it takes seconds at the least. */
  pumps: number;
  /** The engine is not installed, so this is only what its model predicts. */
  isPredicted?: true;
}

const LIMIT_MS = 40;
const STEPS = 1e10;
const EXPONENTIAL_PUMPS = 40;
const MOST_INPUTS = 4;

export function pumped({ prefix, pump, suffix }: SlowInput, count: number): string {
  return prefix + pump.repeat(count) + suffix;
}

export async function confirm(
  runner: Runner,
  { degree, inputs }: Growth,
  isLegal: (input: string) => boolean = () => true,
): Promise<Confirmed | undefined> {
  const info = await runner.engine.info();
  if (!info.available) {
    // Engines spare themselves much polynomial work, so only exponential growth is worth a warning untried.
    const input =
      info.missing && degree === Infinity && inputs.find((each) => isLegal(pumped(each, EXPONENTIAL_PUMPS)));
    return input ? { input, pumps: EXPONENTIAL_PUMPS, isPredicted: true } : undefined;
  }
  for (const input of inputs.slice(0, MOST_INPUTS)) {
    // This also compiles the pattern, so that the time limit is left for the match.
    if ((await runner.probe(pumped(input, 1))).status !== 'ok') return undefined;
    const pumps = pumpsFor(STEPS, degree, input.pump.length);
    if (!isLegal(pumped(input, pumps))) continue;
    for (const count of countsUpTo(pumps, degree, input.pump.length)) {
      if (gaveUp(await runner.probe(pumped(input, count), LIMIT_MS))) return { input, pumps };
    }
  }
  return undefined;
}

export function growthName(degree: number): string {
  if (degree === Infinity) return 'exponential';
  return ['linear', 'quadratic', 'cubic'][degree - 1] ?? 'polynomial';
}

export function stallText({ input: { prefix, pump, suffix }, pumps, isPredicted }: Confirmed): string {
  const parts = [
    prefix && JSON.stringify(prefix),
    `${JSON.stringify(pump)} × ${pumps}`,
    suffix && JSON.stringify(suffix),
  ];
  return `${isPredicted ? 'its model' : 'it'} stalls on ${parts.filter(Boolean).join(' + ')}`;
}

/** No run may take far longer than the last: V8 cannot be stopped in some plain loops, and a browser nowhere. */
function countsUpTo(pumps: number, degree: number, pumpLength: number): number[] {
  if (canStopScripts)
    return [...new Set([STEPS / 100, STEPS / 10, STEPS].map((steps) => pumpsFor(steps, degree, pumpLength)))];
  const counts = [pumps];
  while (counts[0] > 2) counts.unshift(Math.min(counts[0] - 1, Math.ceil(counts[0] / (1 + 1 / degree))));
  return counts;
}

function pumpsFor(steps: number, degree: number, pumpLength: number): number {
  if (degree === Infinity) return EXPONENTIAL_PUMPS;
  // The pumps can be shared out among the repeats in about count^degree / degree! ways.
  let ways = steps / pumpLength;
  for (let factor = 2; factor <= degree; factor++) ways *= factor;
  return Math.ceil(ways ** (1 / degree));
}

/** The engine's own limit on backtracking counts as much as ours on time. */
function gaveUp(run: Run<unknown>): boolean {
  return run.status === 'unknown' && (run.cause === 'time-limit' || run.cause === 'backtrack-limit');
}
