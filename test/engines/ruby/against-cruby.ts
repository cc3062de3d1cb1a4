import { crubyOracle, currentRuby } from '../../../bench/support/cruby.js';
import { tryRead } from '../../../src/dialects/read.js';
import { DIALECTS } from '../../../src/dialects/registry.js';
import type { Match, Outcome, Run, RunOptions } from '../../../src/engines/engine.js';
import { rubyEngine } from '../../../src/engines/ruby/bundled.js';
import type { PatternText } from '../../../src/pattern/settings.js';
import { PATIENT } from '../../support/engine-runs.js';

/** CRuby 3.4.1 does not yet take the join controls for word characters. */
export function oracleJudges(subject: string): boolean {
  return currentRuby !== undefined || !/\p{Join_Control}/u.test(subject);
}

/** Nor does it run every caseless lookbehind. */
export function oracleRuns({ pattern, flags }: PatternText): boolean {
  const reading = currentRuby ? undefined : tryRead(DIALECTS.ruby, pattern, flags);
  return !reading || reading instanceof Error || !reading.findings.some(({ code }) => code === 'ruby-version');
}

/** The two word their refusals differently, so only the fact of one is kept. */
function comparable<Answer>(run: Run<Answer>, subjects: readonly string[]): unknown {
  return run.status === 'ok' ? run.answers.map((answer, i) => [subjects[i], answer]) : run.status;
}

/** What the bundled engine and CRuby make of the same call, in this order. */
export async function bothRun(
  call: 'run' | 'runAll',
  text: PatternText,
  subjects: readonly string[],
  options: RunOptions = {},
): Promise<[bundled: unknown, cruby: unknown]> {
  const ask = async (engine: typeof rubyEngine) =>
    comparable<Outcome | Match[]>(await engine[call](text, subjects, { ...PATIENT, ...options }), subjects);
  return [await ask(rubyEngine), await ask(crubyOracle)];
}
