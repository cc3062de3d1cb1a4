// How the inputs that two patterns match lie to each other: which of the three regions have an input.
import { relate, type Undecided } from '../../compare/automata/index.js';
import { inCodeUnits, splitsPairs } from '../../compare/code-units.js';
import { caveatsInPlay, charactersOf } from '../../compare/judge.js';
import { isSettled, type Pair, type Prediction, pairOf, predict } from '../../compare/pair.js';
import type { Source } from '../../compare/source.js';
import type { Pattern } from '../../pattern/tree.js';
import { type EquivResult, REGIONS, type Region, type SetRelation } from './result.js';

export interface Regions {
  /** An input for each region that is known to have one. */
  examples: Partial<Record<Region, string>>;
  /** The regions that no input is in, caveats considered. */
  empty: Region[];
  /** Why the other regions are open. */
  undecided?: Undecided;
  /** Of whether the two match the same inputs. */
  onMatch: Prediction;
}

export function pairOfSides(a: Source, b: Source): Pair & { reading: Pattern } {
  const pair = pairOf(a, b.dialect, b.runner.text);
  return {
    ...pair,
    reading: b.pattern,
    to: b.runner,
    draw: (count) => [a, b].flatMap((side) => side.inputs(pair.characters, count)),
  };
}

export function regionsOf(pair: Pair & { reading: Pattern }): Regions {
  const { pattern, reading, characters, alphabet, mode } = pair;
  const onMatch = predict({ ...pair, compare: 'match' });
  const patterns = [pattern, reading];
  const underCaveat = charactersOf(patterns.flatMap((each) => caveatsInPlay(each, 'match', characters)));
  const modelled = characters.minus(underCaveat);
  const universe = { alphabet: modelled.isEmpty ? characters : modelled, domain: alphabet.legal?.domain, mode };
  const { models, question } = splitsPairs(patterns, universe.alphabet)
    ? inCodeUnits(patterns, universe)
    : { models: patterns, question: universe };
  const relation = relate(models[0], models[1], question);
  const examples =
    relation.kind === 'relation' ? { onlyA: relation.onlyFirst, onlyB: relation.onlySecond, both: relation.both } : {};
  const isEmpty = (region: Region): boolean =>
    (region !== 'both' && isSettled(onMatch) && onMatch.judgement.kind === 'same') ||
    (relation.kind === 'relation' && examples[region] === undefined && underCaveat.isEmpty);
  const undecided = relation.kind === 'undecided' ? relation : undefined;
  return { examples, empty: REGIONS.filter(isEmpty), undecided, onMatch };
}

export function relationOf({ onlyA, onlyB, both }: EquivResult['witnesses'], empty: readonly Region[]): SetRelation {
  const [noneOnlyA, noneOnlyB, noneInBoth] = REGIONS.map((region) => empty.includes(region));
  if (noneOnlyA && noneOnlyB) return 'same';
  if (noneOnlyA && onlyB) return 'subset';
  if (noneOnlyB && onlyA) return 'superset';
  if (!onlyA || !onlyB) return 'unknown';
  return both ? 'overlapping' : noneInBoth ? 'disjoint' : 'unknown';
}
