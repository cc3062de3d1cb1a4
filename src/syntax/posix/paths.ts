// The ways through a pattern, for finding out whether one text can take two of them. Both libcs are
// right about groups when there is one way only. The graph may have more ways than the pattern, never fewer.
import { CharSet } from '../../pattern/char-set.js';
import { characterSets } from '../../pattern/measure.js';
import type { Node, Repeat } from '../../pattern/tree.js';

export interface State {
  id: number;
  /** What it consumes, if anything. */
  set?: CharSet;
  /** The assertion that it stands for. */
  guard?: Node;
  next: State[];
}

export interface Reach {
  /** The consuming states that are reached without consuming. */
  waiting: State[];
  accepts: boolean;
  /** Some state was reached in two ways. */
  twice: boolean;
}

const MOST_COPIES = 16;
const MOST_WORK = 20_000;

class OutOfBudget extends Error {}

export class Paths {
  /** False when the graph has ways that the pattern lacks: past an assertion, or round a long count. */
  exact = true;
  private work = 0;
  readonly start: State;
  /** One character for each kind that the pattern tells apart. */
  readonly samples: number[];

  private constructor(root: Node) {
    this.start = this.build(root, this.state([]));
    const sets = characterSets(root);
    const edges = new Set(sets.flatMap((set) => set.edges));
    this.spend((sets.length * edges.size) / 16);
    const kinds = new Map([...edges].map((point) => [sets.map((set) => Number(set.has(point))).join(''), point]));
    this.samples = [...kinds.values()];
  }

  /** Asks whether something bad can happen. For a pattern too large to tell, it can. */
  static may(root: Node, question: (paths: Paths) => boolean): boolean {
    try {
      return question(new Paths(root));
    } catch (error) {
      if (error instanceof OutOfBudget) return true;
      throw error;
    }
  }

  /** `passes` says which assertions may hold. */
  reach(from: readonly State[], passes: (guard: Node) => boolean = () => true): Reach {
    const reach: Reach = { waiting: [], accepts: false, twice: false };
    const seen = new Set<State>();
    const pending = [...from];
    for (let state = pending.pop(); state; state = pending.pop()) {
      if (state.guard && !passes(state.guard)) continue;
      if (seen.has(state)) reach.twice = true;
      else if (state.set) reach.waiting.push(state);
      else if (state.next.length === 0) reach.accepts = true;
      else pending.push(...state.next);
      seen.add(state);
    }
    this.spend(seen.size + 1);
    return reach;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work > MOST_WORK) throw new OutOfBudget();
  }

  private state(next: State[], rest?: Pick<State, 'set' | 'guard'>): State {
    this.spend(1);
    return { id: this.work, next, ...rest };
  }

  private build(node: Node, next: State): State {
    switch (node.type) {
      case 'chars':
        return this.state([next], { set: node.set });
      case 'sequence':
        return node.items.reduceRight((rest, item) => this.build(item, rest), next);
      case 'alternation':
        return this.state(node.branches.map((branch) => this.build(branch, next)));
      case 'capture':
        return this.build(node.body, next);
      case 'repeat':
        return this.buildRepeat(node, next);
      case 'backreference':
        this.exact = false;
        return this.loop({ type: 'chars', set: CharSet.all }, next);
      default:
        this.exact = false;
        return this.state([next], { guard: node });
    }
  }

  private buildRepeat({ body, min, max }: Repeat, next: State): State {
    let first = next;
    if (max > MOST_COPIES) first = this.loop(body, next);
    else for (let i = min; i < max; i++) first = this.state([this.build(body, first), next]);
    for (let i = 0; i < Math.min(min, MOST_COPIES); i++) first = this.build(body, first);
    if ((max === Infinity ? min : max) > MOST_COPIES) this.exact = false;
    this.spend(1);
    return first;
  }

  private loop(body: Node, next: State): State {
    const loop = this.state([next]);
    loop.next.push(this.build(body, loop));
    return loop;
  }
}

/** Where the states that match `point` lead. */
export function consume(waiting: readonly State[], point: number): State[] {
  return waiting.filter(({ set }) => set?.has(point)).map(({ next }) => next[0]);
}

export function keyOf(states: readonly State[]): string {
  return states
    .map(({ id }) => id)
    .sort()
    .join();
}

/** Once something is consumed, the text no longer starts here. */
export function notTextStart(guard: Node): boolean {
  return guard.type !== 'anchor' || guard.kind !== 'textStart';
}

/** False only when no text matches `root` in two ways. */
export function mayBeAmbiguous(root: Node): boolean {
  return Paths.may(root, (paths) => {
    const first = paths.reach([paths.start]);
    const known = new Map([['', first]]);
    for (const { waiting, twice } of known.values()) {
      if (twice) return true;
      for (const point of paths.samples) {
        const moved = consume(waiting, point);
        const key = keyOf(moved);
        if (!known.has(key)) known.set(key, paths.reach(moved, notTextStart));
      }
    }
    return false;
  });
}
