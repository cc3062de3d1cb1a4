// The shortest input of each kind, of those on which both engines were run.
import type { Conclusion } from '../../compare/conclude.js';
import { shrinkWitness, type Witness } from '../../compare/differential.js';
import { differenceOf } from '../../compare/outcomes.js';
import type { Pair } from '../../compare/pair.js';
import { DRAWS } from '../../compare/source.js';
import type { Compare } from '../../pattern/settings.js';
import type { Regions } from './relation.js';
import { type EquivResult, type EquivWitness, REGIONS } from './result.js';

type Witnesses = EquivResult['witnesses'];

/** The verdict stops at the first witness, so the other regions get their examples and, if need be, more draws. */
export async function witnessesOf(
  pair: Pair,
  { examples, empty }: Regions,
  conclusion: Conclusion,
): Promise<Pick<EquivResult, 'witnesses' | 'tested'>> {
  const isLegal = (input: string): boolean => pair.alphabet.legal?.test(input) ?? true;
  const witnesses: Witnesses = {};
  const tried = new Set<string>();
  const run = async (inputs: readonly string[]): Promise<void> => {
    const legal = inputs.filter(isLegal);
    const [first, second] = [await pair.from.run(legal), await pair.to.run(legal)];
    if (first.status !== 'ok' || second.status !== 'ok') return;
    for (const [index, input] of legal.entries()) {
      tried.add(input);
      const witness = asEquivWitness(pair, { input, from: first.answers[index], to: second.answers[index] });
      for (const kind of kindsOf(witness, pair.compare)) {
        if ([...input].length < lengthOf(witnesses[kind])) witnesses[kind] = witness;
      }
    }
  };

  const shortest = Object.values(examples).filter((input) => input !== undefined);
  if (conclusion.verdict === 'differs') shortest.push(conclusion.witness.input);
  await run(shortest);
  await run(conclusion.tried);
  await run(pair.draw(DRAWS.proved, false));
  if (REGIONS.some((region) => !witnesses[region] && !empty.includes(region)))
    await run(pair.draw(DRAWS.unproved, false));
  for (const witness of [witnesses.onlyA, witnesses.onlyB, witnesses.difference]) {
    if (!witness || shortest.includes(witness.input)) continue;
    const drawn = { input: witness.input, from: witness.a, to: witness.b };
    await run([(await shrinkWitness(pair, drawn, pair.characters, isLegal)).input]);
  }
  return { tested: tried.size, witnesses };
}

/** What the mode's own call showed takes the place of how two searches differ. */
export function inLaterMode(pair: Pair, { difference: _, ...regions }: Witnesses, conclusion: Conclusion): Witnesses {
  if (conclusion.verdict === 'portable') return regions.both ? { both: regions.both } : {};
  if (conclusion.verdict !== 'differs') return regions;
  return { ...regions, difference: asEquivWitness(pair, conclusion.witness) };
}

export function asEquivWitness({ dialects }: Pair, { from: a, to: b, ...call }: Witness): EquivWitness {
  return { ...call, a, b, ...(dialects[0].runOptions?.bytes && { bytes: true }) };
}

function kindsOf({ a, b }: EquivWitness, compare: Compare): (keyof Witnesses)[] {
  if (a.matched && b.matched) return differenceOf(a, b, compare) ? ['both', 'difference'] : ['both'];
  if (a.matched) return ['onlyA'];
  return b.matched ? ['onlyB'] : [];
}

function lengthOf(witness: EquivWitness | undefined): number {
  return witness ? [...witness.input].length : Infinity;
}
