// Whether two selectors pick the same topics. The automata say what to expect, and the engines what is so.
import { relate } from '../../compare/automata/index.js';
import type { Model, Relation } from '../../compare/automata/types.js';
import { caveatsInPlay, haveSameShape, sameNumbers } from '../../compare/judge.js';
import { DRAWS } from '../../compare/source.js';
import { isPastCallLimit, pastCallLimit } from '../../engines/call-limit.js';
import type { Rejected, Unanswered } from '../../engines/engine.js';
import { PatternError } from '../../pattern/errors.js';
import { contains, nodesOfType } from '../../pattern/walk.js';
import { isLegalName, isNaturalName, LEGAL_NAMES, NAME_CHARACTERS, NATURAL_NAMES } from './names.js';
import type { ReaderResult, Slip } from './result.js';
import type { Selector } from './selector.js';

export type Agreement = Omit<ReaderResult, 'reader'>;

export interface Trials {
  /** The user's own names. One of them makes the best witness. */
  topics: readonly string[];
  seed?: number;
  /** Whose trees the generated names come from; by default, those of both sides. */
  inspiration?: readonly Selector[];
}

export interface Expectation {
  /** `alike`: the same tree, with a construct that no proof covers. */
  kind: 'same' | 'alike' | 'differs' | 'undecided';
  /** Legal names to run, the best witness first. */
  names: string[];
  reason?: string;
}

/** Endings for a witness that only has to be longer than a name that is meant. */
const USUAL_ENDINGS = ['-v2', '1'];

export function expectationOf(meant: Selector, actual: Selector): Expectation {
  if (isPastCallLimit()) return { kind: 'undecided', names: [], reason: pastCallLimit() };
  const [first, second] = [meant.model, actual.model];
  if (!first || !second) {
    return { kind: 'undecided', names: [], reason: `rxport cannot read it as ${actual.dialect.title} does` };
  }
  const expected = compareModels(first, second);
  const [caveat] = [meant, actual].flatMap(({ pattern }) =>
    pattern ? caveatsInPlay(pattern, 'match', NAME_CHARACTERS) : [],
  );
  return caveat ? { kind: 'undecided', names: expected.names, reason: caveat.message } : expected;
}

function compareModels(first: Model, second: Model): Expectation {
  const beyondProof = contains(
    first.root,
    (node) => 'groups' in node || node.type === 'call' || node.type === 'opaque',
  );
  const groups = beyondProof ? sameNumbers(nodesOfType(first.root, 'capture').length) : [];
  if (haveSameShape(first, second, { ...LEGAL_NAMES, compare: 'match', groups })) {
    return { kind: beyondProof ? 'alike' : 'same', names: [] };
  }
  const relation = relate(first, second, LEGAL_NAMES);
  if (relation.kind === 'undecided') {
    return { kind: 'undecided', names: relation.suspects?.filter(isLegalName) ?? [], reason: relation.reason };
  }
  // Each example is a shortest one, so if it is too long to be legal, all of its kind are.
  const differences = differencesIn(relation);
  if (differences.length === 0) return { kind: 'same', names: [] };
  const natural = differences.every(isNaturalName) ? relation : relate(first, second, NATURAL_NAMES);
  const preferred = natural.kind === 'relation' ? likelyNames(natural) : [];
  return { kind: 'differs', names: [...preferred, ...differences] };
}

function differencesIn({ onlyFirst, onlySecond }: Relation): string[] {
  return [onlyFirst ?? '', onlySecond ?? ''].filter(isLegalName);
}

function likelyNames(relation: Relation): string[] {
  const { both } = relation;
  const differences = differencesIn(relation);
  if (both === undefined || !differences.some((name) => name.startsWith(both))) return differences;
  return [...USUAL_ENDINGS.map((ending) => both + ending).filter(isLegalName), ...differences];
}

export async function agreementOf(
  meant: Selector,
  actual: Selector,
  trials: Trials,
  expected = expectationOf(meant, actual),
): Promise<Agreement> {
  const [isMeantModelled, isActualModelled] = [await meant.isModelled(), await actual.isModelled()];
  if (!isMeantModelled && !isActualModelled) return onNames(meant, actual, trials, expected);
  // Running a model on names cannot back up a proof about that model.
  const outcome =
    expected.kind === 'same'
      ? ((await tryNames(meant, actual, [])) ?? { verdict: 'portable' as const })
      : await onNames(meant, actual, trials, expected);
  return outcome.verdict === 'unknown' ? outcome : { ...outcome, evidence: 'modelled' as const };
}

async function onNames(
  meant: Selector,
  actual: Selector,
  { topics, seed, inspiration = [meant, actual] }: Trials,
  expected: Expectation,
): Promise<Agreement> {
  const tried = new Set<string>();
  const drawn = (draws: number) => () => inspiration.flatMap((side) => side.sampleNames(draws, seed));
  // The likely names go first, so that a witness is not lost to a time-out on the many.
  const batches = [() => [...topics, ...expected.names], drawn(DRAWS.proved)];
  if (expected.kind !== 'same') batches.push(drawn(DRAWS.unproved));
  for (const batch of batches) {
    const names = [...new Set(batch())];
    const outcome = await tryNames(meant, actual, names);
    if (outcome) return outcome;
    for (const name of names) tried.add(name);
  }
  if (expected.kind === 'same' || expected.kind === 'alike') {
    return { verdict: 'portable', evidence: expected.kind === 'same' ? 'proved' : 'tested', tested: tried.size };
  }
  const doubt = expected.reason ?? "rxport's model expected them to differ, and is at fault";
  return { verdict: 'unknown', reason: `the engines agree on ${tried.size} names, but there is no proof: ${doubt}` };
}

/** `undefined` when the engines agree on all of them. */
async function tryNames(meant: Selector, actual: Selector, names: string[]): Promise<Agreement | undefined> {
  const [taken, wanted] = await Promise.all([actual.takes(names), meant.takes(names)]);
  if (wanted.status === 'rejected') throw rejection(meant, wanted);
  if (taken.status === 'rejected') return { verdict: 'rejected', reason: taken.error };
  if (taken.status === 'unknown') return unanswered(actual, taken);
  if (wanted.status === 'unknown') return unanswered(meant, wanted);
  const missed = names.find((_, index) => wanted.answers[index] && !taken.answers[index]);
  const mistaken = names.find((_, index) => taken.answers[index] && !wanted.answers[index]);
  const input = missed ?? mistaken;
  if (input === undefined) return undefined;
  const kind: Slip = missed ? 'missed' : 'mistaken';
  return { verdict: 'differs', witness: { input, kind }, ...(missed && { missed }), ...(mistaken && { mistaken }) };
}

function unanswered({ dialect }: Selector, { reason }: Unanswered): Agreement {
  return { verdict: 'unknown', reason: `${dialect.title} gave no answer: ${reason}` };
}

function rejection({ dialect, text }: Selector, { error }: Rejected): PatternError {
  const rejected = new PatternError(`${dialect.title} rejects the pattern: ${error}`, [0, text.pattern.length]);
  rejected.source = text.pattern;
  return rejected;
}
