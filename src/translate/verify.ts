// Holds a written translation against its source, and finds the exceptions that it needs: `.` from JavaScript
// without the flag u is `[^\n\r\u2028\u2029]` elsewhere, except on astral characters.

import { charactersFor } from '../compare/alphabet.js';
import type { Undecided } from '../compare/automata/types.js';
import { SEARCH_START } from '../compare/calls.js';
import { whoSplits } from '../compare/code-units.js';
import { byModels, type Conclusion, conclude } from '../compare/conclude.js';
import { runAlike } from '../compare/hosts.js';
import { caveatsInPlay } from '../compare/judge.js';
import { caveatFinding, engineFailed, modelFault, notProved } from '../compare/notes.js';
import { isSettled, type Pair, predict } from '../compare/pair.js';
import { DRAWS } from '../compare/source.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { membersOf } from '../dialects/registry.js';
import { ahead, sequence } from '../pattern/build.js';
import { ASTRAL, CharSet } from '../pattern/char-set.js';
import type { Code } from '../pattern/codes.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { sameShape } from '../pattern/shape.js';
import type { MatchRules, Pattern } from '../pattern/tree.js';
import { isFrownedOn } from '../syntax/write/context.js';
import type { Candidate } from './candidate.js';
import { type Exception, needsOneOf, priceOf } from './exceptions.js';
import type { Job } from './job.js';

export interface Draft extends PatternText {
  /** The target's number for each of the source's groups; 0 for one that is gone. */
  groups: number[];
  /** It is this group, not the whole match, that stands for the source's match. */
  matchGroup?: number;
}

export interface Verified {
  draft: Draft;
  readings: Pattern[];
  /** The inputs that it holds for. */
  characters: CharSet;
  exceptions: Exception[];
  /** Why it is not proved, where it is not. */
  unproved?: Finding;
  firstMatchOnly?: Finding;
  tested: number;
}

export interface DraftFault {
  finding: Finding;
  /** `unknown`: an engine or a budget gave out, so a translation may well exist. */
  kind: 'invalid' | 'caveat' | 'differs' | 'undecided' | 'unknown';
  /** The text says what the candidate's tree says, so no other spelling of that tree can do better. */
  againstTree?: boolean;
  /** An input on which it differs from the source. */
  input?: string;
}

/** Of the automata's budget, before the engines are asked whether a guess is worth more. */
const FIRST_EFFORT = 0.05;

/** The draft with the number of inputs on which every engine agreed with the source's, or what speaks against it. */
export function verify(job: Job, draft: Draft, candidate: Candidate): Promise<Verified | DraftFault> {
  return hold(job, draft, candidate, (pair) =>
    conclude(pair, { prediction: predict(pair, FIRST_EFFORT), needsProof: true }),
  );
}

/** For a part of a pattern, which the source's engine cannot be asked about. Whoever calls it runs the whole. */
export function prove(job: Job, draft: Draft, candidate: Candidate): Promise<Verified | DraftFault> {
  return hold(job, draft, candidate, async (pair) => byModels(predict(pair)));
}

/** `a(b)c` as `a\K(b)(?=c)`, whose match is just what the group holds. */
function matchingOnly(group: number, reading: Pattern): Pattern | undefined {
  const items = reading.root.type === 'sequence' ? reading.root.items : [reading.root];
  const at = items.findIndex((item) => item.type === 'capture' && item.index === group);
  if (at < 0) return undefined;
  const root = sequence([...items.slice(0, at), { type: 'keep' }, items[at], ahead(sequence(items.slice(at + 1)))]);
  return { ...reading, root };
}

