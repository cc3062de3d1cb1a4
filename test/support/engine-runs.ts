import type { EngineName, Match, Outcome, Run, RunOptions } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';

/** Long enough that a busy machine never turns an answer into `unknown`. */
export const PATIENT = { timeoutMs: 60_000 };

export const hasGlibc = (await getEngine('glibc').info()).available;

/** Those of `names` that can run here: all but glibc run everywhere. */
export function runnable<Name extends EngineName>(names: readonly Name[]): Name[] {
  return names.filter((name) => name !== 'glibc' || hasGlibc);
}

export function answersOf<Answer>(run: Run<Answer>): Answer[] {
  if (run.status !== 'ok') throw new Error(`no answers: ${JSON.stringify(run)}`);
  return run.answers;
}

type Options = RunOptions & { flags?: string };

export async function firstMatch(
  name: EngineName,
  pattern: string,
  subject: string,
  options: Options = {},
): Promise<Outcome> {
  const text = { pattern, flags: options.flags ?? '' };
  return answersOf(await getEngine(name).run(text, [subject], { ...PATIENT, ...options }))[0];
}

export async function allMatches(
  name: EngineName,
  pattern: string,
  subject: string,
  options: Options = {},
): Promise<Match[]> {
  const text = { pattern, flags: options.flags ?? '' };
  return answersOf(await getEngine(name).runAll(text, [subject], { ...PATIENT, ...options }))[0];
}
