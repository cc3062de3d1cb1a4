// The general route: a stretch of the pattern goes through an automaton and comes back as a plain tree. The stretch
// is as short as its lookarounds allow, so the rest keeps its spelling. Only the language is sure to stay the same.

import { buildDfa } from '../../compare/automata/index.js';
import type { Undecided } from '../../compare/automata/types.js';
import { ANY_TEXT, alternation, EMPTY, sequence } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { mapChildren } from '../../pattern/walk.js';
import { hasGroups, withoutGroups } from '../rewrites/groups.js';
import { type OpenSides, treeOfDfa } from './dfa-to-tree.js';
import { branchesOf, itemsOf } from './direction.js';
import { clipped } from './prune.js';
import { reach } from './reach.js';
import {
  AUTOMATON_EFFORT,
  MAX_STATES,
  MAX_UNDECIDED_NODES,
  type Task,
  tooLong,
  tooManyParts,
  tooManyStates,
} from './task.js';

/** Items `start` to `end` (excluded) of a sequence, and the sides on which they still look beyond it. */
interface Region {
  start: number;
  end: number;
  looksOut: OpenSides;
}

const CLOSED: OpenSides = { behind: false, ahead: false };

export class Regions {
  /** Why a stretch had to stay. After one failure no other is tried, since the result would be of no use. */
  failure: Undecided | undefined;
  private attemptsLeft = MAX_UNDECIDED_NODES;

  constructor(
    private readonly task: Task,
    private readonly isTroubled: (node: Node) => boolean,
  ) {}

  /** Replaces the stretches that look no further than their own text. */
  closed(node: Node): Node {
    if (!this.isTroubled(node)) return node;
    const items = itemsOf(node).map((item) =>
      ['alternation', 'repeat', 'capture'].includes(item.type)
        ? mapChildren(item, (child) => this.closed(child))
        : item,
    );
    for (let at = 0; at < items.length; at++) {
      if (!this.isTroubled(items[at]) || !this.mayGoOn()) continue;
      const { start, end, looksOut } = regionAround(items, at, at + 1);
      const stretch = sequence(items.slice(start, end));
      if (looksOut.ahead || looksOut.behind || (this.task.needsGroups && hasGroups(stretch))) continue;
      const plain = this.rewritten(stretch, CLOSED);
      if (plain === undefined) continue;
      items.splice(start, end - start, plain);
      at = start;
    }
    return sequence(items);
  }

  /** Replaces every troubled stretch, branch by branch, consuming the text around the match where it has to. */
  all(root: Node): Node {
    return alternation(branchesOf(this.closed(root)).map((branch) => this.inBranch(itemsOf(branch))));
  }

  private inBranch(items: readonly Node[]): Node {
    const first = items.findIndex(this.isTroubled);
    if (first < 0 || !this.mayGoOn()) return sequence(items);
    const last = items.findLastIndex(this.isTroubled);
    const choice = withoutGroups(items[first]);
    // A choice that looks behind would draw all the text before the match into the automaton.
    const divisible = choice.type === 'alternation' && choice.branches.some(this.isTroubled);
    if (divisible && (first === last || (first === 0 && reach(choice, 'behind') > 0))) {
      const [troubled, fine] = [true, false].map((wanted) =>
        choice.branches.filter((way) => this.isTroubled(way) === wanted),
      );
      const ways = fine.length > 0 ? [alternation(fine), ...troubled] : troubled;
      return alternation(ways.map((way) => this.inBranch(clipped(itemsOf(sequence(items.with(first, way))), 'ahead'))));
    }
    const { start, end, looksOut } = regionAround(items, first, last + 1);
    const stretch = sequence(items.slice(start, end));
    const plain = this.rewritten(stretch, this.task.mode === 'search' ? looksOut : CLOSED);
    return sequence(items.toSpliced(start, end - start, plain ?? stretch));
  }

  private mayGoOn(): boolean {
    if (this.attemptsLeft-- <= 0) this.failure ??= tooManyParts(MAX_UNDECIDED_NODES);
    return this.failure === undefined;
  }

  private rewritten(stretch: Node, open: OpenSides): Node | undefined {
    const whole = sequence([open.behind ? ANY_TEXT : EMPTY, withoutGroups(stretch), open.ahead ? ANY_TEXT : EMPTY]);
    const dfa = buildDfa(whole, { alphabet: this.task.alphabet, mode: 'full', effort: AUTOMATON_EFFORT });
    const tree = dfa.kind === 'dfa' ? treeOfDfa(dfa, 0, open, this.task) : undefined;
    if (dfa.kind === 'undecided') this.failure = dfa;
    else if (tree === undefined)
      this.failure = dfa.next.length > MAX_STATES ? tooManyStates(dfa.next.length) : tooLong();
    return tree;
  }
}

function regionAround(items: readonly Node[], start: number, end: number): Region {
  const stretch = sequence(items.slice(start, end));
  const [behind, ahead] = [reach(stretch, 'behind'), reach(stretch, 'ahead')];
  // A long way is gone in strides, which may overshoot.
  const stride = (distance: number) => (distance === Infinity ? items.length : Math.ceil((end - start) / 16));
  if (ahead > 0 && end < items.length) return regionAround(items, start, Math.min(items.length, end + stride(ahead)));
  if (behind > 0 && start > 0) return regionAround(items, Math.max(0, start - stride(behind)), end);
  return { start, end, looksOut: { behind: behind > 0, ahead: ahead > 0 } };
}
