// Goes through candidates and their writings until one holds.

import { spendOnTree } from '../compare/automata/budget.js';
import type { Undecided } from '../compare/automata/types.js';
import { sameNumbers } from '../compare/judge.js';
import { engineFailed } from '../compare/notes.js';
import { judgeNotes } from '../compare/releases.js';
import { carryFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { membersOf } from '../dialects/registry.js';
import { acrossReleases, neededRelease } from '../dialects/releases.js';
import { isPastCallLimit, pastCallLimit } from '../engines/call-limit.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { sameShape } from '../pattern/shape.js';
import type { Node } from '../pattern/tree.js';
import { inline } from '../syntax/spellings.js';
import { type Writing, writeTree } from '../syntax/write/index.js';
import type { Candidate } from './candidate.js';
import { candidatesFor } from './candidates.js';
import { fittingIsExact } from './fit.js';
import { Job } from './job.js';
import { inOwnLayout } from './layout.js';
import type { LengthBound, Steering } from './lookarounds/index.js';
import { mayGainFromNewer } from './releases.js';
import { type Draft, type DraftFault, type Verified, verify } from './verify.js';

export interface Found extends Verified {
  /** The names that the groups have in the target, by the source's numbers, where they were chosen anew. */
  names?: Writing['names'];
  /** The releases that it holds on, if not all. */
  needs?: string;
  /** Who ran in the place of a release. */
  judges?: Finding[];
}

/** Everything that stood in the way. */
export interface NotFound {
  faults: DraftFault[];
  unwritable: Node[];
  undecided?: Undecided;
}

interface Proposal {
  draft: Draft;
  candidate: Candidate;
  names?: Writing['names'];
}

const MOST_PROPOSALS = 16;
/** Each of these can cost a whole time limit or budget. */
const MOST_UNKNOWNS = 2;

export interface SearchOptions {
  /** Other texts are passed over, with no proof spent on them. */
  isWanted?(text: PatternText): boolean;
  bound?: LengthBound;
  verify?: typeof verify;
}

/** The groups as a result gives them: none unless all are kept. */
export function keptGroups({ groups }: Draft): number[] {
  return groups.includes(0) ? [] : groups;
}

/** The job on a target that may have the syntax of any supported release, where that could help. */
export function withNewerSyntax({ source, to, settings, pattern }: Job): Job | undefined {
  const isWorthIt = to.across === 'all' && to.unbound && mayGainFromNewer(pattern.root, to);
  return isWorthIt ? new Job(source, acrossReleases(to.unbound as Dialect, 'newest'), settings) : undefined;
}

/** One that holds on every supported release; failing that, one that needs a newer. */
export async function findForSomeRelease(job: Job): Promise<Found | NotFound> {
  const found = await findTranslation(job);
  const newer = !('draft' in found) && withNewerSyntax(job);
  const other = newer && (await findTranslation(newer));
  const [best, { to }] = other && 'draft' in other ? [other, newer] : [found, job];
  if (!('draft' in best)) return best;
  const judges = await Promise.all([
    judgeNotes(job.source.dialect, job.source.runner.text),
    ...membersOf(to).map((member) => judgeNotes(member, best.draft)),
  ]);
  return { ...best, judges: judges.flat(), needs: to === job.to ? undefined : neededRelease(to, best.draft) };
}

export async function findTranslation(job: Job, options: SearchOptions = {}): Promise<Found | NotFound> {
  const failure: NotFound = { faults: [], unwritable: [] };
  const seen = new Map<string, DraftFault>();
  const triedAsExact = new Set<string>();
  const passedOver = new Set<string>();
  const werePassedOver = (): boolean => passedOver.size > 0 && seen.size === 0;
  for (const { draft, candidate, names } of proposals(job, failure, { bound: options.bound, werePassedOver })) {
    if (isPastCallLimit()) break;
    const key = `${candidate.isForTarget} ${draft.flags}/${draft.pattern}`;
    if (passedOver.has(key) || options.isWanted?.(draft) === false) {
      passedOver.add(key);
      continue;
    }
    const known = seen.get(key);
    // The same text may pass as an exact rewrite where it failed as a guess.
    if (known && !(candidate.exactUnder && known.finding.code === 'undecided' && !triedAsExact.has(key))) {
      failure.faults.push(known);
      continue;
    }
    if (candidate.exactUnder) triedAsExact.add(key);
    const outcome = await (options.verify ?? verify)(job, draft, candidate);
    if ('draft' in outcome) return { ...outcome, names };
    failure.faults.push(outcome);
    seen.set(key, outcome);
    const unknowns = [...seen.values()].filter(({ kind }) => kind === 'unknown').length;
    const isHopeless = ['engine-failed', 'empty-match-step'].includes(outcome.finding.code);
    if (seen.size >= MOST_PROPOSALS || unknowns >= MOST_UNKNOWNS || isHopeless) break;
  }
  if (isPastCallLimit()) failure.faults.push({ kind: 'unknown', finding: engineFailed(job.to, pastCallLimit()) });
  return failure;
}

/** `failure` fills up as the proposals are tried, and steers the later ones. */
function* proposals(job: Job, failure: NotFound, steering: Steering): Generator<Proposal> {
  spendOnTree(job.pattern.root);
  if (isPastCallLimit()) return;
  yield* unchanged(job);
  const laidOut = inOwnLayout(job);
  if (laidOut)
    yield {
      draft: { ...laidOut, groups: sameNumbers(job.pattern.groupCount) },
      candidate: { root: job.pattern.root, exactUnder: job.pattern.rules },
    };
  for (const found of candidatesFor(job, steering)) {
    if (isPastCallLimit()) return;
    if (!('root' in found)) failure.undecided ??= found;
    else if (!found.dodgesBug || failure.faults.some(({ kind }) => kind === 'caveat'))
      yield* writingsOf(found, job, failure);
  }
}

function* writingsOf(found: Candidate, job: Job, failure: NotFound): Generator<Proposal> {
  const { compare } = job.settings;
  const root = job.fit(found.root);
  const exact = root === found.root || fittingIsExact(found.root, job.to.syntax, compare);
  const candidate = { ...found, root, exactUnder: exact ? found.exactUnder : undefined };
  for (const thorough of [false, true]) {
    spendOnTree(root);
    if (isPastCallLimit()) return;
    const { writings, unwritable } = writeTree(root, job.target, thorough);
    if (unwritable && thorough) failure.unwritable.push(unwritable);
    for (const { pattern, flags, numbers, names } of writings) {
      const groups = sameNumbers(job.pattern.groupCount).map((group) => numbers.get(group) ?? 0);
      if (compare === 'captures' && groups.includes(0)) return;
      const earlier = failure.faults.length;
      yield { draft: { pattern, flags, groups }, candidate, names };
      if (failure.faults[earlier]?.againstTree) return;
    }
  }
}

/** The author's own text, where the target reads it as the same tree. */
function* unchanged(job: Job): Generator<Proposal> {
  const { pattern, to, source, characters, settings } = job;
  const { inlineFlags, avoidsFlags, names, variants } = to.syntax;
  const flags = carryFlags(pattern.flags, source.dialect, to);
  if (avoidsFlags && flags && source.dialect.engine !== to.engine) return;
  const groups = sameNumbers(pattern.groupCount);
  const hasForeignNames =
    names && /\(\?(?:P?<[^=!]|')/.test(pattern.source) && !pattern.source.includes(`(?${names.opener}`);
  if (hasForeignNames) return;
  const flagVariants = variants.filter((variant) => to.flags[variant] === 'unicode' && !/[uv]/.test(flags));
  for (const letters of [flags, ...flagVariants.map((variant) => flags + variant)]) {
    const text = inlineFlags ? inline(pattern.source, letters) : { pattern: pattern.source, flags: letters };
    const readsAlike = membersOf(to).every((member) => {
      const reading = tryRead(member, text.pattern, text.flags);
      if (reading instanceof Error || reading.groupCount !== pattern.groupCount) return false;
      return sameShape(pattern.root, reading.root, { alphabet: characters, groups, everyStart: settings.everyStart });
    });
    if (readsAlike) yield { draft: { ...text, groups }, candidate: { root: pattern.root, exactUnder: pattern.rules } };
  }
}
