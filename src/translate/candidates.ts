// Trees that may say in the target what the source says, the most readable first.

import type { Undecided } from '../compare/automata/types.js';
import { withoutLeadingSearchStart } from '../compare/calls.js';
import { ruleDifferencesOf } from '../compare/rule-differences.js';
import { membersOf } from '../dialects/registry.js';
import { callsOf } from '../engines/stepping.js';
import { CharSet } from '../pattern/char-set.js';
import type { Mode } from '../pattern/settings.js';
import { recogniseAtomicIdiom, settleLineStarts } from '../pattern/shape.js';
import type { MatchRules, Node } from '../pattern/tree.js';
import { contains, nodesOfType, rewrite } from '../pattern/walk.js';
import { meaningOf } from '../syntax/write/index.js';
import type { Candidate } from './candidate.js';
import { inlineCalls } from './captures/calls.js';
import { withGroupsKept, withoutCalls } from './captures/index.js';
import { isExotic } from './exceptions.js';
import type { Job } from './job.js';
import { eliminationCandidates, type Steering } from './lookarounds/index.js';
import { longestBranchFirst, withoutLongFolds, withSpareBranches } from './rewrites/alternations.js';
import { boundariesAsOneLook, keepAsLookbehind, withoutKeep, withWordSet } from './rewrites/assertions.js';
import {
  asciiGraphemes,
  dotsAsBrackets,
  toCodePoints,
  toCodeUnits,
  withWholeCharacters,
} from './rewrites/characters.js';
import { withOuterRuns } from './rewrites/ends.js';
import { expandFewChoices } from './rewrites/few-choices.js';
import { readsGroups, withoutGroups } from './rewrites/groups.js';
import { withoutLazyRepeats } from './rewrites/lazy.js';
import { searchWithoutAlternation, withoutAlternation } from './rewrites/no-alternation.js';
import { asSearch, asWhole, spelledOut } from './rewrites/no-anchors.js';
import { withLineInEmptyText, withPlainAssertions } from './rewrites/own-assertions.js';
import { guardUnsetReferences, oneGroupPerReference } from './rewrites/references.js';
import { optionalsAsChoices, withInnerCountsWrittenOut, withoutEmptyRounds } from './rewrites/repeats.js';
import { withoutIdleGuards } from './running-time/guards.js';

export function* candidatesFor(job: Job, steering: Steering = {}): Generator<Candidate | Undecided> {
  const needsUnits = job.inUnits && job.pattern.rules.unit === 'codePoint';
  for (const found of rewritten(job, steering)) {
    if (needsUnits && 'root' in found)
      for (const root of toCodeUnits(found.root, job.characters)) yield { ...found, root };
    else yield found;
  }
}

function* rewritten(job: Job, steering: Steering): Generator<Candidate | Undecided> {
  const rules = rulesOf(job);
  const exact = lowered(job, rules);
  for (const start of startingPoints(exact, job)) {
    const guess = simplified(start.root, job);
    const roots = guess === start.root ? [start] : [{ ...start, root: guess, exactUnder: undefined }, start];
    for (const candidate of roots) {
      if (!contains(candidate.root, (node) => !job.canExpress(node))) yield* withVariants(candidate, job, rules);
    }
    yield* eliminated(start, job, rules, steering);
    const greedy = job.has('lazy') || job.settings.compare === 'match' ? start.root : withoutLazyRepeats(start.root);
    if (greedy !== start.root) yield* eliminated({ root: greedy, exception: start.exception }, job, rules, steering);
  }
}

function rulesOf({ to }: Job): MatchRules {
  return membersOf(to)[0].read('a', '').rules;
}

/** Rewrites that every candidate needs. */
function lowered(job: Job, rules: MatchRules): Candidate {
  const { pattern, settings } = job;
  const needsPoints = pattern.rules.unit === 'codeUnit' && !job.inUnits;
  let root = needsPoints ? toCodePoints(pattern.root, !settings.strict) : pattern.root;
  let exactUnder: MatchRules | undefined = pattern.rules;
  const apply = (step: (node: Node) => Node, isExact: boolean): void => {
    const before = root;
    root = step(root);
    if (root !== before && !isExact) exactUnder = undefined;
  };
  if (!job.has('backreference') || job.has('atomic')) apply(recogniseAtomicIdiom, true);
  apply(oneGroupPerReference, true);
  if (job.stickyFlag || settings.mode === 'sticky') apply(withoutLeadingSearchStart, true);
  const splitsByGroups = settings.mode === 'split' && callsOf(job.to.engine)?.split.groups !== 'none';
  if (splitsByGroups && settings.compare === 'span' && !readsGroups(root))
    apply((node) => withoutGroups(inlineCalls(node)), true);
  apply((node) => withPlainAssertions(node, job.characters, job.isNative), true);
  if (!job.has('grapheme')) apply((node) => asciiGraphemes(node, job.characters), true);
  const kept = withGroupsKept(withoutCalls({ root, exactUnder }, job), job, rules);
  root = kept.root;
  const refersInLook = job.to.syntax.noGroupsInLooks && nodesOfType(root, 'look').some(readsGroups);
  if ((!job.has('backreference') || refersInLook) && settings.compare !== 'captures') {
    apply((node) => expandFewChoices(node, job.characters), true);
  }
  if (!job.has('keep') && settings.compare === 'match') apply(withoutKeep, true);
  else if (!job.has('keep') && job.has('look')) apply(keepAsLookbehind, false);
  if (job.has('conditional') && pattern.rules.unsetBackreference !== rules.unsetBackreference)
    apply(guardUnsetReferences, true);
  apply((node) => settleLineStarts(node, nativeNotAtEnd(job)), true);
  if (job.to.syntax.noLineInEmptyText) apply(withLineInEmptyText, true);
  if (job.has('look')) apply((node) => boundariesAsOneLook(node, job.characters, job.isNative), true);
  return { ...kept, root, exactUnder };
}

