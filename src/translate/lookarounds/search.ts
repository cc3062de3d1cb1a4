// The order in which the rewrites are tried: from those that leave the author's text alone to the general route.
import { spendOnTree } from '../../compare/automata/budget.js';
import type { Undecided } from '../../compare/automata/types.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import { remembered } from '../../pattern/memo.js';
import type { Node } from '../../pattern/tree.js';
import { contains, mapChildren } from '../../pattern/walk.js';
import { absorbLookarounds } from './absorb.js';
import { plainAtomic } from './atomic.js';
import { Conditions } from './condition.js';
import { decideAssertion } from './decided.js';
import { inlineEdges, trimEdges } from './edges.js';
import { withProvedGuesses } from './guesses.js';
import { prune } from './prune.js';
import { Regions } from './regions.js';
import { canBeSkipped, rewriteForeign, surroundingsOfRoot } from './surroundings.js';
import { MAX_FOREIGN_NODES, MAX_UNDECIDED_NODES, type Task, tooLong, tooManyParts, withSoundCaptures } from './task.js';
import { unfold } from './unfold.js';

const ZERO_WIDTH = new Set<Node['type']>(['anchor', 'line', 'boundary', 'look']);
const MAX_ROUNDS = 4;

export class Search {
  private readonly conditions: Conditions;
  /** The pattern less what its neighbours and the alphabet decide. */
  private settled: Node;
  private readonly needsProof: boolean;
  private reason: Undecided | undefined;

  constructor(private readonly task: Task) {
    this.conditions = new Conditions(task);
    this.settled = task.model.root;
    this.needsProof = contains(task.model.root, mayEndEarly);
  }

  /** What each step comes to, or nothing where it leaves a foreign node. */
  *results(): Generator<Node | undefined> {
    const { task } = this;
    if (this.exceeds(MAX_FOREIGN_NODES)) return;
    this.settled = this.settle(this.settled);
    yield this.finished(this.settled);
    if (!task.hasForeign(this.settled) || this.exceeds(MAX_UNDECIDED_NODES)) return;
    const guessed = this.settle(withProvedGuesses(this.settled, task));
    yield this.finished(guessed);
    // If the caller turned down a whole guess, the rest is of more use without it.
    const unfolded = this.unfolded(task.hasForeign(guessed) ? guessed : this.settled);
    const exact = absorbLookarounds(unfolded, task, this.conditions, false);
    yield exact.reordered ? this.proved(exact.root) : this.finished(exact.root);
    if (task.compare === 'match') yield* this.matchOnlyResults(unfolded);
    else yield this.proved(this.throughAutomata(exact.root, 'closed'));
  }

  private *matchOnlyResults(unfolded: Node): Generator<Node | undefined> {
    const { task } = this;
    const { final: openEdges } = surroundingsOfRoot(task);
    const atEdges = (rewrite: (root: Node) => Node) =>
      openEdges && !task.usesGroups
        ? this.untilStable(unfolded, (root) => this.unfolded(this.inForeignBranches(root, rewrite)))
        : unfolded;
    const absorbed = remembered((root: Node) => absorbLookarounds(root, task, this.conditions, true).root);
    yield this.finished(absorbed(atEdges((root) => inlineEdges(root, task))));
    const trimmed = atEdges((root) => trimEdges(root, { behind: true, ahead: true }, task));
    const swept = absorbed(trimmed);
    yield this.finished(swept);
    if (task.hasForeign(swept)) yield this.finished(this.throughAutomata(swept, 'all'));
    if (task.shapes.of(swept) !== task.shapes.of(trimmed)) yield this.finished(this.throughAutomata(trimmed, 'all'));
  }

  /** Both libcs go wrong on an anchor inside a repeat, and musl on some in a choice, so a caller may need none there. */
  *withoutNestedAssertions(): Generator<Node | undefined> {
    const { task } = this;
    if (task.compare !== 'match' || this.reason !== undefined) return;
    const unfolded = this.unfolded(this.settled);
    for (const holders of [['repeat'], ['repeat', 'alternation']]) {
      const nests = (root: Node) =>
        contains(root, (node) => holders.includes(node.type) && contains(node, ({ type }) => ZERO_WIDTH.has(type)));
      if (!nests(unfolded)) continue;
      yield this.finished(this.throughAutomata(unfolded, 'all', (node) => task.hasForeign(node) || nests(node)));
    }
  }

  /** Why there is no more; nothing when there was nothing to rewrite. */
  failure(): Undecided | undefined {
    const { task } = this;
    const foreign = task.foreignNodes(this.settled);
    const span = foreign.find((node) => node.span)?.span;
    if (this.reason !== undefined) return { ...this.reason, span: this.reason.span ?? span };
    if (foreign.length === 0) return undefined;
    if (task.compare === 'match')
      return { kind: 'undecided', cause: 'construct', reason: 'no rewrite of it holds', span };
    const kept = task.compare === 'span' ? 'the matched text' : 'the matched text and each group';
    return { kind: 'undecided', cause: 'priorities', reason: `no rewrite was found that keeps ${kept} the same`, span };
  }

  private exceeds(limit: number): boolean {
    if (this.task.foreignNodes(this.settled).length > limit) this.reason = tooManyParts(limit);
    return this.reason !== undefined;
  }

  private finished(attempt: Node | undefined): Node | undefined {
    const { task } = this;
    if (attempt === undefined || task.hasForeign(attempt)) return undefined;
    if (!task.fits(attempt)) {
      this.reason ??= tooLong();
      return undefined;
    }
    const root = withSoundCaptures(attempt, task);
    if (root === undefined || root === task.model.root || !this.needsProof) return root;
    const decision = task.compareWith(root);
    if (decision.kind === 'undecided') this.reason ??= decision;
    return decision.kind === 'same' ? root : undefined;
  }

  /** For a rewrite that keeps the language, but perhaps not the priorities. */
  private proved(attempt: Node | undefined): Node | undefined {
    const root = this.finished(attempt);
    return root && (this.task.compare === 'match' || this.task.compareWith(root).kind === 'same') ? root : undefined;
  }

  private throughAutomata(
    root: Node,
    stretches: 'closed' | 'all',
    isTroubled = (node: Node) => this.task.hasForeign(node),
  ): Node | undefined {
    const regions = new Regions(this.task, isTroubled);
    const rewritten = regions[stretches](root);
    this.reason ??= regions.failure;
    return regions.failure ? undefined : rewritten;
  }

  private inForeignBranches(root: Node, rewrite: (branch: Node) => Node): Node {
    if (!this.task.hasForeign(root)) return root;
    return root.type === 'alternation'
      ? mapChildren(root, (branch) => this.inForeignBranches(branch, rewrite))
      : rewrite(root);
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
      spendOnTree(current);
      const next = rewrite(current);
      if (next === current) break;
      current = next;
    }
    return current;
  }
}

/** The rewrites take every counted round to be run, but some engines leave the repeat once a round is empty. */
function mayEndEarly(node: Node): boolean {
  return node.type === 'repeat' && node.min > 1 && mayBeEmpty(node.body) && !canBeSkipped(node.body);
}
