// Goes over the pattern against one direction, and has each lookaround of that direction absorbed by what lies
// beyond it. One at the end of a branch first gets its own copy of what follows the group. What will not go stays.
import { EMPTY, sequence } from '../../pattern/build.js';
import type { Look, Node } from '../../pattern/tree.js';
import { childrenOf, mapChildren } from '../../pattern/walk.js';
import { Absorption } from './absorb.js';
import { Condition } from './condition.js';
import { type Direction, itemsOf, oriented } from './direction.js';
import { isNever } from './prune.js';
import { Simplifier } from './simplify.js';
import { ANYTHING, type Side, sideOf, surroundingsOfRoot } from './surroundings.js';
import type { Task } from './task.js';

/** What lies past the last item. */
export interface Ending {
  side: Side;
  /** It is the edge of a search whose span does not count, so the pattern may take in more text. */
  open: boolean;
}

const MAX_STEPS = 20_000;

/** With `matchOnly` the result says only whether there is a match, not where. */
export function absorbLookarounds(root: Node, task: Task, matchOnly: boolean): { root: Node; reordered: boolean } {
  const around = surroundingsOfRoot(task);
  const result = { root, reordered: false };
  for (const direction of ['ahead', 'behind'] as const) {
    const sweep = new Sweep(task, direction, new Simplifier(task.sizes, !matchOnly));
    result.root = sweep.within(result.root, { side: around[direction], open: matchOnly && around.final });
    result.reordered ||= sweep.reordered;
  }
  return result;
}

export class Sweep {
  /** Priorities may have changed. */
  reordered = false;
  private stepsLeft = MAX_STEPS;
  private readonly conditions = new Map<Look, Condition | undefined>();

  constructor(
    readonly task: Task,
    readonly direction: Direction,
    readonly simplifier: Simplifier,
  ) {}

  /** False once the budget is spent. */
  step(): boolean {
    return this.stepsLeft-- > 0;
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
        body: this.within(node.body, { side: this.task.hasCalls ? ANYTHING : ending.side, open: false }),
      };
    }
    const inner = node.type === 'repeat' && node.max > 1 ? this.endingBefore([{ ...node, min: 0 }], ending) : ending;
    return mapChildren(node, (child) => this.within(child, inner));
  }

  private along(items: readonly Node[], ending: Ending): Node {
    let rest: readonly Node[] = [];
    for (const item of items.toReversed()) {
      const inner =
        item.type === 'look' || !this.isPending(item) ? item : this.within(item, this.endingBefore(rest, ending));
      const joined = this.isPending(inner) && this.step() ? this.join(inner, rest, ending) : undefined;
      rest = joined ? itemsOf(joined, this.direction) : [...itemsOf(inner, this.direction), ...rest];
    }
    return sequence(oriented(rest, this.direction));
  }

  /** `item` and then `rest`, where `item` cannot lose its lookarounds alone. */
  private join(item: Node, rest: readonly Node[], ending: Ending): Node | undefined {
    if (item.type === 'look') {
      if (!this.conditions.has(item)) this.conditions.set(item, Condition.of(item, this.task));
      const condition = this.conditions.get(item);
      return condition && new Absorption(condition, ending, this).into(rest, 0);
    }
    if (rest.length === 0 || rest.some((node) => this.isPending(node))) return undefined;
    const ways = this.waysThrough(item)?.map((way) => this.along([...itemsOf(way, this.direction), ...rest], ending));
    return ways?.every((way) => !this.isPending(way)) ? this.choice(ways) : undefined;
  }

  private waysThrough(node: Node): readonly Node[] | undefined {
    if (node.type === 'alternation') return node.branches;
    if (node.type === 'capture') return this.task.needsGroups ? undefined : [node.body];
    if (node.type !== 'repeat' || node.max !== 1) return undefined;
    this.reordered = true;
    return node.min === 1 ? [node.body] : node.lazy ? [EMPTY, node.body] : [node.body, EMPTY];
  }

  private endingBefore(items: readonly Node[], ending: Ending): Ending {
    return items.length === 0 ? ending : { side: sideOf(items, this.direction, ending.side, this.task), open: false };
  }

  /** It holds a lookaround for this sweep, other than inside a node that commits to a way of its own. */
  private isPending(node: Node): boolean {
    if (!this.task.hasForeign(node) || node.type === 'atomic' || node.type === 'absence') return false;
    if (node.type === 'look') return this.task.isForeign(node) && node.behind === (this.direction === 'behind');
    return childrenOf(node).some((child) => this.isPending(child));
  }
}
