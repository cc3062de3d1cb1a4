// What POSIX says a tree matches: the leftmost and longest text, with each part as long as it can be from left to
// right. `(a|ab)(c|bcd)(d*)` on `abcd` gives the groups `ab`, `c` and `d`.
import type { Outcome } from '../engines/engine.js';
import { matchAt } from '../engines/runs.js';
import { defineAssertion } from '../pattern/assertions.js';
import { codePointsOf } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import { lengthRange } from '../pattern/measure.js';
import type { Node, Pattern, Repeat, Sequence } from '../pattern/tree.js';
import { nodesOfType } from '../pattern/walk.js';
import { downFrom, firstOf, type Groups, type Search, withGroup } from './interpret.js';

type Next = (groups: Groups) => Groups | undefined;

const MAX_STEPS = 400_000;

/** `undefined` where it needs too many steps. */
export function interpretLongest(
  pattern: Pattern,
  subject: string,
  { mode, from = 0 }: Search = {},
): Outcome | undefined {
  const points = codePointsOf(subject);
  const inUnits = (span: Span): Span => span.map((at) => String.fromCodePoint(...points.slice(0, at)).length) as Span;
  const parses = new Parses(points);
  try {
    for (
      let start = codePointsOf(subject.slice(0, from)).length;
      start <= (mode === 'full' ? 0 : points.length);
      start++
    ) {
      for (const end of parses.ends(pattern.root, start)) {
        if (mode === 'full' && end < points.length) break;
        const found = parses.best(pattern.root, start, end, [], (groups) => groups);
        if (!found) continue;
        const groups = Array.from({ length: pattern.groupCount }, (_, index) => found[index + 1]);
        return matchAt(
          subject,
          inUnits([start, end]),
          groups.map((span) => (span ? inUnits(span) : null)),
        );
      }
    }
    return { matched: false };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

class Parses {
  private readonly known = new Map<Node, number[][]>();
  private readonly tails = new Map<Node, Node>();
  private steps = 0;

  constructor(private readonly points: readonly number[]) {}

  /** Where a match of `node` from `at` can end, the farthest first. A backreference may end anywhere. */
  ends(node: Node, at: number): number[] {
    const byStart = this.known.get(node) ?? [];
    this.known.set(node, byStart);
    byStart[at] ??= [...new Set(this.findEnds(node, at))].sort((a, b) => b - a);
    this.spend(byStart[at].length);
    return byStart[at];
  }

  private findEnds(node: Node, at: number): number[] {
    const { points } = this;
    const onlyIf = (holds: boolean): number[] => (holds ? [at] : []);
    switch (node.type) {
      case 'chars':
        return at < points.length && node.set.has(points[at]) ? [at + 1] : [];
      case 'sequence':
        if (node.items.length === 0) return [at];
        return this.ends(node.items[0], at).flatMap((middle) => this.ends(this.tail(node), middle));
      case 'alternation':
        return node.branches.flatMap((branch) => this.ends(branch, at));
      case 'capture':
        return this.ends(node.body, at);
      case 'repeat':
        return [...onlyIf(node.min === 0), ...this.rounds(node, at).flatMap((end) => this.ends(this.tail(node), end))];
      case 'backreference':
        return Array.from({ length: points.length - at + 1 }, (_, length) => at + length);
      case 'look': {
        const holds = node.behind
          ? downFrom(at, Math.max(0, at - lengthRange(node.body).max)).some((start) =>
              this.ends(node.body, start).includes(at),
            )
          : this.ends(node.body, at).length > 0;
        return onlyIf(holds !== node.negated);
      }
      case 'anchor':
        return onlyIf(at === (node.kind === 'textEnd' ? points.length : 0));
      case 'line':
      case 'boundary':
        return this.ends(defineAssertion(node), at);
      default:
        throw new RangeError('not a POSIX construct');
    }
  }

  /** The ends of a repeat's next round, which matches nothing only to make up the count. */
  private rounds(node: Repeat, at: number): number[] {
    return node.max === 0 ? [] : this.ends(node.body, at).filter((end) => end > at || node.min > 0);
  }

  /** What is left after the first item or round. */
  private tail(node: Sequence | Repeat): Node {
    if (node.type === 'repeat' && node.min === 0 && node.max === Infinity) return node;
    const tail: Node =
      this.tails.get(node) ??
      (node.type === 'sequence'
        ? { ...node, items: node.items.slice(1) }
        : { ...node, min: Math.max(0, node.min - 1), max: node.max - 1 });
    this.tails.set(node, tail);
    return tail;
  }

  /** The groups of the best parse of exactly the text from `at` to `end` that `next` accepts. */
  best(node: Node, at: number, end: number, groups: Groups, next: Next, isLater = false): Groups | undefined {
    if (!this.ends(node, at).includes(end)) return undefined;
    const split = (head: Node, tail: Node, middles: readonly number[], before: Groups): Groups | undefined =>
      firstOf(middles, (middle) =>
        this.ends(tail, middle).includes(end)
          ? this.best(head, at, middle, before, (held) => this.best(tail, middle, end, held, next, true))
          : undefined,
      );
    switch (node.type) {
      case 'sequence':
        if (node.items.length === 0) return next(groups);
        return split(node.items[0], this.tail(node), this.ends(node.items[0], at), groups);
      case 'alternation':
        return firstOf(node.branches, (branch) => this.best(branch, at, end, groups, next));
      case 'capture':
        return this.best(node.body, at, end, groups, (held) => next(withGroup(held, node.index, [at, end])));
      case 'repeat': {
        const cleared = [...groups];
        for (const { index } of nodesOfType(node.body, 'capture')) cleared[index] = undefined;
        if (at < end || node.min > 0) return split(node.body, this.tail(node), this.rounds(node, at), cleared);
        // A repeat that matches nothing makes one round if it can.
        return (isLater || node.max === 0 ? undefined : this.best(node.body, at, at, cleared, next)) ?? next(groups);
      }
      case 'backreference': {
        const span = groups[node.groups[0]];
        return span && `${this.points.slice(...span)}` === `${this.points.slice(at, end)}` ? next(groups) : undefined;
      }
      default:
        return next(groups);
    }
  }

  private spend(steps: number): void {
    this.steps += steps + 1;
    if (this.steps > MAX_STEPS) throw new RangeError('too many steps');
  }
}
