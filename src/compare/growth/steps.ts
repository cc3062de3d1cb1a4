// Counts the steps that a backtracking engine takes on an input, without taking them: what a state does at a position
// is worked out once, and its cost is added each time that the engine would get there.
import type { Budget } from '../automata/budget.js';
import type { State } from '../automata/states.js';

/** An input in letters. */
export interface Pumped {
  prefix: readonly number[];
  pump: readonly number[];
  suffix: readonly number[];
}

/** Work that doubles with each pump looks like a power of at least this, and such a power is as bad. */
export const EXPONENTIAL_FROM = 12;
const PUMPS = 16;

/** The power of the number of pumps by which one attempt at a match grows; `Infinity` for exponential growth. */
export function degreeOn(entry: State, { prefix, pump, suffix }: Pumped, searches: boolean, budget: Budget): number {
  const runOn = (count: number): Run => {
    const text = [...prefix];
    for (let round = 0; round < count; round++) text.push(...pump);
    return new Run([...text, ...suffix], budget);
  };
  // Later starts only repeat what these do, on fewer pumps.
  const lastStart = searches ? prefix.length + pump.length : 0;
  const run = runOn(PUMPS);
  const steps = run.costliestAttempt(entry, lastStart);
  if (run.revisited < (PUMPS * PUMPS) / 4) return 1;
  // Differences leave out what the prefix and the suffix cost.
  const [fewer, more] = [PUMPS / 2, PUMPS * 2].map((count) => runOn(count).costliestAttempt(entry, lastStart));
  const degree = Math.log2((more - steps) / (steps - fewer));
  return more === Infinity || degree >= EXPONENTIAL_FROM ? Infinity : Math.max(1, Math.round(degree) || 1);
}

class Run {
  /** The steps that were not taken for the first time. */
  revisited = 0;
  /** By state and position: the steps from there, negative where they end in failure. */
  private readonly known = new Map<number, number>();

  constructor(
    private readonly text: readonly number[],
    private readonly budget: Budget,
  ) {}

  costliestAttempt(entry: State, lastStart: number): number {
    let most = 0;
    for (let start = 0; start <= lastStart; start++) {
      const steps = this.from(entry, start);
      most = Math.max(most, Math.abs(steps));
      if (steps > 0) break;
    }
    return most;
  }

  private from(state: State, at: number): number {
    switch (state.kind) {
      case 'accept':
        return 1;
      case 'fail':
        return -1;
      case 'char':
        return state.classes.members.includes(this.text[at]) ? after(1, this.from(state.next, at + 1)) : -1;
      case 'charBefore':
        return state.classes.members.includes(this.text[at - 1]) ? after(1, this.from(state.next, at - 1)) : -1;
      case 'look': {
        const body = this.from(state.body, at);
        return after(body, body > 0 === state.negated ? -1 : this.from(state.next, at));
      }
      case 'choice':
        return this.choose(state, at);
      default:
        return this.from(state.next, at);
    }
  }

  private choose({ id, first, second }: State & { kind: 'choice' }, at: number): number {
    const key = id * (this.text.length + 1) + at;
    let steps = this.known.get(key);
    if (steps !== undefined) {
      this.revisited += Math.abs(steps);
      return steps;
    }
    this.budget.spend(1);
    steps = this.from(first, at);
    // In an atomic group, a way that reached the group's end is kept even if what follows fails.
    const isKept = steps > 0 || (first.judge !== first && this.from(first.judge, at) > 0);
    if (!isKept) steps = after(steps, this.from(second, at));
    this.known.set(key, steps);
    return steps;
  }
}

/** Both costs together, with the outcome of the second. */
function after(first: number, second: number): number {
  return second + Math.sign(second) * Math.abs(first);
}
