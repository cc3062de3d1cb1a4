// Candidates for a fix: the meaning in the syntax that Ruby, both libcs and RE2/J share, closest to the author's first.
import { buildDfa } from '../../compare/automata/index.js';
import type { Model, Undecided } from '../../compare/automata/types.js';
import { DIALECTS, type Dialect, membersOf } from '../../dialects/registry.js';
import { NEVER } from '../../pattern/build.js';
import type { Span } from '../../pattern/finding.js';
import type { Mode } from '../../pattern/settings.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { writeTree } from '../../syntax/write/index.js';
import { fitToTarget } from '../../translate/fit.js';
import { treeOfDfa } from '../../translate/lookarounds/dfa-to-tree.js';
import { eliminationCandidates } from '../../translate/lookarounds/index.js';
import { type EliminationContext, Task } from '../../translate/lookarounds/task.js';
import { withoutKeep } from '../../translate/rewrites/assertions.js';
import { asciiGraphemes } from '../../translate/rewrites/characters.js';
import { expandFewChoices } from '../../translate/rewrites/few-choices.js';
import { inlineCalls } from '../../translate/rewrites/references.js';
import { withInnerCountsWrittenOut } from '../../translate/rewrites/repeats.js';
import { NAME_CHARACTERS as alphabet } from './names.js';
import type { Selector } from './selector.js';
import { asWholeName, pinnedAtBothEnds } from './whole-name.js';

export interface Obstacle {
  reason: string;
  span?: Span;
}

const { posix, ruby, re2 } = DIALECTS;

/** No name is empty. */
const NO_NAME = '^$';

export function* spellings(meant: Selector, from: Dialect): Generator<string | Obstacle> {
  const { root, rules } = meant.model as Model;
  const search = inlineCalls(
    expandFewChoices(withoutKeep(rewrite(asciiGraphemes(root, alphabet), withinNames)), alphabet),
  );
  const readers = [...new Set([...membersOf(posix), ruby, re2, from])];
  const target = { syntax: posix.syntax, readers, alphabet, source: (meant.pattern as Pattern).source };
  const write = (tree: Node): string | Obstacle => {
    const fitted = [re2, posix].reduce(
      (node, { syntax }) => fitToTarget(node, { syntax, alphabet, keepGroups: false }),
      tree,
    );
    if (fitted === NEVER) return NO_NAME;
    const { writings, obstacle } = writeTree(fitted, target);
    return writings[0]?.pattern ?? { reason: 'they have no common way to write this construct', span: obstacle?.span };
  };
  for (const round of rounds({ root: search, rules })) {
    const trees = round.filter((each) => 'type' in each);
    for (const variants of [trees, trees.map(withInnerCountsWrittenOut)]) {
      yield* variants.map(write).sort((a, b) => lengthOf(a) - lengthOf(b));
    }
    yield* round.filter((each) => 'reason' in each);
  }
}

function lengthOf(spelling: string | Obstacle): number {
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
