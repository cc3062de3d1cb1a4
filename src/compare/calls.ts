// What the call adds to a comparison of two patterns: where `\G` holds, what the engine sees before an offset, how it
// steps after an empty match, and what its `split` keeps. `(,)` means the same in Ruby and Rust, but "a,b" splits into
// ["a", ",", "b"] in one and ["a", "b"] in the other.
import type { Dialect } from '../dialects/registry.js';
import { type Calls, callsOf } from '../engines/stepping.js';
import { defineAssertion, isAssertion } from '../pattern/assertions.js';
import { ahead, alternation, EMPTY, sequence } from '../pattern/build.js';
import { ASCII, ASTRAL, CharSet, SURROGATES } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { characterSets, lengthRange, mayBeEmpty } from '../pattern/measure.js';
import { type Compare, type Mode, reaches } from '../pattern/settings.js';
import type { Anchor, Node, Pattern } from '../pattern/tree.js';
import { contains, mapChildren, nodesOfType, rewrite } from '../pattern/walk.js';
import { findEmptyMatch, type Place } from './automata/empty-matches.js';
import type { Question, Undecided } from './automata/types.js';
import { haveSameShape } from './judge.js';
import { groupsSetBy } from './rule-differences.js';

export const SEARCH_START: Anchor = { type: 'anchor', kind: 'searchStart' };
export const isSearchStart = (node: Node): boolean => node.type === 'anchor' && node.kind === 'searchStart';
export const isKeep = ({ type }: Node): boolean => type === 'keep';

/** Each half of a surrogate pair is much like one of these: no letter, and a symbol or of no common category. */
const LIKE_HALF_A_PAIR = CharSet.of(0x1f600, 0x10fffd);

/** A scanner goes on where a match ends, and pieces hold the groups just where the source's `split` keeps them. */
export function compareFor(from: Dialect, mode: Mode, asked: Compare): Compare {
  if (mode === 'split') return callsOf(from.engine)?.split.groups === 'none' ? 'span' : 'captures';
  return (mode === 'all' || mode === 'sticky') && !reaches(asked, 'span') ? 'span' : asked;
}

/** The flag by which the target's users anchor a match at the offset, where its patterns have no `\G`. */
export function stickyFlagOf({ engine, flags, syntax }: Dialect): string | undefined {
  const flag = callsOf(engine)?.stickyFlag;
  return flag && Object.hasOwn(flags, flag) && !syntax.assertions.includes('\\G') ? flag : undefined;
}

export function flagsForCall(flags: string, to: Dialect, mode: Mode): string {
  const added = mode === 'sticky' ? (stickyFlagOf(to) ?? '') : '';
  return flags.includes(added) ? flags : flags + added;
}

/** The tree as it behaves when the engine is called at an offset. */
export function asCalled(root: Node, { engine }: Dialect, mode: Mode): Node {
  if (mode !== 'offset' && mode !== 'sticky') return root;
  const seen = callsOf(engine)?.slices ? rewrite(root, blindBeforeOffset) : root;
  return mode === 'sticky' ? withoutLeadingSearchStart(seen) : seen;
}

function blindBeforeOffset(assertion: Node): Node {
  if (!isAssertion(assertion)) return assertion;
  const blind = (node: Node): Node => {
    if (node.type === 'anchor' && node.kind === 'textStart') return SEARCH_START;
    if (node.type !== 'look' || !node.behind) return mapChildren(node, blind);
    const holdsAtStart = node.negated !== mayBeEmpty(node.body);
    return holdsAtStart ? alternation([SEARCH_START, node]) : sequence([ahead(SEARCH_START, true), node]);
  };
  return blind(defineAssertion(assertion));
}

/** For a match that is only tried at the offset, where `\G` holds. */
export function withoutLeadingSearchStart(root: Node): Node {
  const strip = (node: Node): Node => {
    if (isSearchStart(node)) return EMPTY;
    if (node.type === 'sequence') {
      const last = node.items.findIndex((item) => lengthRange(item).max > 0);
      return sequence(node.items.map((item, index) => (last < 0 || index <= last ? strip(item) : item)));
    }
    return node.type === 'repeat' || (node.type === 'look' && node.behind) ? node : mapChildren(node, strip);
  };
  return contains(root, isSearchStart) && !contains(root, ({ type }) => type === 'call') ? strip(root) : root;
}

