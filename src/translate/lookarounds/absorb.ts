// Folds a lookaround into the items beside it: `(?!a)[a-z]` is `[b-z]`, and `(?!ab)\w\w` is `[^\Wa]\w|a[^\Wb]`.
// Ahead, every way to match keeps its priority. Behind, that is sure only while no choice has to be made.
import { isPastCallLimit, spend } from '../../engines/call-limit.js';
import { chars, EMPTY, NEVER, sequence } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Capture, Chars, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf, mapChildren } from '../../pattern/walk.js';
import type { Condition, Conditions } from './condition.js';
import { treeOfDfa } from './dfa-to-tree.js';
import { type Direction, itemsOf, mirror, oriented } from './direction.js';
import { expressGuard } from './guard.js';
import { clipped, isNever } from './prune.js';
import { Simplifier } from './simplify.js';
import { ANYTHING, cannotFail, type Side, sideOf, surroundingsOfRoot, UNKNOWN } from './surroundings.js';
import type { Task } from './task.js';

// Goes over the pattern against one direction, and has each lookaround of that direction absorbed by what lies
// beyond it. One at the end of a branch first gets its own copy of what follows the group. What will not go stays.

/** What lies past the last item. */
interface Ending {
  side: Side;
  /** It is the edge of a search whose span does not count, so the pattern may match more text. */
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

class Sweep {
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
    spend(STEP_COST + items.length);
    return this.budget > 0 && !isPastCallLimit();
  }

