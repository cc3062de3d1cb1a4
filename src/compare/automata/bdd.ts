// Reduced, ordered binary decision diagrams: equal Boolean functions are equal numbers.
import type { Budget } from './budget.js';

export type Bdd = number;
export const FALSE: Bdd = 0;
export const TRUE: Bdd = 1;
/** The level of the two constants, below every variable. */
export const BOTTOM = 0x7fffffff;

const FIRST_CAPACITY = 256;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** A variable is named by its level; lower levels are tested first. */
export class Bdds {
  private count = 2;
  private capacity = FIRST_CAPACITY;
  /** Four numbers a node: level, high, low, and the next node in its bucket. */
  private nodes = new Int32Array(FIRST_CAPACITY * 4);
  private buckets = new Int32Array(FIRST_CAPACITY);
  /** Four numbers an entry: the arguments of `choose`, and its result. A newer entry evicts an older. */
  private results = new Int32Array(FIRST_CAPACITY * 4);

  constructor(private readonly budget: Budget) {
    this.nodes[FALSE * 4] = BOTTOM;
    this.nodes[TRUE * 4] = BOTTOM;
  }

  level(f: Bdd): number {
    return this.nodes[f * 4];
  }

  high(f: Bdd): Bdd {
    return this.nodes[f * 4 + 1];
  }

  low(f: Bdd): Bdd {
    return this.nodes[f * 4 + 2];
  }

  /** `f` with the variable at `level` fixed; `f` must test nothing above it. */
  given(f: Bdd, level: number, value: boolean): Bdd {
    return this.nodes[f * 4] === level ? this.nodes[f * 4 + (value ? 1 : 2)] : f;
  }

  variable(level: number): Bdd {
    return this.node(level, TRUE, FALSE);
  }

  not(f: Bdd): Bdd {
    return this.choose(f, FALSE, TRUE);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return f < g ? this.choose(f, g, FALSE) : this.choose(g, f, FALSE);
  }

  or(f: Bdd, g: Bdd): Bdd {
    return f < g ? this.choose(f, TRUE, g) : this.choose(g, TRUE, f);
  }

  /** If `test` then `yes` else `no`. */
  choose(test: Bdd, yes: Bdd, no: Bdd): Bdd {
    if (test === TRUE || yes === no) return yes;
    if (test === FALSE) return no;
    if ((yes === TRUE || yes === test) && (no === FALSE || no === test)) return test;
    const code = hash(test, yes, no);
    let slot = (code & (this.capacity - 1)) * 4;
    const known = this.results;
    if (known[slot] === test && known[slot + 1] === yes && known[slot + 2] === no) return known[slot + 3];
    this.budget.spend(1);
    const top = Math.min(this.level(test), this.level(yes), this.level(no));
    const high = this.choose(this.given(test, top, true), this.given(yes, top, true), this.given(no, top, true));
    const low = this.choose(this.given(test, top, false), this.given(yes, top, false), this.given(no, top, false));
    const result = this.node(top, high, low);
    slot = (code & (this.capacity - 1)) * 4;
    this.results[slot] = test;
    this.results[slot + 1] = yes;
    this.results[slot + 2] = no;
    this.results[slot + 3] = result;
    return result;
  }

  /** `high` and `low` must test only variables below `level`. */
  node(level: number, high: Bdd, low: Bdd): Bdd {
    if (high === low) return high;
    if (this.count === this.capacity) this.grow();
    const { nodes } = this;
    const bucket = hash(level, high, low) & (this.capacity - 1);
    for (let f = this.buckets[bucket]; f !== 0; f = nodes[f * 4 + 3]) {
      if (nodes[f * 4] === level && nodes[f * 4 + 1] === high && nodes[f * 4 + 2] === low) return f;
    }
    const f = this.count++;
    nodes[f * 4] = level;
    nodes[f * 4 + 1] = high;
    nodes[f * 4 + 2] = low;
    nodes[f * 4 + 3] = this.buckets[bucket];
    this.buckets[bucket] = f;
    return f;
  }

  private grow(): void {
    const capacity = this.capacity * 4;
    const nodes = new Int32Array(capacity * 4);
    const buckets = new Int32Array(capacity);
    const results = new Int32Array(capacity * 4);
    nodes.set(this.nodes);
    for (let f = 2; f < this.count; f++) {
      const bucket = hash(nodes[f * 4], nodes[f * 4 + 1], nodes[f * 4 + 2]) & (capacity - 1);
      nodes[f * 4 + 3] = buckets[bucket];
      buckets[bucket] = f;
    }
    this.capacity = capacity;
    this.nodes = nodes;
    this.buckets = buckets;
    this.results = results;
  }
}
