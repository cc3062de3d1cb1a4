import { crubyOracle } from '../../../bench/support/cruby.js';
import type { Match, Outcome, Run, RunOptions } from '../../../src/engines/engine.js';
import { rubyEngine } from '../../../src/engines/ruby/index.js';
import type { PatternText } from '../../../src/pattern/settings.js';
import { PATIENT } from '../../support/engine-runs.js';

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
