import fc from 'fast-check';
import type { DialectName } from '../../src/dialects/registry.js';
import { COMPARE_LEVELS, MODES, type Mode, type PatternText } from '../../src/pattern/settings.js';
import { patternArbitrary } from '../../src/workflows/fuzz/patterns.js';
import { shrinkPattern } from '../../src/workflows/fuzz/shrink.js';
import {
  classArbitrary,
  mangledArbitrary,
  referringArbitrary,
  tangledArbitrary,
  wordyArbitrary,
} from '../support/pattern-shapes.js';
import { type Case, type Failure, refute } from './refute.js';

export interface Options {
  seed: number;
  /** Pairs of a valid pattern and a target. */
  pairs: number;
  from: readonly DialectName[];
  to: readonly DialectName[];
  modes?: readonly Mode[];
  /** Patterns to draw from instead of generated ones, each with its dialect. */
  corpus?: readonly (PatternText & { from: DialectName })[];
  /** Stops early once this says so. */
  isOver?(): boolean;
  /** Called for each failure that was shrunk. */
  onFailure?(failure: Found): void;
  /** Called for a pattern that used up its time, with the targets after `to` left out. */
  onSlow?(request: Case, to: DialectName, seconds: number): void;
}

export type Found = Failure & { request: Case };

export interface Summary {
  claims: Record<string, number>;
  /** Of each kind and source, how many there were. */
  failures: Record<string, number>;
  examples: Found[];
}

const BATCH = 200;
const SHRUNK_PER_GROUP = 4;

function generated(from: DialectName): fc.Arbitrary<PatternText & { from: DialectName }> {
  return fc
    .oneof(
      { weight: 3, arbitrary: patternArbitrary(from) },
      { weight: 3, arbitrary: tangledArbitrary(from) },
      { weight: 2, arbitrary: wordyArbitrary(from) },
      { weight: 1, arbitrary: classArbitrary(from) },
      { weight: 2, arbitrary: referringArbitrary(from) },
      { weight: 1, arbitrary: mangledArbitrary(from) },
    )
    .map((text) => ({ from, ...text }));
}

function caseArbitrary({ from, corpus, modes = ['search', 'search', ...MODES] }: Options): fc.Arbitrary<Case> {
  const text = corpus ? fc.constantFrom(...corpus) : fc.oneof(...from.map(generated));
  const settings = fc.record({
    compare: fc.constantFrom(...COMPARE_LEVELS),
    alphabet: fc.constantFrom('unicode', 'unicode', 'unicode', 'line', 'ascii', 'printable', 'topic', '[ab\\né]'),
    mode: fc.constantFrom(...modes),
  });
  return fc.tuple(text, settings).map(([one, other]) => ({ ...one, ...other }));
}

export async function selfFuzz(options: Options): Promise<Summary> {
  const summary: Summary = { claims: { pair: 0 }, failures: {}, examples: [] };
  const cases = fc.noBias(caseArbitrary(options));
  for (let round = 0; ; round++) {
    // rxport's own checks use seed 1, which these never are.
    const seed = Math.imul(options.seed, 1_000_003) + round + 2;
    for (const request of fc.sample(cases, { seed, numRuns: BATCH })) {
      if (summary.claims.pair >= options.pairs || options.isOver?.()) return summary;
      const started = performance.now();
      const { claims, failures, stoppedAfter } = await refute(request, options.to, seed);
      if (stoppedAfter) options.onSlow?.(request, stoppedAfter, (performance.now() - started) / 1000);
      for (const claim of ['pattern', ...claims]) summary.claims[claim] = (summary.claims[claim] ?? 0) + 1;
      // One fault often shows on several targets; the first of each kind stands for them.
      for (const failure of failures.filter(
        ({ kind }, i) => failures.findIndex((other) => other.kind === kind) === i,
      )) {
        const group = `${failure.kind} from ${request.from}`;
        summary.failures[group] = (summary.failures[group] ?? 0) + 1;
        if (summary.failures[group] > SHRUNK_PER_GROUP) continue;
        const found = await shrink({ ...failure, request }, options.to, seed);
        summary.examples.push(found);
        options.onFailure?.(found);
      }
    }
  }
}

async function shrink(found: Found, targets: readonly DialectName[], seed: number): Promise<Found> {
  let best = found;
  await shrinkPattern(found.request, async (text) => {
    const request = { ...found.request, ...text };
    const { failures } = await refute(request, [found.to ?? targets[0]], seed);
    const again = failures.find(({ kind }) => kind === found.kind);
    if (again) best = { ...again, request };
    return again !== undefined;
  });
  return best;
}
