// The verdict on one pattern and one engine: the model says what to expect, and the engines say what is so.

import { carryFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { isPastCallLimit, pastCallLimit } from '../engines/call-limit.js';
import { CharSet } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { CHARACTERS_WITHIN, REACHES, type Reach, rarity, reachOf } from '../pattern/reach.js';
import type { PatternText } from '../pattern/settings.js';
import { membersOf, rowsOf } from '../syntax/dialect.js';
import { charactersFor, restricted } from './alphabet.js';
import { localeNotes } from './bytes/note.js';
import { type Case, examine } from './case.js';
import { explainDifference, explainRejection, explainUnknown } from './diagnosis.js';
import { type EnginePair, shrinkWitness, type Trial, tryInputs, type Witness } from './differential.js';
import { blameModes, lineNotes, towards } from './hosts.js';
import { isWithin } from './inputs.js';
import { QUICK_EFFORT } from './judge.js';
import { withEvidence } from './modelled.js';
import { BEYOND_AUTOMATA, driftNotes, engineFailed, notProved } from './notes.js';
import { DRAWS, type Source } from './source.js';

export type Verdict = 'portable' | 'differs' | 'rejected' | 'unknown';
/** `modelled`: an engine is absent, so rxport's model of it was asked. */
export type Evidence = 'proved' | 'tested' | 'modelled';

export interface Assessment {
  /** The target's profile, where it has one. */
  profile?: string;
  /** What the engine was given: the same text, with flags carried over by meaning. */
  target: PatternText;
  verdict: Verdict;
  evidence?: Evidence;
  /** With `portable`: on how many inputs both engines were run. */
  tested?: number;
  /** With `differs`: the plainest kind of input that shows it. The witness is of that kind. */
  reach?: Reach;
  witness?: Witness;
  findings: Finding[];
}

type Conclusion = Omit<Assessment, 'target'>;

export const WORST_FIRST: readonly Verdict[] = ['rejected', 'differs', 'unknown', 'portable'];

export async function assess(own: Source, to: Dialect, given: readonly string[]): Promise<Assessment> {
  const source = towards(own, to);
  const found = await (to.members && rowsOf(to)[0] === to ? onStandard : onEngine)(source, to, given);
  const { witness, cause } = found.witness ? await blameModes(source, to, found.target, found.witness) : {};
  const findings = cause ? [{ ...cause, reach: found.reach }, ...besidesModes(found.findings)] : found.findings;
  const assessment = { ...(to.profile && { profile: to.profile }), ...found, ...(witness && { witness }), findings };
  return withEvidence(assessment, [source.dialect, to]);
}

/** Where no construct was at fault, the whole pattern was blamed. The others may tell on other inputs. */
function besidesModes(findings: Finding[]): Finding[] {
  return findings
    .filter(({ code }) => code !== 'syntax')
    .map((each) => (each.severity === 'error' ? { ...each, severity: 'warning' } : each));
}

/** One row for a standard: each of its engines must agree, and the text must be one that it defines. */
async function onStandard(source: Source, to: Dialect, given: readonly string[]): Promise<Assessment> {
  const all: Assessment[] = [];
  for (const member of membersOf(to)) all.push(await onEngine(source, member, given));
  const [worst] = all.sort((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict));
  const { target, verdict, findings } = worst;
  const reading = tryRead(to, target.pattern, target.flags);
  const outside = reading instanceof Error ? [] : reading.findings.filter(({ code }) => code === 'posix-undefined');
  const errors = findings.filter(({ message }) => outside.some((finding) => finding.message === message));
  if (errors.length === 0 || verdict === 'differs' || verdict === 'rejected') return worst;
  return { target, verdict: 'rejected', findings: errors.map((finding) => ({ ...finding, severity: 'error' })) };
}

async function onEngine(source: Source, to: Dialect, given: readonly string[]): Promise<Assessment> {
  const { dialect: from, pattern } = source;
  const target = { pattern: pattern.source, flags: carryFlags(pattern.flags, from, to) };
  if (isPastCallLimit()) return { target, verdict: 'unknown', findings: [engineFailed(to, pastCallLimit())] };
  const enginePair = { from: source.runner, to: source.runnerFor(to, target), compare: source.settings.compare };
  // The user's own inputs count whatever the alphabet, as far as both engines can be given them.
  const passable = charactersFor({ name: '', characters: CharSet.all }, [], [from, to]);
  const own = given.filter((input) => isWithin(input, passable));
  const { expected, trial } = await investigate(examine(source, to, target, QUICK_EFFORT), enginePair, own);
  const conclusion = conclude(
    expected,
    trial.status === 'differ'
      ? { ...trial, witness: await plainestWitness(expected, enginePair, trial.witness, own) }
      : trial,
  );
  const { reading } = expected;
  const remarks = [...pattern.findings, ...(reading instanceof Error ? [] : reading.findings)];
  const firstOfItsKind = (finding: Finding): boolean =>
    remarks.find(({ message }) => message === finding.message) === finding;
  return { target, ...conclusion, findings: [...conclusion.findings, ...remarks.filter(firstOfItsKind)] };
}

/** `quick` is what the model expects on a share of its budget. */
async function investigate(
  quick: Case,
  enginePair: EnginePair,
  own: readonly string[],
): Promise<{ expected: Case; trial: Trial }> {
  const trial = await tryOut(quick, enginePair, own);
  // The whole budget is only spent where testing finds no witness either.
  const isOpen = trial.status === 'agree' && quick.judgement.kind === 'undecided' && quick.judgement.cause === 'budget';
  if (!isOpen) return { expected: quick, trial };
  const expected = examine(quick.source, quick.to, enginePair.to.text, 1, quick.alphabet);
  return { expected, trial: await tryOut(expected, enginePair, own) };
}

/** Asks again of each plainer kind of input, the plainest first. */
async function plainestWitness(
  { source, to, alphabet }: Case,
  enginePair: EnginePair,
  witness: Witness,
  own: readonly string[],
): Promise<Witness> {
  for (const reach of REACHES.slice(0, rarity(reachOf(witness.input)))) {
    const narrower = restricted(alphabet, CHARACTERS_WITHIN[reach], reach);
    const given = own.filter((input) => reachOf(input) === reach);
    if (given.length === 0 && narrower.characters.isEmpty) continue;
    const quick = examine(source, to, enginePair.to.text, QUICK_EFFORT, narrower);
    if (given.length === 0 && isSettled(quick)) continue;
    const { trial } = await investigate(quick, enginePair, given);
    if (trial.status === 'differ') return trial.witness;
  }
  return witness;
}

function isSettled({ caveats, judgement }: Case): boolean {
  return caveats.length === 0 && (judgement.kind === 'same' || judgement.kind === 'alike');
}

/** Runs the input that the model predicts, the user's own, and generated ones, until the engines part. */
async function tryOut(expected: Case, enginePair: EnginePair, own: readonly string[]): Promise<Trial> {
  const { source, reading, alphabet, characters, judgement } = expected;
  const { isLegal } = source;
  const predicted = judgement.kind === 'differs' && isLegal(judgement.input) ? [judgement.input] : [];
  let trial = await tryInputs(enginePair, predicted);
  if (trial.status === 'differ' && !trial.witness.from.matched)
    return {
      ...trial,
      witness: (await missedMatch(expected, enginePair, trial.witness.input.length)) ?? trial.witness,
    };
  if (trial.status === 'agree' && own.length > 0) trial = await tryInputs(enginePair, own);
  if (trial.status !== 'agree') return trial;

  const settled = isSettled(expected);
  const suspects = judgement.kind === 'undecided' ? (judgement.suspects ?? []) : [];
  // A few inputs come first, so that an early witness is not lost to a time-out on the many.
  for (const draws of settled && judgement.kind === 'same' ? [DRAWS.proved] : [DRAWS.proved, DRAWS.unproved]) {
    if (trial.status !== 'agree') break;
    const drawn = source.inputs(characters, draws, reading instanceof Error || settled ? undefined : reading, alphabet);
    trial = await tryInputs(enginePair, [...new Set([...[...suspects, ...drawn].filter(isLegal), ...own])]);
  }
  if (trial.status !== 'differ') return trial;
  return { ...trial, witness: await shrinkWitness(enginePair, trial.witness, characters, isLegal) };
}

function conclude(expected: Case, trial: Trial): Conclusion {
  const { source, to, judgement } = expected;
  if (trial.status === 'rejected') {
    if (trial.side === 'from') throw source.rejection(trial.error);
    return { verdict: 'rejected', findings: explainRejection(expected, trial.error) };
  }
  if (trial.status === 'unknown') {
    return { verdict: 'unknown', findings: [engineFailed(trial.side === 'from' ? source.dialect : to, trial.reason)] };
  }
  if (trial.status === 'differ') {
    const witness: Witness = to.runOptions?.bytes ? { ...trial.witness, bytes: true } : trial.witness;
    const { input } = witness;
    return { verdict: 'differs', reach: reachOf(input), witness, findings: explainDifference(expected, input) };
  }
  if (!isSettled(expected)) return { verdict: 'unknown', findings: explainUnknown(expected, trial.count) };
  const findings = [
    ...driftNotes(source.pattern, source.settings.alphabet),
    ...lineNotes(source, to),
    ...localeNotes(
      to,
      { pattern: source.pattern.source, flags: carryFlags(source.pattern.flags, source.dialect, to) },
      source.settings,
      expected.characters,
    ),
  ];
  if (judgement.kind === 'alike') findings.push(notProved(BEYOND_AUTOMATA, judgement.span));
  return {
    verdict: 'portable',
    evidence: judgement.kind === 'same' ? 'proved' : 'tested',
    tested: trial.count,
    findings,
  };
}

/** A plain input that the author meant to match, and that the target misses, tells more than a stray match. */
async function missedMatch(
  { source, characters }: Case,
  enginePair: EnginePair,
  length: number,
): Promise<Witness | undefined> {
  const isPlain = (input: string): boolean => input.length === length && /^[ -~]*$/.test(input);
  const inputs = source.inputs(characters, DRAWS.proved).filter(isPlain).filter(source.isLegal).sort();
  const run = await enginePair.from.run(inputs);
  const matching = inputs.filter((_, index) => run.status === 'ok' && run.answers[index].matched);
  const trial = await tryInputs({ ...enginePair, compare: 'match' }, matching);
  return trial.status === 'differ' ? trial.witness : undefined;
}
