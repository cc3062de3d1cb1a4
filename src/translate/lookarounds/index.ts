// Rewrites a tree without the lookarounds, atomic groups and other nodes that a target lacks.
// docs/lookarounds.md describes the steps; they run from the most readable result to the most general.
import type { Model, Undecided } from '../../compare/automata/types.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes, contains } from '../../pattern/walk.js';
import { plainAtomic } from './atomic.js';
import { withSoundCaptures } from './captures.js';
import { Conditions } from './condition.js';
import { decideAssertion } from './decided.js';
import { inlineEdges, trimEdges } from './edges.js';
import { withProvedGuesses } from './guesses.js';
import { prune } from './prune.js';
import { Regions, tooLarge } from './regions.js';
import { rewriteForeign, surroundingsOfRoot } from './surroundings.js';
import { absorbLookarounds } from './sweep.js';
import { type EliminationContext, Task } from './task.js';
import { unfold } from './unfold.js';

export { simplify } from './simplify.js';
export { type EliminationContext, MAX_GROWTH } from './task.js';

/** A result that adds no more than this many characters is offered without a look for a shorter one. */
const SMALL_GROWTH = 24;
/** Each step departs further from the author's text, and has to be this much shorter to be preferred. */
const PREFERENCE_FOR_EARLIER = 1.15;

/** Trees that hold only what `context.keeps` allows, the most readable first, and last the reason why there are no more. */
export function* eliminationCandidates(model: Model, context: EliminationContext): Generator<Node | Undecided> {
  const task = new Task(model, context);
  const offered = new Set<number>();
  const waiting: { root: Node; cost: number }[] = [];
  const search = new Search(task);
  for (const attempt of search.attempts()) {
    const root = attempt && search.finished(attempt);
    if (root === undefined || offered.has(task.shapes.of(root))) continue;
    offered.add(task.shapes.of(root));
    const size = task.sizes.of(root);
    if (size <= task.sizes.of(model.root) + SMALL_GROWTH) yield root;
    else waiting.push({ root, cost: size * PREFERENCE_FOR_EARLIER ** waiting.length });
  }
  for (const { root } of waiting.sort((a, b) => a.cost - b.cost)) yield root;
  yield* search.withoutRepeatedAnchors();
  yield search.failure();
}

class Search {
  private readonly conditions: Conditions;
  private readonly settled: Node;
  private reason: Undecided | undefined;

  constructor(private readonly task: Task) {
    this.conditions = new Conditions(task);
    this.settled = this.settle(task.model.root);
  }

  *attempts(): Generator<Node | undefined> {
    const { task } = this;
    yield this.settled;
    if (!task.hasForeign(this.settled)) return;
    const guessed = this.settle(withProvedGuesses(this.settled, task));
    yield guessed;
    // A guess holds at the level that was asked for, which a caller may hold to more than one search.
    const unfolded = this.unfolded(task.hasForeign(guessed) ? guessed : this.settled);
    const exact = absorbLookarounds(unfolded, task, this.conditions, false);
    yield exact.reordered ? this.proved(exact.root) : exact.root;
    if (task.compare === 'match') yield* this.matchOnlyAttempts(unfolded);
    else yield this.proved(this.throughAutomata((regions) => regions.closed(exact.root)));
  }

  private *matchOnlyAttempts(unfolded: Node): Generator<Node | undefined> {
    const { task } = this;
    const atEdges = (rewrite: (root: Node) => Node) =>
      task.mode === 'search' && !task.usesGroups
        ? this.untilStable(unfolded, (root) => this.unfolded(rewrite(root)))
        : unfolded;
    const inlined = atEdges((root) => inlineEdges(root, task));
    let swept = absorbLookarounds(inlined, task, this.conditions, true).root;
    yield swept;
    const trimmed = atEdges((root) => trimEdges(root, { behind: true, ahead: true }, task));
    if (trimmed !== inlined) swept = absorbLookarounds(trimmed, task, this.conditions, true).root;
    yield swept;
    if (task.hasForeign(swept)) yield this.throughAutomata((regions) => regions.all(swept));
    if (swept !== trimmed && this.reason === undefined) yield this.throughAutomata((regions) => regions.all(trimmed));
  }

  /** Both libcs go wrong on an anchor inside a repeat, so a caller may turn down every candidate that has one. */
  *withoutRepeatedAnchors(): Generator<Node> {
    const { task } = this;
    const unfolded = this.unfolded(this.settled);
    const assertsInRepeat = (root: Node) =>
      contains(root, (node) => node.type === 'repeat' && contains(node, (inner) => ZERO_WIDTH.has(inner.type)));
    if (task.compare !== 'match' || this.reason !== undefined || !assertsInRepeat(unfolded)) return;
    const isTroubled = (node: Node) => task.hasForeign(node) || assertsInRepeat(node);
    const attempt = this.throughAutomata((regions) => regions.all(unfolded), isTroubled);
    const root = attempt && this.finished(attempt);
    if (root !== undefined) yield root;
  }

  /** The attempt as a candidate, if it is one. */
  finished(attempt: Node): Node | undefined {
    const { task } = this;
    if (task.sizes.of(attempt) > task.sizeLimit) this.reason ??= tooLarge();
    else if (!task.hasForeign(attempt)) return withSoundCaptures(attempt, task);
    return undefined;
  }

  failure(): Undecided {
    const { task } = this;
    const span = allNodes(this.settled).find((node) => task.isForeign(node) && node.span)?.span;
    if (task.compare === 'match' || this.reason?.cause === 'construct') {
      return {
        span,
        ...(this.reason ?? { kind: 'undecided', cause: 'construct', reason: 'no rewrite is left to try' }),
      };
    }
    const kept = task.compare === 'span' ? 'the matched text' : 'the matched text and each group';
    return { kind: 'undecided', cause: 'priorities', reason: `no rewrite was found that keeps ${kept} the same`, span };
  }

  private throughAutomata(
    rewrite: (regions: Regions) => Node,
    isTroubled = (node: Node) => this.task.hasForeign(node),
  ): Node | undefined {
    const regions = new Regions(this.task, isTroubled);
    const root = rewrite(regions);
    this.reason ??= regions.failure;
    return regions.failure ? undefined : root;
  }

  /** For rewrites that keep the language, but perhaps not the priorities. */
  private proved(attempt: Node | undefined): Node | undefined {
    const root = attempt && this.finished(attempt);
    return root && (this.task.compare === 'match' || this.task.compareWith(root).kind === 'same') ? root : undefined;
  }

  private unfolded(root: Node): Node {
    return this.untilStable(root, (node) => this.settle(unfold(node, this.task)));
  }

  /** One assertion that is settled can be the evidence that settles another. */
  private settle(root: Node): Node {
    const { task } = this;
    return this.untilStable(root, (node) => {
      const decided = rewriteForeign(node, surroundingsOfRoot(task), task, (foreign, around) =>
        foreign.type === 'atomic' ? plainAtomic(foreign, around, task) : decideAssertion(foreign, around, task),
      );
      return decided === node ? node : prune(decided);
    });
  }

  private untilStable(root: Node, rewrite: (root: Node) => Node): Node {
    let current = root;
    for (let round = 0; round < MAX_ROUNDS && this.task.hasForeign(current); round++) {
      const next = rewrite(current);
      if (next === current) break;
      current = next;
    }
    return current;
  }
}

const ZERO_WIDTH = new Set<Node['type']>(['anchor', 'line', 'boundary', 'look']);
const MAX_ROUNDS = 4;