async function hold(
  job: Job,
  written: Draft,
  candidate: Candidate,
  judge: (pair: Pair) => Promise<Conclusion>,
): Promise<Verified | DraftFault> {
  const { source, to, settings, stickyFlag = '' } = job;
  const draft = written.flags.includes(stickyFlag) ? written : { ...written, flags: written.flags + stickyFlag };
  const members = membersOf(to);
  const readings: Pattern[] = [];
  for (const member of members) {
    const reading = tryRead(member, draft.pattern, draft.flags);
    if (reading instanceof Error)
      return fault('invalid', 'target-limit', `${member.title} would not accept the translation: ${reading.message}`);
    if (to.members && isFrownedOn(reading)) return fault('invalid', 'posix-undefined', reading.findings[0].message);
    const meant = draft.matchGroup ? matchingOnly(draft.matchGroup, reading) : reading;
    if (!meant) return fault('undecided', 'undecided', 'the group for the match stands inside another construct');
    readings.push(meant);
  }
  const all = charactersFor(settings.alphabet, [job.pattern, ...readings], [source.dialect, to]).intersect(
    job.characters,
  );
  const required: Exception[] = [];
  for (const pattern of isIdentical(job, draft) ? [] : [job.pattern, ...readings]) {
    for (const caveat of caveatsInPlay(pattern, settings.compare, all)) {
      if (caveat.cause && candidate.exactUnder && candidate.follows?.includes(caveat.cause)) continue;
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
    const isExact = candidate.exactUnder && (!candidate.exception || exceptions.includes(candidate.exception));
    const conclusions: Conclusion[] = [];
    for (const [index, member] of members.entries()) {
      const pair = pairOfDraft(job, member, { draft, readings, characters }, index);
      const root = stickyFlag ? sequence([SEARCH_START, candidate.root]) : candidate.root;
      const rewrite = { root, rules: candidate.exactUnder as MatchRules, isForTarget: candidate.isForTarget };
      const conclusion = await judge(isExact ? { ...pair, rewrite } : pair);
      conclusions.push(conclusion);
      if (conclusion.verdict !== 'portable') break;
    }
    const last = conclusions[conclusions.length - 1];
    if (last.verdict === 'portable') {
      const [unproved] = conclusions.flatMap(({ prediction: { judgement } }) =>
        judgement.kind === 'alike' ? notProved(judgement.reason, judgement.span) : [],
      );
      const tested = last.tried.length;
      return emptyPromise(job, exceptions) ?? { draft, readings, characters, exceptions, unproved, tested };
    }
    const onEngine = faultOnEngine(members[conclusions.length - 1], draft, last);
    if (onEngine) return onEngine;
    const { judgement } = last.prediction;
    if (judgement.kind === 'undecided' && judgement.finding)
      return { kind: 'differs', finding: judgement.finding, againstTree: true };
    const input = last.verdict === 'differs' ? last.witness.input : 'input' in judgement ? judgement.input : undefined;
    const shown = input === undefined ? CharSet.all : CharSet.fromText(input);
    const next = optional.find((exception) => !exceptions.includes(exception) && exception.characters.overlaps(shown));
    if (next) {
      exceptions = [...exceptions, next];
      continue;
    }
    const splitsPairs = readings.some(({ rules }) => rules.unit === 'codeUnit') && shown.overlaps(ASTRAL);
    const shape = { alphabet: characters, groups: draft.groups };
    const againstTree = !splitsPairs && readings.every(({ root }) => sameShape(candidate.root, root, shape));
    if (input !== undefined)
      return {
        ...fault('differs', 'no-equivalent', `the nearest spelling differs on ${JSON.stringify(input)}`),
        againstTree,
        input,
      };
    const { cause, reason } = judgement as Undecided;
    const kind = cause === 'budget' ? 'unknown' : 'undecided';
    return { ...fault(kind, 'undecided', `no translation could be proved: ${reason}`), againstTree };
  }
}

/** The source against the draft on one member of the target. Exceptions have paid for the caveats. */
export function pairOfDraft(
  job: Job,
  member: Dialect,
  { draft, readings, characters }: Pick<Verified, 'draft' | 'readings' | 'characters'>,
  index: number,
): Pair {
  const { source, settings } = job;
  return {
    ...settings,
    characters,
    groups: draft.groups,
    matchGroup: draft.matchGroup,
    isIdentical: isIdentical(job, draft),
    dialects: [source.dialect, member],
    pattern: { ...job.pattern, root: job.provable(), caveats: [] },
    reading: { ...readings[index], caveats: [] },
    from: source.runner,
    to: source.runnerFor(member, draft),
    draw: (count) =>
      source.inputs(characters, count, count > DRAWS.proved ? readings[0] : undefined, settings.alphabet),
  };
}

function isIdentical({ source, pattern, to }: Job, draft: Draft): boolean {
  return pattern === source.pattern && membersOf(to).every((member) => runAlike(source, member, draft));
}

/** What no exception can mend. */
function faultOnEngine({ title }: Dialect, { pattern }: Draft, conclusion: Conclusion): DraftFault | undefined {
  if (conclusion.verdict === 'rejected')
    return fault('invalid', 'target-limit', `${title} rejects the translation: ${conclusion.error}`);
  if (conclusion.verdict === 'unknown' && conclusion.failure)
    return { kind: 'unknown', finding: engineFailed(conclusion.failure.dialect, conclusion.failure.reason) };
  if (conclusion.verdict !== 'differs' || !isSettled(conclusion.prediction)) return undefined;
  const what = `on ${title}, ${JSON.stringify(pattern)} differs from the source on ${JSON.stringify(conclusion.witness.input)}`;
  return { kind: 'differs', finding: modelFault(what) };
}

/** A translation that holds only on inputs that the source cannot match is none. */
function emptyPromise({ pattern }: Job, exceptions: readonly Exception[]): DraftFault | undefined {
  const needed = exceptions.find(({ characters }) => needsOneOf(pattern.root, characters));
  if (!needed) return undefined;
  const message = `every match holds a character that the translation would have to leave out: ${needed.reason}`;
  return fault('differs', 'no-equivalent', message);
}

function optionalExceptions({ pattern, source, to }: Job, { exception }: Candidate, characters: CharSet): Exception[] {
  const splitting = pattern.rules.unit === 'codeUnit' ? source.dialect : to.syntax.codeUnits && to;
  const astral =
    splitting && characters.overlaps(ASTRAL)
      ? [{ characters: ASTRAL, reason: `${whoSplits(splitting)} reads each of them as two characters` }]
      : [];
  return exception ? [exception, ...astral] : astral;
}

function fault(kind: DraftFault['kind'], code: Code, message: string): DraftFault {
  return { kind, finding: { code, severity: 'error', message } };
}
