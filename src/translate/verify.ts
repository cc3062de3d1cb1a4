// Holds a written translation against its source: read back, judged on the models, run on the engines.

import { charactersFor } from '../compare/alphabet.js';
import type { Decision, Question } from '../compare/automata/types.js';
import { type EnginePair, tryInputs, type Witness } from '../compare/differential.js';
import { caveatsInPlay, haveSameShape, type Judgement, judge, QUICK_EFFORT } from '../compare/judge.js';
import { BEYOND_AUTOMATA, caveatFinding, engineFailed, modelFault, notProved } from '../compare/notes.js';
import { DRAWS } from '../compare/source.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { membersOf } from '../dialects/registry.js';
import { ahead, sequence } from '../pattern/build.js';
import { ASTRAL, CharSet } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { sameShape } from '../pattern/shape.js';
import type { Pattern } from '../pattern/tree.js';
import { isFrownedOn } from '../syntax/write/context.js';
import type { Candidate } from './candidates.js';
import { type Exception, needsOneOf, priceOf } from './exceptions.js';
import type { Job } from './job.js';

export interface Draft extends PatternText {
  /** The target's number for each of the source's groups; 0 for one that is gone. */
  groups: number[];
  /** It is this group, not the whole match, that stands for the source's match. */
  matchGroup?: number;
}

/** A draft that the models agree with. */
interface Accepted {
  draft: Draft;
  readings: Pattern[];
  /** The inputs that it holds for. */
  characters: CharSet;
  exceptions: Exception[];
  /** Why it is not proved, where it is not. */
  unproved?: Finding;
}

export interface Verified extends Accepted {
  tested: number;
}

export interface DraftFault {
  finding: Finding;
  /** `unknown`: an engine or a budget gave out, so a translation may well exist. */
  kind: 'invalid' | 'caveat' | 'differs' | 'undecided' | 'unknown';
  /** The text says what the candidate's tree says, so no other spelling of that tree can do better. */
  againstTree?: boolean;
  /** The budget ran out. The draft would have to hold on these characters at least. */
  open?: { characters: CharSet; againstTree: boolean };
}

/** Of the automata's budget, before the engines are asked whether a guess is worth more. */
const FIRST_EFFORT = 0.05;

/** The draft with the number of inputs on which every engine agreed with the source's, or what speaks against it. */
export async function verify(job: Job, draft: Draft, candidate: Candidate): Promise<Verified | DraftFault> {
  let accepted = onTheModels(job, draft, candidate, FIRST_EFFORT);
  if ('finding' in accepted && accepted.open) {
    const { characters, againstTree } = accepted.open;
    const input = await refutingInput(job, draft, characters);
    if (input !== undefined) return { ...differsOn(input), againstTree };
    accepted = onTheModels(job, draft, candidate, 1);
  }
  if ('finding' in accepted) return accepted;
  const tested = await onTheEngines(job, accepted);
  return typeof tested === 'number' ? { ...accepted, tested } : tested;
}

/** For a part of a pattern, which the source's engine cannot be asked about. Whoever calls it runs the whole. */
export async function prove(job: Job, draft: Draft, candidate: Candidate): Promise<Verified | DraftFault> {
  const accepted = onTheModels(job, draft, candidate, 1);
  return 'finding' in accepted ? accepted : { ...accepted, tested: 0 };
}

/** `a(b)c` as `a\K(b)(?=c)`, whose match is just what the group holds. */
function matchingOnly(group: number, reading: Pattern): Pattern | undefined {
  const items = reading.root.type === 'sequence' ? reading.root.items : [reading.root];
  const at = items.findIndex((item) => item.type === 'capture' && item.index === group);
  if (at < 0) return undefined;
  const root = sequence([...items.slice(0, at), { type: 'keep' }, items[at], ahead(sequence(items.slice(at + 1)))]);
  return { ...reading, root };
}

function onTheModels(job: Job, draft: Draft, candidate: Candidate, effort: number): Accepted | DraftFault {
  const { source, to, settings } = job;
  const readings: Pattern[] = [];
  for (const member of membersOf(to)) {
    const reading = tryRead(member, draft.pattern, draft.flags);
    if (reading instanceof Error)
      return fault('invalid', 'target-limit', `${member.title} would not take the translation: ${reading.message}`);
    if (to.members && isFrownedOn(reading)) return fault('invalid', 'posix-undefined', reading.findings[0].message);
    const meant = draft.matchGroup ? matchingOnly(draft.matchGroup, reading) : reading;
    if (!meant) return fault('undecided', 'undecided', 'the group for the match stands inside another construct');
    readings.push(meant);
  }
  const all = charactersFor(settings.alphabet, [job.pattern, ...readings], [source.dialect, to]).intersect(
    job.characters,
  );
  const required: Exception[] = [];
  for (const pattern of [job.pattern, ...readings]) {
    for (const caveat of caveatsInPlay(pattern, settings.compare, all)) {
      const span = pattern === job.pattern ? caveat.span : undefined;
      const characters = priceOf(caveat, settings, pattern === job.pattern);
      if (!characters) return { kind: 'caveat', finding: { ...caveatFinding(caveat, 'error'), span } };
      if (!characters.isEmpty) required.push({ characters, reason: caveat.message, span });
    }
  }

  // An exception is taken on only when the translation fails without it.
  const optional = settings.strict ? [] : optionalExceptions(job, candidate, all);
  let exceptions = required;
  for (;;) {
    const characters = all.minus(CharSet.unionOf(exceptions.map((exception) => exception.characters)));
    const sure = !candidate.exception || exceptions.includes(candidate.exception);
    const question = { alphabet: characters, groups: draft.groups, effort };
    const found = readings.map((reading) => judgeOne(job, reading, question, sure ? candidate : undefined));
    const against = found.find((each) => each.kind === 'differs') ?? found.find((each) => each.kind === 'undecided');
    if (!against) {
      const unproved = found.find((each) => each.kind === 'tested')?.note;
      return emptyPromise(job, exceptions) ?? { draft, readings, characters, exceptions, unproved };
    }
    const shown = against.kind === 'differs' ? CharSet.fromText(against.input) : CharSet.all;
    const readsAsTree = (alphabet: CharSet): boolean =>
      readings.every((reading) => sameShape(candidate.root, reading.root, { alphabet, groups: draft.groups }));
    if (effort < 1 && against.kind === 'undecided' && against.cause === 'budget') {
      const surely = characters.minus(CharSet.unionOf(optional.map((exception) => exception.characters)));
      const open = { characters: surely.minus(ASTRAL), againstTree: readsAsTree(surely.minus(ASTRAL)) };
      return { ...faultOf(against), open };
    }
    const next = optional.find((exception) => !exceptions.includes(exception) && exception.characters.overlaps(shown));
    if (next) {
      exceptions = [...exceptions, next];
      continue;
    }
    const splitsPairs = readings.some(({ rules }) => rules.unit === 'codeUnit') && shown.overlaps(ASTRAL);
    return { ...faultOf(against), againstTree: !splitsPairs && readsAsTree(characters) };
  }
}