  /** One of `options`, in their order; nothing if one of them could not be had. */
  choice(options: readonly (Node | undefined)[]): Node | undefined {
    if (!options.every((option) => option !== undefined)) return undefined;
    if (this.direction === 'behind' && options.filter((option) => !isNever(option)).length > 1) this.reordered = true;
    const choice = this.simplifier.alternation(options);
    return this.task.fits(choice) ? choice : undefined;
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

/** It also bounds the depth of the recursion. */
const MAX_STEPS = 600;

class Absorption {
  /** The unbounded repeats that are being unrolled. To meet one again in the same state is to go round for ever. */
  private readonly unrolling: { repeat: Repeat; state: number; itemsLeft: number }[] = [];
  private stepsLeft = MAX_STEPS;
  /** Many ways through a counted repeat come to the same items in the same state. */
  private readonly known = new Map<string, Node>();

  constructor(
    private readonly condition: Condition,
    private readonly ending: Ending,
    private readonly sweep: Sweep,
  ) {}

  /** `items`, in the order of travel, narrowed to where the condition holds at their start. */
  into(items: readonly Node[], state: number): Node | undefined {
    const outcome = this.condition.outcome(state) ?? this.condition.outcomeBefore(state, this.sideOf(items));
    if (outcome !== undefined) return outcome ? sequence(oriented(items, this.sweep.direction)) : NEVER;
    if (this.stepsLeft-- <= 0 || !this.sweep.step(items)) return undefined;
    const key = `${state} ${items.map((item) => this.sweep.task.shapes.of(item))}`;
    const narrowed =
      this.known.get(key) ??
      (items.length === 0 ? this.leftOver(state) : this.intoItem(items[0], items.slice(1), state));
    if (narrowed === undefined) this.stepsLeft = 0;
    else this.known.set(key, narrowed);
    return narrowed;
  }

  private intoItem(item: Node, rest: readonly Node[], state: number): Node | undefined {
    switch (item.type) {
      case 'chars':
        return this.sweep.choice(this.consuming(item, this.condition.steps(state, item.set), rest));
      case 'alternation':
        return this.sweep.choice(item.branches.map((branch) => this.into([...this.itemsOf(branch), ...rest], state)));
      case 'repeat':
        return this.intoRepeat(item, rest, state);
      case 'capture':
        return this.intoCapture(item, rest, state);
      case 'look':
      case 'anchor':
      case 'line':
      case 'boundary':
      case 'keep':
        return this.followedBy(item, this.into(rest, state));
      default:
        return undefined;
    }
  }

  private consuming(item: Chars, steps: Map<number, CharSet>, rest: readonly Node[]): (Node | undefined)[] {
    return [...steps]
      .sort(([, a], [, b]) => b.size - a.size)
      .map(([next, set]) => this.followedBy(this.narrowed(item, set), this.into(rest, next)));
  }

  private narrowed(item: Chars, set: CharSet): Chars {
    return item.set.equalsWithin(set, this.sweep.task.alphabet) ? item : chars(set);
  }

  private intoRepeat(repeat: Repeat, rest: readonly Node[], state: number): Node | undefined {
    const { body, min, max, lazy } = repeat;
    if (max === 0) return this.followedBy(repeat, this.into(rest, state));
    // Engines differ on a round that matches nothing, though only in where and how the pattern matches.
    if (mayBeEmpty(body) || this.sweep.direction === 'behind') this.sweep.reordered = true;
    const isStar = min === 0 && max === Infinity;
    const others: Node = isStar ? repeat : { type: 'repeat', body, min: Math.max(0, min - 1), max: max - 1, lazy };
    const afterRound = max === 1 ? rest : [...(min === 2 && max === 2 ? this.itemsOf(body) : [others]), ...rest];
    const round = () => this.into([...this.itemsOf(body), ...afterRound], state);
    const orStop = (rounds: (Node | undefined)[]) =>
      this.sweep.choice(rounds.toSpliced(lazy ? 0 : rounds.length, 0, this.stopping(repeat, rest, state)));
    if (min > 0) return round();
    if (!isStar) return orStop([round()]);

    const itemsLeft = rest.length;
    if (this.unrolling.some((open) => open.repeat === repeat && open.state === state && open.itemsLeft === itemsLeft)) {
      return undefined;
    }
    this.unrolling.push({ repeat, state, itemsLeft });
    try {
      if (body.type !== 'chars') return orStop([round()]);
      // Characters that leave the state as it is need no unrolling.
      const steps = this.condition.steps(state, body.set);
      const staying = steps.get(state);
      steps.delete(state);
      const leaving = orStop(this.consuming(body, steps, afterRound));
      return staying ? this.followedBy({ ...repeat, body: this.narrowed(body, staying) }, leaving) : leaving;
    } finally {
      this.unrolling.pop();
    }
  }

  /** `rest` once `repeat` stops. A greedy repeat that nothing can send back stops only where its class ends. */
  private stopping({ body, lazy }: Repeat, rest: readonly Node[], state: number): Node | undefined {
    const { task, direction } = this.sweep;
    if (lazy || body.type !== 'chars' || this.ending.open || !this.sweep.endingBefore(rest, this.ending).final) {
      return this.into(rest, state);
    }
    const guard = { direction, chars: body.set.complement(), edge: true };
    const outcome = this.condition.outcomeBefore(state, guard);
    if (outcome === false) return NEVER;
    const stop = outcome && expressGuard(guard, UNKNOWN, task);
    return stop ? sequence([stop, ...rest]) : this.into(rest, state);
  }

  private intoCapture(group: Capture, rest: readonly Node[], state: number): Node | undefined {
    const { task, direction } = this.sweep;
    if (task.hasCalls) return undefined;
    const ending = { ...this.sweep.endingBefore(rest, this.ending) };
    ending.open &&= !task.usesGroups;
    const body = new Absorption(this.condition, ending, this.sweep).into(this.itemsOf(group.body), state);
    if (body !== undefined) return isNever(body) ? NEVER : sequence(oriented([{ ...group, body }, ...rest], direction));
    return task.needsGroups ? undefined : this.into([...this.itemsOf(group.body), ...rest], state);
  }

  /** What is still asked for past the last item. */
  private leftOver(state: number): Node | undefined {
    const { task, direction } = this.sweep;
    const guard = this.condition.guard(state);
    const native = guard && expressGuard(guard, { ...UNKNOWN, [direction]: this.ending.side }, task);
    if (native !== undefined || !this.ending.open) return native;
    const tail = treeOfDfa(this.condition.dfa, state, { behind: false, ahead: true }, task);
    return tail && direction === 'behind' ? mirror(tail) : tail;
  }

  private followedBy(item: Node, tail: Node | undefined): Node | undefined {
    return tail && this.sweep.simplifier.sequence(oriented([item, tail], this.sweep.direction));
  }

  private itemsOf(node: Node): readonly Node[] {
    return itemsOf(node, this.sweep.direction);
  }

  private sideOf(items: readonly Node[]): Side {
    return sideOf(items, this.sweep.direction, this.ending.side, this.sweep.task);
  }
}
