// Generates patterns, holds each against every target, and shrinks one example of each cause.

import fc from 'fast-check';
import { type Assessment, assess } from '../../compare/verdict.js';
import { type Dialect, type DialectOrProfile, dialectNamed, dialectOfRow } from '../../dialects/registry.js';
import { LimitError, PatternError } from '../../pattern/errors.js';
import type { PatternText } from '../../pattern/settings.js';
import { sourceOf, targetOf } from '../request.js';
import { patternArbitrary } from './patterns.js';
import type { FuzzRequest } from './request.js';
import type { Disagreement } from './result.js';
import { shrinkPattern } from './shrink.js';
import { disagreementIn, type Tally } from './tally.js';

const BATCH = 1000;

/** Returns how many of the patterns were valid. */
export async function searchPatterns(
  request: FuzzRequest & { from: DialectOrProfile; runs: number; seed: number },
  targets: readonly Dialect[],
  tally: Tally,
): Promise<number> {
  const { runs, seed, onProgress } = request;
  const from = dialectNamed(request.from);
  // A host may accept fewer flags than its dialect.
  const arbitrary = patternArbitrary(from.name).map(({ pattern, flags }) => ({
    pattern,
    flags: [...flags].filter((flag) => Object.hasOwn(from.flags, flag)).join(''),
  }));
  let valid = 0;
  for (let done = 0; done < runs; ) {
    for (const text of fc.sample(arbitrary, { seed: seed + done, numRuns: Math.min(BATCH, runs - done) })) {
      const assessments = await assessAll(request, text, targets);
      if (assessments.length > 0) valid++;
      for (const [index, assessment] of assessments.entries()) {
        const found = disagreementIn(assessment, text, targets[index]);
        const failure = assessment.findings.find(({ code }) => code === 'engine-failed');
        if (found) tally.add(found);
        else if (failure) tally.addGap(targets[index], failure.message);
      }
      done++;
      onProgress?.(done, runs);
    }
  }
  const causes = tally.causes();
  for (const [index, cause] of causes.entries()) {
    onProgress?.(runs + index, runs + causes.length);
    for (const [at, example] of cause.examples.entries()) cause.examples[at] = await shrink(request, example);
  }
  return valid;
}

/** Nothing for a pattern that is invalid in its own dialect. */
async function assessAll(request: FuzzRequest, text: PatternText, targets: readonly Dialect[]): Promise<Assessment[]> {
  try {
    const source = sourceOf({ ...request, ...text });
    const assessments: Assessment[] = [];
    for (const to of targets) assessments.push(await assess(source, to, []));
    return assessments;
  } catch (error) {
    if (error instanceof PatternError || error instanceof LimitError) return [];
    throw error;
  }
}

async function shrink(request: FuzzRequest, example: Disagreement): Promise<Disagreement> {
  const to = targetOf(request, dialectOfRow(example));
  let best = example;
  await shrinkPattern(example, async (text) => {
    const [assessment] = await assessAll(request, text, [to]);
    const found = assessment && disagreementIn(assessment, text, to);
    if (found?.finding.code !== example.finding.code || found.verdict !== example.verdict) return false;
    best = found;
    return true;
  });
  return best;
}
