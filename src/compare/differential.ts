// Runs two engines on the same inputs, and shrinks a disagreement to a short witness.
import type { Outcome, Rejected, Unanswered } from '../engines/engine.js';
import type { CharSet } from '../pattern/char-set.js';
import type { Compare } from '../pattern/settings.js';
import { DIFFERENCES, differenceOf } from './outcomes.js';
import type { Runner } from './runner.js';
import { shrunk } from './subjects.js';

/** An input that was run on both engines, with what each made of it. */
export interface Witness {
  input: string;
  /** Each character of the input stands for a byte. */
  bytes?: true;
  /** In the modes `offset` and `sticky`: where the call starts. */
  offset?: number;
  from: Outcome;
  to: Outcome;
}

export interface EnginePair {
  from: Pick<Runner, 'run'>;
  to: Pick<Runner, 'run'>;
  compare: Compare;
  /** As `differenceOf` takes it. */
  groups?: readonly number[];
  /** The target's group that stands for the source's match. */
  matchGroup?: number;
}

export type Trial =
  { status: 'agree' } | { status: 'differ'; witness: Witness } | ((Rejected | Unanswered) & { side: 'from' | 'to' });

const MOST_SHRINK_ROUNDS = 60;
const SHRINK_BATCH = 150;

/** Of the inputs on which the engines disagree, the first of those where it is plainest to see. */
export async function tryInputs(enginePair: EnginePair, inputs: readonly string[]): Promise<Trial> {
  // The target goes first: it may be a child process, which then works beside this one.
  const [to, from] = await Promise.all([enginePair.to.run(inputs), enginePair.from.run(inputs)]);
  if (from.status === 'rejected') return { ...from, side: 'from' };
  // A model is no witness where it is unsure. Nothing is proved there either, so those inputs are left out.
  const open = new Set([from, to].flatMap((run) => (run.status === 'unknown' && run.open) || []));
  const others = inputs.filter((input) => !open.has(input));
  if (others.length < inputs.length) return tryInputs(enginePair, others);
  if (to.status !== 'ok') return { ...to, side: 'to' };
  if (from.status !== 'ok') return { ...from, side: 'from' };
  let best: Witness | undefined;
  for (const [index, input] of inputs.entries()) {
    const [first, second] = [from.answers[index], to.answers[index]];
    if (!first.matched && !second.matched && !first.byOffset) continue;
    const calls = first.byOffset?.map(({ offset, outcome }, at) => ({
      input,
      offset,
      from: outcome,
      to: second.byOffset?.[at].outcome as Outcome,
    }));
    for (const call of calls ?? [{ input, from: first, to: second }]) {
      const witness = { ...call, to: narrowedTo(enginePair.matchGroup, call.to) };
      if (subtlety(witness, enginePair) < (best ? subtlety(best, enginePair) : Infinity)) best = witness;
    }
  }
  return best ? { status: 'differ', witness: best } : { status: 'agree' };
}

function narrowedTo(group: number | undefined, outcome: Outcome): Outcome {
  if (!group || !outcome.matched) return outcome;
  const span = outcome.groupSpans?.[group - 1];
  return span ? { ...outcome, span } : { matched: false };
}

/** `Infinity` where the engines agree. */
function subtlety({ from, to }: Witness, { compare, groups }: EnginePair): number {
  const difference = differenceOf(from, to, compare, groups);
  return difference ? DIFFERENCES.indexOf(difference) : Infinity;
}

export async function shrinkWitness(
  enginePair: EnginePair,
  witness: Witness,
  alphabet: CharSet,
  isLegal: (input: string) => boolean = () => true,
): Promise<Witness> {
  let best = witness;
  for (let round = 0; round < MOST_SHRINK_ROUNDS; round++) {
    const batch = best.input.length > 200 ? SHRINK_BATCH / 10 : SHRINK_BATCH;
    const smaller: string[] = [];
    for (const input of shrunk(best.input, alphabet)) if (smaller.push(input) >= batch) break;
    const trial = await tryInputs(enginePair, smaller.filter(isLegal));
    if (trial.status !== 'differ' || subtlety(trial.witness, enginePair) > subtlety(best, enginePair)) break;
    best = trial.witness;
  }
  return best;
}
