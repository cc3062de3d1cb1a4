// A lookaround as an automaton over the text on its side, read away from it. A state is what is still asked for.

import { buildDfa } from '../../compare/automata/index.js';
import type { Dfa } from '../../compare/automata/types.js';
import { ANY, repeat, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Look } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';
import { hasGroups, withoutGroups } from '../rewrites/groups.js';
import { type Direction, mirror, opposite } from './direction.js';
import { type Guard, guardOf } from './guard.js';
import { reach } from './reach.js';
import type { Side } from './surroundings.js';
import { AUTOMATON_EFFORT, type Task } from './task.js';

/** A failure may have cost a whole budget of steps. */
const MAX_FAILURES = 6;

/** Builds each lookaround's automaton once, however often the lookaround is copied or tried. */
export class Conditions {
  private readonly built = new Map<number, Condition | undefined>();
  private failures = 0;

  constructor(private readonly task: Task) {}

  of(look: Look): Condition | undefined {
    const shape = this.task.shapes.of(look);
    if (!this.built.has(shape) && this.failures < MAX_FAILURES) {
      const condition = Condition.of(look, this.task);
      if (condition === undefined) this.failures++;
      this.built.set(shape, condition);
    }
    return this.built.get(shape);
  }
}

export class Condition {
  private constructor(
    readonly dfa: Dfa,
    readonly direction: Direction,
  ) {}

  static of(look: Look, task: Task): Condition | undefined {
    const direction = look.behind ? 'behind' : 'ahead';
    const guard = guardOf(look);
    if (guard !== undefined) return new Condition(dfaOfGuard(guard, task.alphabet), direction);
    if (reach(look, opposite(direction)) > 0 || (task.needsGroups && hasGroups(look))) return undefined;
    if (look.behind && contains(look, ({ type }) => type === 'atomic')) return undefined;
    const forward = withoutGroups(look.behind ? mirror(look) : look);
    const dfa = buildDfa(sequence([forward, repeat(ANY, 0, Infinity)]), {
      alphabet: task.alphabet,
      mode: 'full',
      effort: AUTOMATON_EFFORT,
    });
    return dfa.kind === 'dfa' ? new Condition(dfa, direction) : undefined;
  }

  /** Whether the condition holds, where no further text can change that. */
  outcome(state: number): boolean | undefined {
    return this.dfa.next[state].every((next) => next === state) ? this.dfa.accepting[state] : undefined;
  }

  /** The same, where the next character is known to be of `side`. */
  outcomeBefore(state: number, side: Side): boolean | undefined {
    const outcomes = new Set(side.edge ? [this.dfa.accepting[state]] : ([] as (boolean | undefined)[]));
    this.dfa.classes.forEach((set, i) => {
      if (set.overlaps(side.chars)) outcomes.add(this.outcome(this.dfa.next[state][i]));
    });
    return outcomes.size > 1 ? undefined : outcomes.size === 1 && [...outcomes][0];
  }

  /** The members of `set`, by the state that they lead to. */
  steps(state: number, set: CharSet): Map<number, CharSet> {
    const steps = new Map<number, CharSet>();
    this.dfa.classes.forEach((members, i) => {
      const next = this.dfa.next[state][i];
      if (members.overlaps(set)) steps.set(next, members.intersect(set).union(steps.get(next) ?? CharSet.empty));
    });
    return steps;
  }

  /** What is still asked for, when that is about one character. */
  guard(state: number): Guard | undefined {
    const outcomes = this.dfa.next[state].map((next) => this.outcome(next));
    if (outcomes.includes(undefined)) return undefined;
    const chars = CharSet.unionOf(this.dfa.classes.filter((_, i) => outcomes[i]));
    return { direction: this.direction, chars, edge: this.dfa.accepting[state] };
  }
}

function dfaOfGuard(guard: Guard, alphabet: CharSet): Dfa {
  const [HOLDS, FAILS] = [1, 2];
  return {
    kind: 'dfa',
    classes: [alphabet.intersect(guard.chars), alphabet.minus(guard.chars)],
    next: [
      [HOLDS, FAILS],
      [HOLDS, HOLDS],
      [FAILS, FAILS],
    ],
    accepting: [guard.edge, true, false],
  };
}