/** A translation that holds only on inputs that the source cannot match is none. */
function emptyPromise({ pattern }: Job, exceptions: readonly Exception[]): DraftFault | undefined {
  const needed = exceptions.find(({ characters }) => needsOneOf(pattern.root, characters));
  if (!needed) return undefined;
  const message = `every match holds a character that the translation would have to leave out: ${needed.reason}`;
  return fault('differs', 'no-equivalent', message);
}

function faultOf(decision: Exclude<Decision, { kind: 'same' }>): DraftFault {
  if (decision.kind === 'differs') return differsOn(decision.input);
  const kind = decision.cause === 'budget' ? 'unknown' : 'undecided';
  return fault(kind, 'undecided', `no translation could be proved: ${decision.reason}`);
}

function differsOn(input: string): DraftFault {
  return fault('differs', 'no-equivalent', `the nearest spelling differs on ${JSON.stringify(input)}`);
}

function optionalExceptions({ pattern }: Job, { exception }: Candidate, characters: CharSet): Exception[] {
  const reason = 'without the flag u, JavaScript takes each of them for two characters';
  const astral =
    pattern.rules.unit === 'codeUnit' && characters.overlaps(ASTRAL) ? [{ characters: ASTRAL, reason }] : [];
  return exception ? [exception, ...astral] : astral;
}

type Standing = Exclude<Judgement, { kind: 'alike' }> | { kind: 'tested'; note: Finding };

function judgeOne(
  job: Job,
  reading: Pattern,
  asked: Pick<Question, 'alphabet' | 'groups' | 'effort'>,
  candidate?: Candidate,
): Standing {
  const { compare, mode, everyStart } = job.settings;
  const question: Question = { ...asked, compare, mode, everyStart };
  const meant = candidate?.exactUnder && { root: candidate.root, rules: candidate.exactUnder };
  const readsAsMeant = meant !== undefined && haveSameShape(meant, reading, question);
  const judgement = judge(job.pattern, reading, readsAsMeant ? { ...question, effort: QUICK_EFFORT } : question);
  if (judgement.kind === 'alike') return { kind: 'tested', note: notProved(BEYOND_AUTOMATA, judgement.span) };
  if (judgement.kind !== 'undecided' || !readsAsMeant) return judgement;
  return { kind: 'tested', note: notProved(judgement.reason, judgement.span) };
}

function enginePairOf({ source, settings }: Job, member: Dialect, draft: Draft): EnginePair {
  return {
    from: source.runner,
    to: source.runnerFor(member, draft),
    compare: settings.compare,
    groups: draft.groups,
    matchGroup: draft.matchGroup,
  };
}

async function refutingInput(job: Job, draft: Draft, characters: CharSet): Promise<string | undefined> {
  const inputs = job.source.inputs(characters, DRAWS.proved, undefined, job.settings.alphabet);
  const trial = await tryInputs(enginePairOf(job, membersOf(job.to)[0], draft), inputs);
  return trial.status === 'differ' ? trial.witness.input : undefined;
}

async function onTheEngines(job: Job, accepted: Accepted): Promise<number | DraftFault> {
  const { source, settings } = job;
  const { draft, readings, characters, unproved } = accepted;
  const inputs = unproved
    ? source.inputs(characters, DRAWS.unproved, readings[0], settings.alphabet)
    : source.inputs(characters, DRAWS.proved, undefined, settings.alphabet);
  for (const member of membersOf(job.to)) {
    const trial = await tryInputs(enginePairOf(job, member, draft), inputs);
    if (trial.status === 'differ') return disagreement(member, draft, trial.witness);
    if (trial.status === 'unknown') {
      return { kind: 'unknown', finding: engineFailed(trial.side === 'from' ? source.dialect : member, trial.reason) };
    }
    if (trial.status !== 'rejected') continue;
    if (trial.side === 'from') throw source.rejection(trial.error);
    return fault('invalid', 'target-limit', `${member.title} rejects the translation: ${trial.error}`);
  }
  return inputs.length;
}

function disagreement(member: Dialect, { pattern }: Draft, { input }: Witness): DraftFault {
  const what = `on ${member.title}, ${JSON.stringify(pattern)} differs from the source on ${JSON.stringify(input)}`;
  return { kind: 'differs', finding: modelFault(what) };
}

function fault(kind: DraftFault['kind'], code: string, message: string): DraftFault {
  return { kind, finding: { code, severity: 'error', message } };
}
