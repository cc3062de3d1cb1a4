// Candidates for a fix: the meaning in the syntax that Ruby, both libcs, RE2/J and regexp.c share, closest to the author's first.
import { buildDfa } from '../../compare/automata/index.js';
import type { Model, Undecided } from '../../compare/automata/types.js';
import { BUNDLED, BUNDLED_LIMITS } from '../../dialects/librdkafka/index.js';
import { withCapitalsApart } from '../../dialects/re2/re2j.js';
import { DIALECTS, type Dialect, membersOf } from '../../dialects/registry.js';
import { alternation, chars, EMPTY, NEVER, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { lengthRange } from '../../pattern/measure.js';
import type { Mode } from '../../pattern/settings.js';
import type { Chars, Node, Pattern } from '../../pattern/tree.js';
import { contains, nodesOfType, rewrite } from '../../pattern/walk.js';
import { writeTree } from '../../syntax/write/index.js';
import { inlineCalls } from '../../translate/captures/calls.js';
import { fitToTarget } from '../../translate/fit.js';
import { treeOfDfa } from '../../translate/lookarounds/dfa-to-tree.js';
import { eliminationCandidates } from '../../translate/lookarounds/index.js';
import { type EliminationContext, Task } from '../../translate/lookarounds/task.js';
import { withoutKeep } from '../../translate/rewrites/assertions.js';
import { asciiGraphemes } from '../../translate/rewrites/characters.js';
import { expandFewChoices } from '../../translate/rewrites/few-choices.js';
import { withInnerCountsWrittenOut } from '../../translate/rewrites/repeats.js';
import { withoutRanges } from './blacklist.js';
import { NAME_CHARACTERS as alphabet } from './names.js';
import type { Selector } from './selector.js';
import { asWholeName, pinnedAtBothEnds, withoutSpareWildcards } from './whole-name.js';

export interface NoSpelling {
  reason: string;
  span?: Span;
  /** An engine gave no answer. */
  unanswered?: boolean;
}

const { posix, ruby, re2 } = DIALECTS;

const MOST_SPREAD = 64;

/** No name is empty. */
export const NO_NAME = '^$';

/** Round by round. Each is dearer to find than the one before, and further from the author's text. */
export function* spellings(
  meant: Selector,
  others: readonly Dialect[],
  forBlacklist = false,
): Generator<Iterable<string | NoSpelling>> {
  const { root, rules } = meant.model as Model;
  const search = inlineCalls(
    expandFewChoices(withoutKeep(rewrite(asciiGraphemes(root, alphabet), withinNames)), alphabet),
  );
  const readers = [...new Set([...membersOf(posix), ruby, re2, BUNDLED, DIALECTS.macos, ...others])];
  const target = { syntax: posix.syntax, readers, alphabet, source: (meant.pattern as Pattern).source };
  const write = (tree: Node): string | NoSpelling => {
    const fitted = [re2, posix].reduce(
      (node, { syntax }) => fitToTarget(node, { syntax, alphabet, keepGroups: false }),
      withoutSpareWildcards(tree),
    );
    if (fitted === NEVER) return NO_NAME;
    const tidy = withoutSpareWildcards(fitted);
    const { writings, unwritable } = writeTree(withCapitalsApart(forBlacklist ? withoutRanges(tidy) : tidy), target);
    return (
      // A blacklist only searches.
      writings[0]?.pattern.replace(forBlacklist ? /^\^\.\*(?=.)|(?<=[^\\^])\.\*$/g : /$^/, '') ?? {
        reason: 'they have no common way to write this construct',
        span: unwritable?.span,
      }
    );
  };
  function* written(round: readonly (Node | Undecided)[]): Generator<string | NoSpelling> {
    const trees = round.filter((each) => 'type' in each);
    for (const variant of [(tree: Node) => tree, withinBundledLimits, withInnerCountsWrittenOut]) {
      yield* trees.map((tree) => write(variant(tree))).sort((a, b) => lengthOf(a) - lengthOf(b));
    }
    yield* round.filter((each) => 'reason' in each);
  }
  for (const round of rounds({ root: search, rules })) yield written(round);
}

function lengthOf(spelling: string | NoSpelling): number {
  return typeof spelling === 'string' ? spelling.length : Number.MAX_SAFE_INTEGER;
}

/** `\G` is the start of a name. */
function withinNames(node: Node): Node {
  return node.type === 'anchor' && node.kind === 'searchStart' ? { ...node, kind: 'textStart' } : node;
}

function contextFor(mode: Mode): EliminationContext {
  return { compare: 'match', mode, alphabet, keeps: () => false };
}

/** Trees that are about as close to the author's text as each other come together. */
function* rounds(search: Model): Generator<(Node | Undecided)[]> {
  const whole = { ...search, root: asWholeName(search.root) };
  // A lookaround may come out shorter as part of a search, or as part of a whole name.
  const routes = [
    { candidates: eliminationCandidates(search, contextFor('search')), finish: asWholeName },
    { candidates: eliminationCandidates(whole, contextFor('full')), finish: pinnedAtBothEnds },
  ];
  for (;;) {
    const round = routes.flatMap(({ candidates, finish }) => {
      const { done, value } = candidates.next();
      return done ? [] : 'type' in value ? finish(value) : value;
    });
    if (round.length === 0) break;
    yield round;
  }
  // An automaton forgets how the pattern was written, and with that every anchor that a libc trips over.
  const dfa = buildDfa(search, { alphabet, mode: 'search' });
  const tree =
    dfa.kind === 'dfa' && treeOfDfa(dfa, 0, { behind: false, ahead: false }, new Task(whole, contextFor('full')));
  if (tree) yield [pinnedAtBothEnds(tree)];
}

/** The same language within the bundled engine's limits, if it can be: groups spread out, and spare classes as alternatives. */
function withinBundledLimits(root: Node): Node {
  const flat = rewrite(root, (node) => {
    if (node.type === 'capture') return node.body;
    if (node.type === 'sequence') return sequence(node.items);
    if (node.type === 'repeat' && node.max > 1) return { ...node, body: spreadOut(node.body) };
    return isChoice(node) ? spreadOut(node) : node;
  });
  const members = ({ set }: Chars): number[] => [...set.intersect(alphabet).codePoints()];
  const classes = nodesOfType(flat, 'chars').filter(
    (node) => members(node).length > 1 && !alphabet.isSubsetOf(node.set),
  );
  let spare = classes.length - BUNDLED_LIMITS.classes;
  return rewrite(flat, (node) =>
    node.type === 'chars' && members(node).length === 2 && spare-- > 0
      ? alternation(members(node).map((point) => chars(CharSet.of(point))))
      : node,
  );
}

function isChoice(node: Node): boolean {
  return node.type === 'alternation' || (node.type === 'repeat' && node.min === 0 && node.max === 1);
}

/** The last branch leaves nothing on the engine's stack, so the short ones go there. */
function spreadOut(node: Node): Node {
  const branches = spread(node).sort((a, b) => lengthRange(b).min - lengthRange(a).min);
  return node.type === 'repeat' && node.body.type === 'chars' ? node : alternation(branches);
}

/** `a(b|c)` as `ab` and `ac`, where only plain characters are copied. */
function spread(node: Node): Node[] {
  if (node.type === 'alternation') return node.branches.flatMap(spread);
  if (node.type === 'repeat' && isChoice(node)) return [...spread(node.body), EMPTY];
  if (node.type !== 'sequence') return [node];
  const options = node.items.map(spread);
  const count = options.reduce((product, { length }) => product * length, 1);
  const isDear = (part: Node): boolean =>
    part.type === 'chars' ? part.set.only === undefined : part.type !== 'sequence' && part.type !== 'anchor';
  const copiesMore = options.some((list) => list.length < count && list.some((each) => contains(each, isDear)));
  if (count > MOST_SPREAD || copiesMore) return [node];
  return options.reduce((heads, list) => heads.flatMap((head) => list.map((item) => sequence([head, item]))), [EMPTY]);
}
