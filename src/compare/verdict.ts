// `check`'s verdict on one pattern and one target: the conclusion, with its plainest witness and the causes.

import { carryFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { isPastCallLimit, pastCallLimit } from '../engines/call-limit.js';
import { CharSet } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { distinctBy } from '../pattern/maps.js';
import { CHARACTERS_WITHIN, REACHES, type Reach, rarity, reachOf } from '../pattern/reach.js';
import { isStepped, type PatternText, startsAnywhere } from '../pattern/settings.js';
import { membersOf, rowsOf } from '../syntax/dialect.js';
import { charactersFor, restricted } from './alphabet.js';
import { localeNotes } from './bytes/note.js';
import { callNotes, flagsForCall } from './calls.js';
import { type Conclusion, conclude, type Evidence, type Verdict } from './conclude.js';
import { explainDifference, explainRejection, explainUnknown } from './diagnosis.js';
import { tryInputs, type Witness } from './differential.js';
import { blameModes, lineNotes, towards } from './hosts.js';
import { isWithin } from './inputs.js';
import { QUICK_EFFORT } from './judge.js';
import { absences, withEvidence } from './modelled.js';
import { driftNotes, engineFailed, notProved } from './notes.js';
import { isSettled, type Pair, pairOf, predict } from './pair.js';
import { judgeNotes, withReleaseWarnings } from './releases.js';
import { DRAWS, type Source } from './source.js';

export type { Evidence, Verdict };

export interface Assessment {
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

export const WORST_FIRST: readonly Verdict[] = ['rejected', 'differs', 'unknown', 'portable'];

export async function assess(own: Source, to: Dialect, given: readonly string[]): Promise<Assessment> {
  const source = towards(own, to);
  const found = await (to.members && rowsOf(to)[0] === to ? onStandard : onEngine)(source, to, given);
  const { witness, cause } = found.witness ? await blameModes(source, to, found.target, found.witness) : {};
  const findings = cause ? [{ ...cause, reach: found.reach }, ...besidesModes(found.findings)] : found.findings;
  const assessment = { ...found, ...(witness && { witness }), findings };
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
  const { target, verdict } = worst;
  const reading = tryRead(to, target.pattern, target.flags);
  const outside = reading instanceof Error ? [] : reading.findings.filter(({ code }) => code === 'posix-undefined');
  const errors = distinctBy(outside, ({ message }) => message);
  if (errors.length === 0 || verdict === 'differs' || verdict === 'rejected') return worst;
  return { target, verdict: 'rejected', findings: errors.map((finding) => ({ ...finding, severity: 'error' })) };
}

async function onEngine(source: Source, to: Dialect, given: readonly string[]): Promise<Assessment> {
  const { dialect: from, pattern } = source;
  const flags = flagsForCall(carryFlags(pattern.flags, from, to), to, source.settings.mode);
  const target = { pattern: pattern.source, flags };
  if (isPastCallLimit()) return { target, verdict: 'unknown', findings: [engineFailed(to, pastCallLimit())] };
  // The user's own inputs count whatever the alphabet, as far as both engines can be given them.
  const passable = charactersFor({ name: '', characters: CharSet.all }, [], [from, to]);
  const own = given.filter((input) => isWithin(input, passable));
  const pair = pairOf(source, to, target);
  const conclusion = await conclude(pair, { given: own });
  const judges = [...(await judgeNotes(from, source.runner.text)), ...(await judgeNotes(to, target))];
  const found = await explained(source, pair, target, conclusion, own, judges);
  const { reading } = pair;
  const remarks = [...pattern.findings, ...(reading instanceof Error ? [] : reading.findings)];
  const distinct = distinctBy(remarks, ({ message }) => message);
  const notes = withReleaseWarnings(pair, target, found.verdict, distinct);
  return { target, ...found, findings: [...found.findings, ...notes, ...judges] };
}

async function explained(
  source: Source,
  pair: Pair,
  text: PatternText,
  conclusion: Conclusion,
  own: readonly string[],
  judges: readonly Finding[],
): Promise<Omit<Assessment, 'target'>> {
  const { verdict, prediction, tried } = conclusion;
  const [from, to] = pair.dialects;
  const expected = { ...pair, ...prediction, source, to };
  if (verdict === 'rejected') return { verdict, findings: explainRejection(expected, conclusion.error) };
  if (verdict === 'unknown') {
    const { failure } = conclusion;
    if (failure) return { verdict, findings: [engineFailed(failure.dialect, failure.reason)] };
    const isModelled = [...judges, ...(await absences([from, to], 'warning'))].some(({ code }) => code === 'modelled');
    return { verdict, findings: explainUnknown(expected, tried.length, isModelled) };
  }
  const { pattern, settings } = source;
  if (verdict === 'differs') {
    let witness = await tellingWitness(pair, conclusion);
    // The question is asked again of each plainer kind of input, the plainest first.
    for (const reach of REACHES.slice(0, rarity(reachOf(witness.input)))) {
      const narrower = restricted(settings.alphabet, CHARACTERS_WITHIN[reach], reach);
      const given = own.filter((input) => reachOf(input) === reach);
      if (given.length === 0 && narrower.characters.isEmpty) continue;
      const plainer = { ...pairOf(source, to, text, narrower), to: pair.to };
      const quick = predict(plainer, QUICK_EFFORT);
      if (given.length === 0 && isSettled(quick)) continue;
      const again = await conclude(plainer, { prediction: quick, given });
      if (again.verdict !== 'differs') continue;
      witness = await tellingWitness(plainer, again);
      break;
    }
    // A class that differs elsewhere must not be blamed for how the engines step on this input.
    const present = restricted(settings.alphabet, CharSet.fromText(witness.input), 'witness');
    const { judgement } = isStepped(pair.mode) ? predict(pairOf(source, to, text, present), QUICK_EFFORT) : prediction;
    if (to.runOptions?.bytes) witness = { ...witness, bytes: true };
    return {
      verdict,
      reach: reachOf(witness.input),
      witness,
      findings: explainDifference(expected, witness, judgement),
    };
  }
  const { judgement } = prediction;
  const findings = [
    ...driftNotes(pattern, settings.alphabet),
    ...lineNotes(source, to),
    ...callNotes(from, to, settings.mode),
    ...localeNotes(to, text, settings, pair.characters),
    ...(judgement.kind === 'alike' ? [notProved(judgement.reason, judgement.span)] : []),
  ];
  return { verdict, evidence: conclusion.evidence, tested: tried.length, findings };
}

/** A plain input that the author meant to match, and that the target misses, tells more than a predicted stray match. */
async function tellingWitness(
  pair: Pair,
  { witness, prediction }: Conclusion & { verdict: 'differs' },
): Promise<Witness> {
  const { judgement } = prediction;
  if (
    witness.from.matched ||
    startsAnywhere(pair.mode) ||
    judgement.kind !== 'differs' ||
    judgement.input !== witness.input
  )
    return witness;
  const isPlain = (input: string): boolean =>
    input.length === witness.input.length && /^[ -~]*$/.test(input) && pair.alphabet.legal?.test(input) !== false;
  const inputs = pair.draw(DRAWS.proved, true).filter(isPlain).sort();
  const run = await pair.from.run(inputs);
  const matching = inputs.filter((_, index) => run.status === 'ok' && run.answers[index].matched);
  const trial = await tryInputs({ ...pair, compare: 'match' }, matching);
  return trial.status === 'differ' ? trial.witness : witness;
}