/** ICU's `^` matches at the end of the text only where LF alone ends a line. */
function nativeNotAtEnd(job: Job): boolean {
  const onlyNewline = nodesOfType(job.pattern.root, 'line').every(({ terminators }) => terminators.size === 1);
  const caret = (onlyNewline && meaningOf('(?dm:^)', job.target)) || meaningOf('^', job.target);
  return caret?.type === 'line' && Boolean(caret.notAtEnd);
}

/** The target's own `\b` reads better than any emulation, and may differ from the source's on exotic characters only. */
function* startingPoints(exact: Candidate, job: Job): Generator<Candidate> {
  const foreign = nodesOfType(exact.root, 'boundary').filter((node) => !job.canExpress(node));
  const own = foreign.length > 0 ? meaningOf('\\b', job.target) : undefined;
  if (own?.type === 'boundary' && !own.marks) {
    const characters = CharSet.unionOf(foreign.map((node) => node.word.xor(own.word))).intersect(job.characters);
    if (isExotic(characters)) {
      const reason = `${job.source.dialect.title} and ${job.to.title} disagree on whether they are part of a word`;
      const root = withWordSet(exact.root, own.word, job.isNative);
      if (!job.settings.strict) yield { ...exact, root, exception: { characters, reason, span: foreign[0].span } };
    }
  }
  yield exact;
}

/** A guess at the plainest form: the target's own line anchors, and no atomic group emulated for nothing. */
function simplified(root: Node, job: Job): Node {
  const notAtEnd = nativeNotAtEnd(job);
  const short = withoutLongFolds(root);
  return rewrite(job.has('atomic') ? short : withoutIdleGuards(short, job), (node) => {
    if (node.type === 'line' && node.terminators.has(0x0d) && !job.canExpress(node)) {
      const nearest = { ...node, terminators: CharSet.fromText('\r\n'), crlf: true };
      if (job.isNative(nearest)) return nearest;
    }
    const isForeignStart = node.type === 'line' && node.edge === 'start' && Boolean(node.notAtEnd) !== notAtEnd;
    return isForeignStart && !job.isNative(node) ? { ...node, notAtEnd } : node;
  });
}

/** The candidate, then guesses that make up for the engines' different rules. */
function* withVariants(candidate: Candidate, job: Job, rules: MatchRules): Generator<Candidate> {
  yield candidate;
  const { root, exception } = candidate;
  const codes = ruleDifferencesOf(root, job.pattern.rules, rules, job.settings.compare, job.characters).map(
    ({ code }) => code,
  );
  const guesses = job.to.syntax.nothingEmpty ? [] : [withSpareBranches];
  if (codes.includes('empty-round')) guesses.unshift(withoutEmptyRounds, optionalsAsChoices);
  if (codes.includes('longest-match') && rules.preference === 'first') guesses.unshift(longestBranchFirst);
  if (job.to.syntax.basic) {
    const isSearch = job.settings.compare === 'match' && job.settings.mode === 'search' && !job.settings.everyStart;
    guesses.push((node) => withoutAlternation(node, job.characters));
    if (isSearch) guesses.push((node) => searchWithoutAlternation(node, job.characters));
  }
  for (const guess of guesses) {
    const guessed = guess(root);
    if (guessed !== root) yield { ...candidate, root: guessed, exactUnder: undefined };
  }
  const grouped = job.to.runOptions && !job.to.runOptions.bytes ? withWholeCharacters(root) : root;
  if (grouped !== root) yield { ...candidate, root: grouped, dodgesBug: true };
  const dodged = job.to.syntax.noAnchors
    ? spelledOut(root, job.to.syntax)
    : job.to.libc
      ? withInnerCountsWrittenOut(root)
      : dotsAsBrackets(root);
  if (dodged !== root) yield { root: dodged, exception, dodgesBug: true };
}

function* eliminated(
  start: Candidate,
  job: Job,
  rules: MatchRules,
  steering: Steering,
): Generator<Candidate | Undecided> {
  const { compare, everyStart } = job.settings;
  const mode: Mode = job.settings.mode === 'full' ? 'full' : 'search';
  const model = { root: start.root, rules: job.pattern.rules };
  const context = { compare, mode, alphabet: job.target.alphabet, keeps: job.canExpress, ...steering };
  if (job.to.syntax.noAnchors && contains(start.root, (node) => !job.canExpress(node))) {
    const search = { ...model, root: asSearch(start.root, job.characters) };
    for (const found of eliminationCandidates(search, { ...context, mode: 'search' }))
      if ('type' in found) yield* withVariants({ ...start, root: asWhole(found), exactUnder: undefined }, job, rules);
  }
  const mayLoseEnds = compare === 'match' && mode === 'search';
  for (const found of eliminationCandidates(model, context)) {
    if ('kind' in found && found.kind === 'undecided') yield found;
    else if (found !== start.root) {
      const root = mayLoseEnds ? withOuterRuns(found as Node, start.root) : (found as Node);
      yield* withVariants({ ...start, root, exactUnder: everyStart ? undefined : start.exactUnder }, job, rules);
    }
  }
  if (compare === 'match' || !contains(start.root, (node) => !job.canExpress(node))) return;
  // What keeps only the language often keeps the match too, as between two anchors.
  const [guess] = eliminationCandidates(model, { ...context, compare: 'match' });
  if (guess && 'type' in guess && guess !== start.root)
    yield { root: mode === 'search' ? withOuterRuns(guess, start.root) : guess, exception: start.exception };
}
