// The one procedure that reaches a verdict: the models predict, the engines replay the prediction and are tested on
// generated inputs, and the two together conclude. A witness needs only the engines; saying that there is none needs
// a proof that no run contradicts.
//
//   await conclude(pairOf(ruby('a$'), DIALECTS.js, { pattern: 'a$', flags: '' }))
//   // { verdict: 'differs', witness: { input: 'a\n', from: { matched: true, … }, to: { matched: false } }, … }
import type { Dialect } from '../dialects/registry.js';
import { shrinkWitness, type Trial, tryInputs, type Witness } from './differential.js';
import { QUICK_EFFORT } from './judge.js';
import { isSettled, type Pair, type Prediction, predict } from './pair.js';
import { DRAWS, rejectionOf } from './source.js';

export type Verdict = 'portable' | 'differs' | 'rejected' | 'unknown';
/** `modelled`: an engine is absent, so rxport's model of it was asked. */
export type Evidence = 'proved' | 'tested' | 'modelled';

export type Conclusion = {
  prediction: Prediction;
  /** The inputs on which both engines were run, in order. */
  tried: string[];
} & (
  | { verdict: 'portable'; evidence: Evidence }
  | { verdict: 'differs'; witness: Witness }
  | { verdict: 'rejected'; error: string }
  /** With no `failure` of an engine, it is the proof that is missing. */
  | { verdict: 'unknown'; failure?: { dialect: Dialect; reason: string } }
);

export interface Plan {
  /** What to start from. By default it has a share of the budget, and the whole only where tests find no witness. */
  prediction?: Prediction;
  /** Inputs to run right after the predicted witness. */
  given?: readonly string[];
  /** Only `portable` is of use, so the engines are spared where it is out of reach. */
  needsProof?: boolean;
}

/** Throws a `PatternError` where the source's engine rejects its pattern. */
export async function conclude(pair: Pair, plan: Plan = {}): Promise<Conclusion> {
  const { prediction = predict(pair, QUICK_EFFORT), needsProof } = plan;
  const { judgement, effort } = prediction;
  const mayYetProve = effort < 1 && judgement.kind === 'undecided' && judgement.cause === 'budget';
  if (needsProof && !mayYetProve && !isSettled(prediction)) return byModels(prediction);
  const { trial, tried } = await test(pair, prediction, plan);
  const basis = { prediction, tried };
  switch (trial.status) {
    case 'agree':
      return mayYetProve ? conclude(pair, { ...plan, prediction: predict(pair) }) : byModels(prediction, tried);
    case 'differ':
      return { ...basis, verdict: 'differs', witness: trial.witness };
    case 'rejected':
      if (trial.side === 'from') throw rejectionOf(pair.dialects[0], pair.pattern, trial.error);
      return { ...basis, verdict: 'rejected', error: trial.error };
    case 'unknown': {
      const dialect = pair.dialects[trial.side === 'from' ? 0 : 1];
      return { ...basis, verdict: 'unknown', failure: { ...trial, dialect } };
    }
  }
}

/** The conclusion where no run speaks against the models. */
export function byModels(prediction: Prediction, tried: string[] = []): Conclusion {
  if (!isSettled(prediction)) return { prediction, tried, verdict: 'unknown' };
  const evidence = prediction.judgement.kind === 'same' ? 'proved' : 'tested';
  return { prediction, tried, verdict: 'portable', evidence };
}

/** Runs the predicted witness, the given inputs and generated ones, until the engines disagree. */
async function test(
  pair: Pair,
  prediction: Prediction,
  { given = [], needsProof }: Plan,
): Promise<{ trial: Trial; tried: string[] }> {
  const { judgement } = prediction;
  const isLegal = (input: string): boolean => pair.alphabet.legal?.test(input) ?? true;
  const isProved = isSettled(prediction) && judgement.kind === 'same';
  const suspects = judgement.kind === 'undecided' ? (judgement.suspects ?? []) : [];
  const drawn = (count: number) => () => [...suspects, ...pair.draw(count, isProved)].filter(isLegal);
  const replayed = [judgement.kind === 'differs' ? [judgement.input].filter(isLegal) : [], given];
  // A few inputs come first, so that an early witness is not lost to a time-out on the many.
  const batches = [...replayed.flatMap((inputs) => (inputs.length > 0 ? () => inputs : [])), drawn(DRAWS.proved)];
  if (!isProved && (!needsProof || isSettled(prediction))) batches.push(drawn(DRAWS.unproved));

  const tried = new Set<string>();
  let trial: Trial = { status: 'agree' };
  for (const batch of batches) {
    if (trial.status !== 'agree') break;
    const inputs = batch();
    trial = await tryInputs(pair, [...new Set(inputs)]);
    if (trial.status === 'agree' || trial.status === 'differ') for (const input of inputs) tried.add(input);
    if (trial.status === 'differ' && !replayed.includes(inputs) && !needsProof)
      trial = { ...trial, witness: await shrinkWitness(pair, trial.witness, pair.characters, isLegal) };
  }
  return { trial, tried: [...tried] };
}
