// Folds a lookaround into the items beside it: `(?!a)[a-z]` is `[b-z]`, and `(?!ab)\w\w` is `[^\Wa]\w|a[^\Wb]`.
// Ahead, every way to match keeps its priority. Behind, that is sure only while no choice has to be made.
import { chars, NEVER, sequence } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Capture, Chars, Node, Repeat } from '../../pattern/tree.js';
import type { Condition } from './condition.js';
import { treeOfDfa } from './dfa-to-tree.js';
import { itemsOf, mirror, oriented } from './direction.js';
import { expressGuard } from './guard.js';
import { isNever } from './prune.js';
import { type Side, sideOf, UNKNOWN } from './surroundings.js';
import type { Ending, Sweep } from './sweep.js';

/** It also bounds the depth of the recursion. */
const MAX_STEPS = 600;

export class Absorption {
  /** The unbounded repeats that are being unrolled. To meet one again in the same state is to go round for ever. */
  private readonly unrolling: { repeat: Repeat; state: number; itemsLeft: number }[] = [];
  private stepsLeft = MAX_STEPS;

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
    const narrowed = items.length === 0 ? this.leftOver(state) : this.intoItem(items[0], items.slice(1), state);
    if (narrowed === undefined) this.stepsLeft = 0;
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