interface Side {
  title: string;
  pattern: Pattern;
  calls: Calls;
}

/** A rule that shows only where the pattern can match nothing at `place`. */
interface SteppingRule {
  place: Place;
  next?: CharSet;
  has(side: Side): boolean | undefined;
  /** It finds matches that no proof looks at, so it is not enough that both have it. */
  findsMore?: true;
  says(one: string, other: string): string;
}

function steppingRulesIn(mode: Mode): SteppingRule[] {
  const isSplit = mode === 'split';
  const next = isSplit ? CharSet.all : undefined;
  return [
    {
      place: 'afterMatch',
      next,
      has: ({ calls }) => (isSplit ? calls.split : calls).emptyAfterMatch,
      says: (one, other) => `right after another match, which counts in ${one}, but not in ${other}`,
    },
    {
      place: 'atStart',
      next,
      has: ({ calls }) => isSplit && calls.split.emptyAtStart,
      says: (one, other) => `at the start, which gives an empty first piece in ${one}, but not in ${other}`,
    },
    {
      place: 'beforeLonger',
      findsMore: true,
      has: ({ calls }) => calls.retries,
      says: (one) => `where it could also match text; ${one} then looks for that text too`,
    },
    {
      place: 'anywhere',
      next: ASTRAL,
      findsMore: true,
      has: ({ calls, pattern }) => calls.unit === 'codeUnit' && mayMatchInsidePair(pattern),
      says: (one) => `before an emoji, and ${one} then searches on from the middle of it`,
    },
    {
      place: 'anywhere',
      next: ASCII.complement(),
      findsMore: true,
      has: ({ calls }) => calls.unit === 'byte',
      says: (one) => `before a character beyond ASCII, and ${one} then searches on from its second byte`,
    },
  ];
}

export function mayMatchInsidePair(pattern: Pattern): boolean {
  const setsHalvesApart = (set: CharSet): boolean => set.overlaps(SURROGATES) && !set.overlaps(LIKE_HALF_A_PAIR);
  const universe = { alphabet: ASCII.union(LIKE_HALF_A_PAIR), mode: 'search' } as const;
  return (
    characterSets(pattern.root).some(setsHalvesApart) ||
    findEmptyMatch(pattern, 'between', universe, LIKE_HALF_A_PAIR) !== undefined
  );
}

/**
 * Why `all` or `split` may differ although the two patterns find the same match from every offset. With `isDeleting`,
 * empty matches themselves do not count.
 */
export function callDifference(
  dialects: readonly Dialect[],
  patterns: readonly Pattern[],
  question: Question,
  isDeleting = false,
): Undecided | undefined {
  const { mode, alphabet } = question;
  const sides = dialects.flatMap((dialect, index) => sideOf(dialect, patterns[index]) ?? []);
  if (sides.length < 2) return undefined;
  const [source] = patterns;
  const groups = mode === 'split' ? splitGroups(sides, question.groups) : undefined;
  if (groups)
    return differing({ code: 'split-groups', message: groups, span: nodesOfType(source.root, 'capture')[0]?.span });
  const isEmptyAtTimes = patterns.some(({ root }) => mayReportEmpty(root));
  const placed = (node: Node): boolean =>
    (isEmptyAtTimes && isKeep(node)) || ((isEmptyAtTimes || mode === 'split') && isSearchStart(node));
  if (patterns.some(({ root }) => contains(root, placed))) {
    const reason = `proofs do not cover where ${mode === 'split' ? 'split' : 'an empty match'} leaves \\G and \\K`;
    return { kind: 'undecided', cause: 'construct', reason };
  }
  if (!isEmptyAtTimes) return undefined;
  for (const { place, next, has, findsMore, says } of steppingRulesIn(mode)) {
    if ((isDeleting && place !== 'beforeLonger') || next?.overlaps(alphabet) === false) continue;
    const having = sides.filter(has);
    if (having.length === 2 && (!findsMore || haveSameShape(patterns[0], patterns[1], question))) continue;
    for (const side of having) {
      // Of two that match alike, one in code points can be asked about any character.
      const { pattern } = side.pattern.rules.unit === 'codeUnit' ? sides[1 - sides.indexOf(side)] : side;
      const found = findEmptyMatch(pattern, place, question, next);
      if (found === undefined) continue;
      const other = sides[1 - sides.indexOf(side)];
      const message = `the pattern ${typeof found === 'string' ? 'can' : 'may'} match nothing ${says(side.title, other.title)}`;
      const help = 'make the pattern match at least one character, such as a+ for a*';
      const finding = { code: 'empty-match-step', message, span: [0, source.source.length], help } as const;
      return differing({ ...finding, span: [...finding.span] }, typeof found === 'string' ? [found, `${found}~`] : []);
    }
  }
  return undefined;
}

