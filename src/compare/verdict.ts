// The verdict on one pattern and one engine: the model says what to expect, and the engines say what is so.

import { carryFlags, lostFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { isPastCallLimit, pastCallLimit } from '../engines/call-limit.js';
import { CharSet } from '../pattern/char-set.js';
import type { RxportError } from '../pattern/errors.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import type { Caveat, Pattern } from '../pattern/tree.js';
import { nodesOfType } from '../pattern/walk.js';
import { charactersFor } from './alphabet.js';
import { type Duel, shrinkWitness, type Trial, tryInputs, type Witness } from './differential.js';
import { misreadings, rejectedConstruct, ruleDifferences } from './explain.js';
import { isWithin } from './inputs.js';
import { caveatsInPlay, charactersOf, type Judgement, judge, QUICK_EFFORT, sameNumbers } from './judge.js';
import { BEYOND_AUTOMATA, caveatFinding, driftNotes, engineFailed, modelFault, notProved } from './notes.js';
import { DRAWS, type Source } from './source.js';

export type Verdict = 'portable' | 'differs' | 'rejected' | 'unknown';
export type Evidence = 'proved' | 'tested';

export interface Assessment {
  /** What the engine was given: the same text, with flags carried over by meaning. */
  target: PatternText;
  verdict: Verdict;
  evidence?: Evidence;
  /** With `portable`: on how many inputs both engines were run. */
  tested?: number;
  witness?: Witness;
  findings: Finding[];
}

type Conclusion = Omit<Assessment, 'target'>;

/** What the model expects of a pair. */
interface Case {
  source: Source;
  to: Dialect;
  /** The target's reading, or why its reader rejects the text. */
  reading: Pattern | RxportError;
  characters: CharSet;
  caveats: Caveat[];
  judgement: Judgement;
}

export async function assess(source: Source, to: Dialect, given: readonly string[]): Promise<Assessment> {
  const { dialect: from, pattern } = source;
  const target = { pattern: pattern.source, flags: carryFlags(pattern.flags, from, to) };
  if (isPastCallLimit()) return { target, verdict: 'unknown', findings: [engineFailed(to, pastCallLimit())] };
  const duel = { from: source.runner, to: source.runnerFor(to, target), compare: source.settings.compare };
  let expected = examine(source, to, target, QUICK_EFFORT);
  let conclusion = await conclude(expected, duel, given);
  // The whole budget is only spent where testing finds no witness either.
  if (
    conclusion.verdict === 'unknown' &&
    conclusion.findings[0]?.code !== 'engine-failed' &&
    expected.judgement.kind === 'undecided' &&
    expected.judgement.cause === 'budget'
  ) {
    expected = examine(source, to, target, 1);
    conclusion = await conclude(expected, duel, given);
  }
  const { reading } = expected;
  const remarks = [...pattern.findings, ...(reading instanceof Error ? [] : reading.findings)];
  const firstOfItsKind = (finding: Finding): boolean =>
    remarks.find(({ message }) => message === finding.message) === finding;
  return { target, ...conclusion, findings: [...conclusion.findings, ...remarks.filter(firstOfItsKind)] };
}

function examine(source: Source, to: Dialect, target: PatternText, effort: number): Case {
  const { dialect: from, pattern, settings } = source;
  const reading = tryRead(to, target.pattern, target.flags);
  const patterns = reading instanceof Error ? [pattern] : [pattern, reading];
  const characters = charactersFor(settings.alphabet, patterns, [from, to]);
  const known = { source, to, reading, characters, caveats: [] };
  if (from.engine === to.engine) return { ...known, judgement: { kind: 'same' } };
  if (reading instanceof Error)
    return { ...known, judgement: { kind: 'undecided', cause: 'construct', reason: reading.message } };

  const caveats = patterns.flatMap((each) => caveatsInPlay(each, settings.compare, characters));
  const modelled = characters.minus(charactersOf(caveats));
  const renumbered = settings.compare === 'captures' && pattern.groupCount !== reading.groupCount;
  const judgement = judge(pattern, reading, {
    alphabet: modelled.isEmpty ? characters : modelled,
    domain: settings.alphabet.legal?.domain,
    mode: settings.mode,
    effort,
    compare: renumbered ? 'span' : settings.compare,
    groups: sameNumbers(Math.min(pattern.groupCount, reading.groupCount)),
  });
  if (!renumbered || judgement.kind === 'differs') return { ...known, caveats, judgement };
  return {
    ...known,
    caveats,
    judgement: { kind: 'undecided', cause: 'construct', reason: 'the groups are not the same' },
  };
}

async function conclude(expected: Case, duel: Duel, given: readonly string[]): Promise<Conclusion> {
  const { source, to, reading, characters, caveats, judgement } = expected;
  const { isLegal } = source;
  // The user's own inputs count whatever the alphabet, as far as both engines can be given them.
  const passable = charactersFor({ name: '', characters: CharSet.all }, [], [source.dialect, to]);
  const own = given.filter((input) => isWithin(input, passable));
  const predicted = judgement.kind === 'differs' && isLegal(judgement.input) ? [judgement.input] : [];

  let trial: Trial = await tryInputs(duel, predicted);
  const asPredicted = trial.status === 'differ';
  if (trial.status === 'agree' && own.length > 0) trial = await tryInputs(duel, own);
  const byUser = !asPredicted && trial.status === 'differ';
  const settled = caveats.length === 0 && (judgement.kind === 'same' || judgement.kind === 'alike');
  const suspects = judgement.kind === 'undecided' ? (judgement.suspects ?? []) : [];
  // A few inputs come first, so that an early witness is not lost to a time-out on the many.
  for (const draws of settled && judgement.kind === 'same' ? [DRAWS.proved] : [DRAWS.proved, DRAWS.unproved]) {
    if (trial.status !== 'agree') break;
    const drawn = source.inputs(characters, draws, reading instanceof Error || settled ? undefined : reading);
    trial = await tryInputs(duel, [...new Set([...[...suspects, ...drawn].filter(isLegal), ...own])]);
  }

  if (trial.status === 'rejected') {
    if (trial.side === 'from') throw source.rejection(trial.error);
    return { verdict: 'rejected', findings: explainRejection(expected, trial.error) };
  }
  if (trial.status === 'unknown') {
    return { verdict: 'unknown', findings: [engineFailed(trial.side === 'from' ? source.dialect : to, trial.reason)] };
  }
  if (trial.status === 'differ') {
    let { witness } = trial;
    if (asPredicted && !witness.from.matched)
      witness = (await missedMatch(expected, duel, witness.input.length)) ?? witness;
    else if (!asPredicted && !byUser) witness = await shrinkWitness(duel, witness, characters, isLegal);
    return { verdict: 'differs', witness, findings: explainDifference(expected, witness.input) };
  }
  if (!settled) return { verdict: 'unknown', findings: explainDoubt(expected, trial.count) };
  const findings = driftNotes(source.pattern, source.settings.alphabet);
  if (judgement.kind === 'alike') findings.push(notProved(BEYOND_AUTOMATA, judgement.span));
  return {
    verdict: 'portable',
    evidence: judgement.kind === 'same' ? 'proved' : 'tested',
    tested: trial.count,
    findings,
  };
}

/** A plain input that the author meant to match, and that the target misses, tells more than a stray match. */
async function missedMatch({ source, characters }: Case, duel: Duel, length: number): Promise<Witness | undefined> {
  const isPlain = (input: string): boolean => input.length === length && /^[ -~]*$/.test(input);
  const inputs = source.inputs(characters, DRAWS.proved).filter(isPlain).filter(source.isLegal).sort();
  const run = await duel.from.run(inputs);
  const matching = inputs.filter((_, index) => run.status === 'ok' && run.answers[index].matched);
  const trial = await tryInputs({ ...duel, compare: 'match' }, matching);
  return trial.status === 'differ' ? trial.witness : undefined;
}

function explainRejection({ source, to, reading }: Case, error: string): Finding[] {
  const own: Finding = { code: 'engine-rejects', severity: 'error', message: `${to.title} says: ${error}` };
  if (!(reading instanceof Error)) return [{ ...own, span: [0, source.pattern.source.length] }];
  return [...flagFindings(source, to), rejectedConstruct(source, to, reading), own];
}

function explainDifference(expected: Case, input: string): Finding[] {
  const { source, to, reading, caveats, judgement } = expected;
  if (reading instanceof Error) return [modelFault(`${to.title} takes a pattern that rxport holds invalid there`)];
  const { pattern, settings } = source;
  const present = CharSet.fromText(input);
  const characters = expected.characters.union(present);
  const target = { dialect: to, pattern: reading };
  const quirks = [pattern, reading]
    .flatMap((each) => caveatsInPlay(each, settings.compare, characters))
    .filter((caveat) => caveat.characters.overlaps(present) || caveat.characters.equals(CharSet.all))
    .map((caveat) => caveatFinding(caveat, 'error'));
  const isProvedSame = judgement.kind === 'same' || judgement.kind === 'alike';
  if (isProvedSame && isWithin(input, expected.characters)) {
    if (quirks.length > 0) return quirks;
    if (present.overlaps(pattern.drift.union(reading.drift))) {
      return [
        {
          code: 'unicode-drift',
          severity: 'error',
          message: 'the pattern names a character that the Unicode versions of the engines treat differently',
        },
      ];
    }
    if (caveats.length === 0) return [modelFault('it expected the two to agree')];
  }
  const causes = [...flagFindings(source, to), ...unitFindings(expected, input), ...groupFindings(expected)];
  const misread = misreadings(source, target, characters, input);
  const certain =
    causes.length > 0 ? misread.slice(0, 2).map((each): Finding => ({ ...each, severity: 'warning' })) : misread;
  const findings = [...causes, ...certain];
  if (findings.length === 0) findings.push(...ruleDifferences(source, target, settings.compare, characters), ...quirks);
  if (findings.length > 0) return findings;
  return [
    {
      code: 'syntax',
      severity: 'error',
      message: `${to.title} reads the pattern another way`,
      span: [0, pattern.source.length],
    },
  ];
}

function explainDoubt({ source, to, reading, characters, caveats, judgement }: Case, count: number): Finding[] {
  if (reading instanceof Error) {
    if (reading.code !== 'invalid-pattern')
      return [{ code: reading.code, severity: 'warning', message: reading.message }];
    return [modelFault(`${to.title} takes a pattern that rxport holds invalid there`)];
  }
  const findings = caveats.map((caveat) => caveatFinding(caveat, 'warning'));
  if (judgement.kind === 'differs' && caveats.length === 0 && source.isLegal(judgement.input)) {
    findings.push(modelFault(`it expected the two to differ on ${JSON.stringify(judgement.input)}`));
  }
  const reason = judgement.kind === 'undecided' ? `, but there is no proof: ${judgement.reason}` : '';
  const span = judgement.kind === 'undecided' ? judgement.span : undefined;
  findings.push({
    code: 'undecided',
    severity: 'warning',
    message: `the engines agree on ${count} inputs${reason}`,
    ...(span && { span }),
  });
  return [...findings, ...misreadings(source, { dialect: to, pattern: reading }, characters)];
}

function flagFindings({ dialect: from, pattern }: Source, to: Dialect): Finding[] {
  return lostFlags(pattern.flags, from, to).map((flag) => ({
    code: 'flag-lost',
    severity: 'error',
    message: `${to.title} has no flag for what ${from.title}'s ${flag} does`,
  }));
}

function unitFindings({ source, reading }: Case, input: string): Finding[] {
  const splitting = [source.pattern, reading].find(
    (each) => !(each instanceof Error) && each.rules.unit === 'codeUnit',
  );
  if (!splitting || splitting instanceof Error || input.length === [...input].length) return [];
  const span = nodesOfType(splitting.root, 'chars').find((node) => node.set.has(0xd83d))?.span;
  const message = 'without the flag u, JavaScript takes an astral character, such as an emoji, for two characters';
  return [{ code: 'code-units', severity: 'error', message, span: span ?? [0, source.pattern.source.length] }];
}

function groupFindings({ source, to, reading }: Case): Finding[] {
  const { pattern, settings, dialect } = source;
  if (reading instanceof Error || settings.compare !== 'captures' || reading.groupCount === pattern.groupCount)
    return [];
  const [fewer, more] = [pattern, reading]
    .sort((a, b) => a.groupCount - b.groupCount)
    .map(({ root }) => nodesOfType(root, 'capture'));
  const extra = more.find((group) => !fewer.some((other) => other.span?.[0] === group.span?.[0]));
  const message = `the number of groups that capture is ${pattern.groupCount} in ${dialect.title}, but ${reading.groupCount} in ${to.title}`;
  return [{ code: 'group-numbers', severity: 'error', message, span: extra?.span }];
}
