// The states of a prioritised NFA. A state stands for all that is left to match, and equal states are
// one object. No cycle of states consumes nothing: the compiler has settled every empty round.
import { type Budget, GiveUp } from './budget.js';
import type { ClassSet } from './classes.js';
import type { Mark, Tags } from './terms.js';

export const MAX_STATES = 2 ** 17;
const STEPS_PER_STATE = 8;

type Shape =
  | { kind: 'accept' | 'fail' }
  | { kind: 'char'; classes: ClassSet; next: State }
  /** The character before is in `classes`, and `next` succeeded before it. Its truth is kept in a register. */
  | { kind: 'charBefore'; classes: ClassSet; next: State; register: number }
  /** `second` is tried only where the judge of `first` fails. */
  | { kind: 'choice'; first: State; second: State }
  | { kind: 'look'; body: State; negated: boolean; next: State }
  | { kind: 'mark'; mark: Mark; next: State }
  | { kind: 'write' | 'clear'; touched: Tags; next: State }
  | { kind: 'jump'; next: State };

export type State = Shape & {
  id: number;
  /**
   * The state whose success makes the engine keep a choice that led here. Inside an atomic group it is
   * a copy that accepts at the group's end; elsewhere it is the state itself.
   */
  judge: State;
  /** Those that may still be written or cleared. */
  tags: Tags;
  /** A state that never succeeds unless this one does: the same repeat with one round less to go. */
  narrower: State | undefined;
};

export type StateOf<Kind extends State['kind']> = State & { kind: Kind };

export class States {
  readonly all: State[] = [];
  readonly registers: StateOf<'charBefore'>[] = [];
  readonly accept: State;
  readonly fail: State;
  private readonly known = new Map<string, State>();

  /** With `verbatim`, two ways to match the same stay two ways, as they are to a backtracking engine. */
  constructor(
    private readonly budget: Budget,
    readonly verbatim = false,
  ) {
    this.accept = this.add({ kind: 'accept' }, 0n);
    this.fail = this.add({ kind: 'fail' }, 0n);
  }

  char(classes: ClassSet, next: State): State {
    return this.before(`c${classes.id}`, next, 0n, (next) => ({ kind: 'char', classes, next }));
  }

  charBefore(classes: ClassSet, next: State): State {
    const register = this.registers.length;
    const state = this.before(`b${classes.id}`, next, 0n, (next) => ({ kind: 'charBefore', classes, next, register }));
    if (state.kind === 'charBefore' && state.register === register) this.registers.push(state);
    return state;
  }

  look(body: State, negated: boolean, next: State): State {
    const key = `${negated ? 'n' : 'l'}${body.id}`;
    return this.before(key, next, body.tags, (next) => ({ kind: 'look', body, negated, next }));
  }

  mark(mark: Mark, next: State): State {
    return this.before(`m${mark}`, next, 0n, (next) => ({ kind: 'mark', mark, next }));
  }

  record(kind: 'write' | 'clear', touched: Tags, next: State): State {
    if (next === this.fail) return next;
    const key = `${kind}${touched},${next.id}`;
    const judge = next.judge === next ? undefined : next.judge;
    return this.known.get(key) ?? this.add({ kind, touched, next }, touched | next.tags, judge, key);
  }

  choice(first: State, second: State): State {
    if (first === this.fail || (first === second && !this.verbatim)) return second;
    if (second === this.fail) return first;
    const key = `o${first.id},${second.id}`;
    const known = this.known.get(key);
    if (known) return known;
    const free = first.judge === first && second.judge === second;
    const judge = free ? undefined : this.choice(first.judge, second.judge);
    return this.add({ kind: 'choice', first, second }, first.tags | second.tags, judge, key);
  }

  /** `next` under another judge, at either end of an atomic group; without one it judges itself. */
  rejudged(next: State, judge: State | undefined): State {
    if (next.judge === (judge ?? next)) return next;
    const key = `j${next.id},${judge?.id}`;
    return this.known.get(key) ?? this.add({ kind: 'jump', next }, next.tags, judge, key);
  }

  /** A state to close a cycle with; the caller sets its `next`. */
  placeholder(tags: Tags, judge: State | undefined): StateOf<'jump'> {
    return this.add({ kind: 'jump', next: this.fail }, tags, judge) as StateOf<'jump'>;
  }

  private before(prefix: string, next: State, tags: Tags, shape: (next: State) => Shape): State {
    if (next === this.fail) return next;
    const key = `${prefix},${next.id}`;
    const known = this.known.get(key);
    if (known) return known;
    const judge = next.judge === next ? undefined : this.before(prefix, next.judge, tags, shape);
    return this.add(shape(next), tags === 0n ? next.tags : tags | next.tags, judge, key);
  }

  private add(shape: Shape, tags: Tags, judge?: State, key?: string): State {
    if (this.all.length === MAX_STATES) throw new GiveUp('budget', `the automaton has over ${MAX_STATES} states`);
    this.budget.spend(STEPS_PER_STATE);
    const state = shape as State;
    state.id = this.all.length;
    state.judge = judge ?? state;
    state.tags = tags;
    state.narrower = undefined;
    this.all.push(state);
    if (key) this.known.set(key, state);
    return state;
  }
}
