// Goes over the pattern against one direction, and has each lookaround of that direction absorbed by what lies
// beyond it. One at the end of a branch first gets its own copy of what follows the group. What will not go stays.
import { EMPTY, sequence } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf, mapChildren } from '../../pattern/walk.js';
import { Absorption } from './absorb.js';
import type { Conditions } from './condition.js';
import { type Direction, itemsOf, oriented } from './direction.js';
import { clipped, isNever } from './prune.js';
import { Simplifier } from './simplify.js';
import { ANYTHING, cannotFail, type Side, sideOf, surroundingsOfRoot } from './surroundings.js';
import type { Task } from './task.js';

/** What lies past the last item. */
export interface Ending {
  side: Side;
  /** It is the edge of a search whose span does not count, so the pattern may take in more text. */
  open: boolean;
  /** Nothing past it can fail. */
  final: boolean;
}

/** A step costs one for each item that it handles, and this much besides. */
const STEP_COST = 30;
const BUDGET = 500_000;

/** With `matchOnly` the result says only whether there is a match, not where. */
export function absorbLookarounds(
  root: Node,
  task: Task,
  conditions: Conditions,
  matchOnly: boolean,
): { root: Node; reordered: boolean } {
  const around = surroundingsOfRoot(task);
  const result = { root, reordered: false };
  for (const direction of ['ahead', 'behind'] as const) {
    const sweep = new Sweep(task, direction, new Simplifier(task.sizes, !matchOnly), conditions);
    const ending = {
      side: around[direction],
      open: matchOnly && around.final,
      final: around.final && direction === 'ahead',
    };
    result.root = sweep.within(result.root, ending);
    result.reordered ||= sweep.reordered;
  }
  return result;
}

export class Sweep {
  /** Priorities may have changed. */
  reordered = false;
  private budget = BUDGET;

  constructor(
    readonly task: Task,
    readonly direction: Direction,
    readonly simplifier: Simplifier,
    private readonly conditions: Conditions,
  ) {}

  /** False once the budget is spent. */
  step(items: readonly Node[]): boolean {
    this.budget -= STEP_COST + items.length;
    return this.budget > 0;
  }

  /** One of `options`, in their order; nothing if one of them could not be had. */
  choice(options: readonly (Node | undefined)[]): Node | undefined {
    if (!options.every((option) => option !== undefined)) return undefined;
    if (this.direction === 'behind' && options.filter((option) => !isNever(option)).length > 1) this.reordered = true;
    const choice = this.simplifier.alternation(options);
    return this.task.sizes.of(choice) <= this.task.sizeLimit ? choice : undefined;
  }

  within(node: Node, ending: Ending): Node {
    if (!this.isPending(node)) return node;
    if (node.type === 'sequence' || node.type === 'look') return this.along(itemsOf(node, this.direction), ending);
    if (node.type === 'capture' && this.task.usesGroups) {
      return {
        ...node,
        body: this.within(node.body, { ...ending, side: this.task.hasCalls ? ANYTHING : ending.side, open: false }),
      };
    }
    const loops = node.type === 'repeat' && node.max > 1;
    const inner = loops ? { ...this.endingBefore([{ ...node, min: 0 }], ending), final: false } : ending;
    return mapChildren(node, (child) => this.within(child, inner));
  }

  private along(items: readonly Node[], ending: Ending): Node {
    let rest: readonly Node[] = [];
    let end = items.length;
    for (let at = end - 1; at >= 0; at--) {
      if (!this.isPending(items[at])) continue;
      if (!this.step(items)) break;
      rest = items.slice(at + 1, end).concat(rest);
      end = at;
      const item = items[at].type === 'look' ? items[at] : this.within(items[at], this.endingBefore(rest, ending));
      const joined = this.isPending(item) ? this.join(item, rest, ending) : undefined;
      rest = joined ? itemsOf(joined, this.direction) : itemsOf(item, this.direction).concat(rest);
    }
    return sequence(oriented(items.slice(0, end).concat(rest), this.direction));
  }

  /** `item` and then `rest`, where `item` cannot lose its lookarounds alone. */
  private join(item: Node, rest: readonly Node[], ending: Ending): Node | undefined {
    if (item.type === 'look') {
      const condition = this.conditions.of(item);
      return condition && new Absorption(condition, ending, this).into(rest, 0);
    }
    if (rest.length === 0 || rest.some((node) => this.isPending(node))) return undefined;
    const ways = this.waysThrough(item)?.map((way) =>
      this.along(clipped([...itemsOf(way, this.direction), ...rest], this.direction), ending),
    );
    return ways?.every((way) => !this.isPending(way)) ? this.choice(ways) : undefined;
  }

  private waysThrough(node: Node): readonly Node[] | undefined {
    if (node.type === 'alternation') return node.branches;
    if (node.type === 'capture') return this.task.needsGroups ? undefined : [node.body];
    if (node.type !== 'repeat' || node.max !== 1) return undefined;
    this.reordered = true;
    return node.min === 1 ? [node.body] : node.lazy ? [EMPTY, node.body] : [node.body, EMPTY];
  }

  endingBefore(items: readonly Node[], ending: Ending): Ending {
    if (items.length === 0) return ending;
    const side = sideOf(items, this.direction, ending.side, this.task);
    return { side, open: false, final: ending.final && items.every(cannotFail) };
  }

  /** It holds a lookaround for this sweep, other than inside a node that commits to a way of its own. */
  private isPending(node: Node): boolean {
    if (!this.task.hasForeign(node) || node.type === 'atomic' || node.type === 'absence') return false;
    if (node.type === 'look') return this.task.isForeign(node) && node.behind === (this.direction === 'behind');
    return childrenOf(node).some((child) => this.isPending(child));
  }
}
