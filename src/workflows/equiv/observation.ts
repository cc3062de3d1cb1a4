// What the engines say of two patterns: the model's examples first, then generated inputs.
import { type EnginePair, shrinkWitness, tryInputs } from '../../compare/differential.js';
import { engineFailed } from '../../compare/notes.js';
import { differenceOf } from '../../compare/outcomes.js';
import { DRAWS, type Source } from '../../compare/source.js';
import type { Compare } from '../../pattern/settings.js';
import type { Expectation } from './expectation.js';
import { type EquivFinding, type EquivResult, type EquivWitness, REGIONS } from './result.js';

export interface Observation {
  witnesses: EquivResult['witnesses'];
  tested: number;
  /** An engine gave no answer, so not all that was meant to be tried was. */
  failure?: EquivFinding;
}

type Kind = keyof EquivResult['witnesses'];

/** The inputs on which the models expect something to show. */
function predictedInputs({ examples, judgement }: Expectation): string[] {
  return [...Object.values(examples), judgement.kind === 'differs' ? judgement.input : undefined].filter(
    (input) => input !== undefined,
  );
}

export async function observe(a: Source, b: Source, expected: Expectation): Promise<Observation> {
  const { compare, alphabet } = a.settings;
  const { characters, judgement } = expected;
  const enginePair: EnginePair = { from: a.runner, to: b.runner, compare };
  const isLegal = alphabet.legal?.test ?? ((): boolean => true);
  const tried = new Set<string>();
  const witnesses: Observation['witnesses'] = {};

  const run = async (inputs: readonly string[]): Promise<EquivFinding | undefined> => {
    const legal = inputs.filter(isLegal);
    const trial = await tryInputs(enginePair, legal);
    if (trial.status === 'rejected' || trial.status === 'unknown') {
      const source = trial.side === 'from' ? a : b;
      if (trial.status === 'rejected') throw source.rejection(trial.error);
      return engineFailed(source.dialect, trial.reason);
    }
    // The runners remember the answers that they have just given.
    const [first, second] = [await a.runner.run(legal), await b.runner.run(legal)];
    if (first.status !== 'ok' || second.status !== 'ok') return undefined;
    for (const [index, input] of legal.entries()) {
      tried.add(input);
      const witness = {
        input,
        a: first.answers[index],
        b: second.answers[index],
        ...(a.dialect.runOptions?.bytes && { bytes: true as const }),
      };
      for (const kind of kindsOf(witness, compare)) {
        if ([...input].length < lengthOf(witnesses[kind])) witnesses[kind] = witness;
      }
    }
    return undefined;
  };

  const predicted = predictedInputs(expected);
  let failure = await run(predicted);
  const isOpen = (): boolean =>
    REGIONS.some((region) => !witnesses[region] && !expected.empty.includes(region)) ||
    (judgement.kind === 'differs'
      ? !witnesses.onlyA && !witnesses.onlyB && !witnesses.difference
      : judgement.kind !== 'same' || expected.underCaveat);
  const suspects = judgement.kind === 'undecided' ? (judgement.suspects ?? []) : [];
  for (const draws of [DRAWS.proved, DRAWS.unproved]) {
    if (failure || (draws === DRAWS.unproved && !isOpen())) break;
    failure = await run([...suspects, ...a.inputs(characters, draws), ...b.inputs(characters, draws)]);
  }
  for (const witness of [witnesses.onlyA, witnesses.onlyB, witnesses.difference]) {
    if (failure || !witness || predicted.includes(witness.input)) continue;
    const drawn = { input: witness.input, from: witness.a, to: witness.b };
    failure = await run([(await shrinkWitness(enginePair, drawn, characters, isLegal)).input]);
  }
  return { witnesses, tested: tried.size, failure };
}

function kindsOf({ a, b }: EquivWitness, compare: Compare): Kind[] {
  if (a.matched && b.matched) return differenceOf(a, b, compare) ? ['both', 'difference'] : ['both'];
  if (a.matched) return ['onlyA'];
  return b.matched ? ['onlyB'] : [];
}

function lengthOf(witness: EquivWitness | undefined): number {
  return witness ? [...witness.input].length : Infinity;
}