export function sideOf(
  { engine, title, profile, runOptions, stepsByByte }: Dialect,
  pattern: Pattern,
): Side | undefined {
  const calls = callsOf(engine);
  const readsBytes = stepsByByte || runOptions?.locale === 'C' || (profile === 'php' && !pattern.flags.includes('u'));
  // Where the inputs are bytes, each is a character.
  const unit = runOptions?.bytes ? 'character' : readsBytes ? 'byte' : calls?.unit;
  return calls && unit && { title, pattern, calls: { ...calls, unit } };
}

function differing(finding: Omit<Finding, 'severity'>, suspects: string[] = []): Undecided {
  return {
    kind: 'undecided',
    cause: 'construct',
    reason: finding.message,
    suspects,
    finding: { ...finding, severity: 'error' },
  };
}

/** What `\K` leaves of a match can be empty, though the pattern consumes. */
export function mayReportEmpty(root: Node): boolean {
  if (!contains(root, isKeep)) return mayBeEmpty(root);
  if (root.type === 'alternation') return root.branches.some(mayReportEmpty);
  if (root.type === 'capture') return mayReportEmpty(root.body);
  if (root.type !== 'sequence') return true;
  const last = root.items.findLastIndex((item) => contains(item, isKeep));
  return mayReportEmpty(root.items[last]) && root.items.slice(last + 1).every(mayBeEmpty);
}

function splitGroups(sides: readonly Side[], numbers: readonly number[]): string | undefined {
  const kept = sides.map(({ calls, pattern }) => (calls.split.groups === 'none' ? 0 : pattern.groupCount));
  if (kept[0] + kept[1] === 0) return undefined;
  const [more, fewer] = kept[0] > kept[1] ? sides : sides.toReversed();
  if (fewer.calls.split.groups === 'none')
    return `split in ${more.title} puts the groups between the pieces, and in ${fewer.title} it does not`;
  if (kept[0] !== kept[1] || numbers.some((number, index) => number !== index + 1))
    return 'split puts the groups between the pieces, and the groups are not the same';
  const [keeps, omits] = sides[0].calls.split.groups === 'all' ? sides : sides.toReversed();
  const { root, groupCount } = sides[0].pattern;
  return keeps.calls.split.groups === omits.calls.split.groups || groupsSetBy(root, new Set()).size === groupCount
    ? undefined
    : `split in ${keeps.title} gives a null piece for a group that took no part, and in ${omits.title} none`;
}

/** What a user of the target's call should know, where the results are the same. */
export function callNotes(from: Dialect, to: Dialect, mode: Mode): Finding[] {
  const [own, other] = [from, to].map(({ engine }) => callsOf(engine));
  const note = (message: string): Finding[] => [{ code: 'call', severity: 'note', message }];
  if (!own || !other) return [];
  if (mode !== 'split') return other.slices && (mode === 'offset' || mode === 'sticky') ? note(slicing(to)) : [];
  if (other.split.isAbsent) return note(`${to.title} has no split, so this is about the pieces between its matches`);
  const [drops, keeps] = own.split.dropsTrailing ? [from, to] : [to, from];
  return own.split.dropsTrailing === other.split.dropsTrailing
    ? []
    : note(`split in ${drops.title} drops the empty pieces at the end, and in ${keeps.title} it keeps them`);
}

export const slicing = ({ title }: Dialect): string =>
  `${title} has no call with an offset, so it is given the rest of the text, and sees nothing before that`;
