// Whether two selectors match the same topics, and the names that show it if not.
import { relate } from '../../compare/automata/index.js';
import type { Relation } from '../../compare/automata/types.js';
import { conclude } from '../../compare/conclude.js';
import { type Pair, type Prediction, predict } from '../../compare/pair.js';
import { PatternError } from '../../pattern/errors.js';
import type { Pattern } from '../../pattern/tree.js';
import { isLegalName, isNaturalName, LEGAL_NAMES, NAME_CHARACTERS, NATURAL_NAMES, TOPIC } from './names.js';
import type { ReaderResult } from './result.js';
import type { Selector } from './selector.js';

export type Agreement = Omit<ReaderResult, 'reader'>;

export interface Trials {
  /** The user's own names. One of them makes the best witness. */
  topics: readonly string[];
  seed?: number;
  /** Whose trees the generated names come from; by default, those of both sides. */
  inspiration?: readonly Selector[];
}

/** Endings for a witness that only has to be longer than a name that is meant. */
const USUAL_ENDINGS = ['-v2', '1'];

function pairOfSelectors(meant: Selector, actual: Selector, trials?: Trials): Pair {
  const { seed, inspiration = [meant, actual] } = trials ?? {};
  return {
    compare: 'match',
    mode: 'search',
    alphabet: TOPIC,
    characters: NAME_CHARACTERS,
    dialects: [meant.dialect, actual.dialect],
    pattern: meant.model as Pattern,
    reading: actual.model ?? new PatternError(`rxport cannot read it as ${actual.dialect.title} does`, [0, 0]),
    from: meant,
    to: actual,
    draw: (count) => inspiration.flatMap((side) => side.sampleNames(count, seed)),
  };
}

export function predictionOf(meant: Selector, actual: Selector): Prediction {
  const prediction = predict(pairOfSelectors(meant, actual));
  const [caveat] = prediction.caveats;
  if (!caveat) return prediction;
  const suspects = prediction.judgement.kind === 'differs' ? [prediction.judgement.input] : [];
  return {
    effort: 1,
    caveats: [],
    judgement: { kind: 'undecided', cause: 'construct', reason: caveat.message, suspects },
  };
}

export async function agreementOf(
  meant: Selector,
  actual: Selector,
  trials: Trials,
  prediction = predictionOf(meant, actual),
): Promise<Agreement> {
  const { judgement } = prediction;
  const modelled = ((await meant.isModelled()) || (await actual.isModelled())) && { evidence: 'modelled' as const };
  const pair = pairOfSelectors(meant, actual, trials);
  // Running a model on names cannot back up a proof about that model.
  const isBare = modelled && judgement.kind === 'same';
  const given = isBare ? [] : [...trials.topics, ...(judgement.kind === 'differs' ? namesBetween(meant, actual) : [])];
  const found = await conclude(isBare ? { ...pair, draw: () => [] } : pair, { prediction, given });
  const { verdict, tried } = found;
  if (verdict === 'portable')
    return { verdict, evidence: found.evidence, ...(!isBare && { tested: tried.length }), ...modelled };
  if (verdict === 'rejected') return { verdict, reason: found.error, ...modelled };
  if (verdict === 'differs') return { verdict, ...(await mismatchesIn(meant, actual, [given, tried])), ...modelled };
  if (found.failure)
    return { verdict, reason: `${found.failure.dialect.title} gave no answer: ${found.failure.reason}` };
  const why = 'reason' in judgement ? judgement.reason : "rxport's model expected them to differ, and is at fault";
  const agreed = modelled ? 'with a model in place of an engine, they agree' : 'the engines agree';
  return { verdict, reason: `${agreed} on ${tried.length} names, but there is no proof: ${why}` };
}

/** Legal names that only one of the two matches, those that look like a real topic first. */
function namesBetween(meant: Selector, actual: Selector): string[] {
  const [first, second] = [meant.model as Pattern, actual.model as Pattern];
  const differencesIn = ({ onlyFirst = '', onlySecond = '' }: Relation): string[] =>
    [onlyFirst, onlySecond].filter(isLegalName);
  const relation = relate(first, second, LEGAL_NAMES);
  const shortest = relation.kind === 'relation' ? differencesIn(relation) : [];
  const natural = shortest.every(isNaturalName) ? relation : relate(first, second, NATURAL_NAMES);
  if (natural.kind !== 'relation') return shortest;
  const { both } = natural;
  const likely = differencesIn(natural);
  const isLonger = both !== undefined && likely.some((name) => name.startsWith(both));
  return [
    ...(isLonger ? USUAL_ENDINGS.map((ending) => both + ending).filter(isLegalName) : []),
    ...likely,
    ...shortest,
  ];
}

/** A name that is missed and one that is matched by mistake, from the first batch that has either. */
async function mismatchesIn(
  meant: Selector,
  actual: Selector,
  batches: string[][],
): Promise<Omit<Agreement, 'verdict'>> {
  for (const names of batches) {
    const [wanted, matched] = [await meant.matching(names), await actual.matching(names)];
    if (!wanted || !matched) continue;
    const missed = [...wanted].find((name) => !matched.has(name));
    const mistaken = [...matched].find((name) => !wanted.has(name));
    if (missed) return { witness: { input: missed, kind: 'missed' }, missed, ...(mistaken && { mistaken }) };
    if (mistaken) return { witness: { input: mistaken, kind: 'mistaken' }, mistaken };
  }
  return {};
}
