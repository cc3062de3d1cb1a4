// "This state succeeds on the rest of the input" is a Boolean variable, and a claim about an input is a
// function of such variables. Reading a letter replaces each variable by its derivative: a function of
// that letter, of the lookbehind registers, and of the variables at the next position.
import { type Bdd, type Bdds, FALSE, TRUE } from './bdd.js';
import type { Budget } from './budget.js';
import type { ClassSet } from './classes.js';
import { MAX_STATES, type State, type StateOf, type States } from './states.js';
import { groupEnd, hasTag, MARK, MAX_GROUP, type Mark, type Tag } from './terms.js';

/** The order of the variables. The letter comes first, so one derivative serves all classes at once. */
export const LEVEL = { firstMark: 0, textEnd: 3, firstClassBit: 4, firstRegister: 32, firstState: 32 + MAX_STATES };

/** Variables for one state: its success, and two for each tag. */
const SLOTS = 1 + 2 * (groupEnd(MAX_GROUP) + 1);

/**
 * Claims that the parse which the engine chooses from a state leaves a tag at the tag mark.
 * `pending`: the tag is not there yet. `held`: it is, and the mark is here. `kept`: the parse leaves it alone.
 */
type Phase = 'pending' | 'held' | 'kept';

export class Derivatives {
  /** The class of a letter is written in this many variables, the highest bit first. */
  readonly classBits: number;
  private readonly letterTests: Bdd[] = [];
  private readonly successes = new Map<State, Bdd>();
  private readonly claims = new Map<State, Bdd>();
  private readonly placements: Record<Phase, Map<number, Bdd>> = {
    pending: new Map(),
    held: new Map(),
    kept: new Map(),
  };
  private readonly steps = new Map<Bdd, Bdd>();

  constructor(
    private readonly bdds: Bdds,
    private readonly states: States,
    private readonly classCount: number,
    private readonly budget: Budget,
  ) {
    this.classBits = Math.ceil(Math.log2(Math.max(1, classCount)));
  }

  /** The claim that `state` succeeds from here. */
  succeeds(state: State): Bdd {
    if (state.kind === 'accept') return TRUE;
    if (state.kind === 'fail') return FALSE;
    const variable = this.bdds.variable(levelOf(state, 0));
    if (!state.narrower) return variable;
    // Spelling out the implication lets the diagram drop all counts of a repeat but the best one.
    const claim = this.claims.get(state) ?? this.bdds.or(variable, this.succeeds(state.narrower));
    this.claims.set(state, claim);
    return claim;
  }

  /** The claim that the chosen parse from `state` succeeds, with `tag` as `phase` says. */
  places(state: State, tag: Tag, phase: 'pending' | 'kept'): Bdd {
    if (!hasTag(state.tags, tag)) return phase === 'kept' ? this.succeeds(state) : FALSE;
    const slot = 1 + 2 * tag + (phase === 'kept' ? 1 : 0);
    return this.bdds.and(this.succeeds(state), this.bdds.variable(levelOf(state, slot)));
  }

  /** The derivative of a claim. */
  step(claim: Bdd): Bdd {
    if (claim === TRUE || claim === FALSE) return claim;
    let result = this.steps.get(claim);
    if (result !== undefined) return result;
    const { bdds } = this;
    this.budget.spend(2);
    const index = bdds.level(claim) - LEVEL.firstState;
    const state = this.states.all[MAX_STATES - 1 - Math.floor(index / SLOTS)];
    const slot = index % SLOTS;
    const test =
      slot === 0 ? this.success(state) : this.placement(state, (slot - 1) >> 1, slot % 2 ? 'pending' : 'kept');
    result = bdds.choose(test, this.step(bdds.high(claim)), this.step(bdds.low(claim)));
    this.steps.set(claim, result);
    return result;
  }

  /** What a register holds at the next position. */
  update({ classes, next }: StateOf<'charBefore'>): Bdd {
    return this.bdds.and(this.letterIn(classes), this.success(next));
  }

  private success(state: State): Bdd {
    let result = this.successes.get(state);
    if (result === undefined) {
      result = this.deriveSuccess(state);
      this.successes.set(state, result);
    }
    return result;
  }

  private deriveSuccess(state: State): Bdd {
    const { bdds } = this;
    switch (state.kind) {
      case 'accept':
        return TRUE;
      case 'fail':
        return FALSE;
      case 'char':
        return bdds.and(this.letterIn(state.classes), this.succeeds(state.next));
      case 'charBefore':
        return bdds.variable(LEVEL.firstRegister + state.register);
      case 'choice':
        return bdds.choose(this.success(state.first.judge), this.success(state.first), this.success(state.second));
      case 'look':
      case 'mark':
        return bdds.and(this.guard(state), this.success(state.next));
      default:
        return this.success(state.next);
    }
  }

  private placement(state: State, tag: Tag, phase: Phase): Bdd {
    if (!hasTag(state.tags, tag)) return phase === 'pending' ? FALSE : this.success(state);
    const key = state.id * SLOTS + tag;
    let result = this.placements[phase].get(key);
    if (result === undefined) {
      this.budget.spend(2);
      result = this.derivePlacement(state, tag, phase);
      this.placements[phase].set(key, result);
    }
    return result;
  }

  private derivePlacement(state: State, tag: Tag, phase: Phase): Bdd {
    const { bdds } = this;
    const from = (next: State, nextPhase = phase): Bdd => this.placement(next, tag, nextPhase);
    switch (state.kind) {
      case 'char': {
        const letter = this.letterIn(state.classes);
        if (phase !== 'pending') return bdds.and(letter, this.places(state.next, tag, 'kept'));
        return bdds.choose(this.marked(MARK.tag), FALSE, bdds.and(letter, this.places(state.next, tag, 'pending')));
      }
      case 'choice':
        return bdds.choose(this.success(state.first.judge), from(state.first), from(state.second));
      case 'look':
      case 'mark': {
        if (state.kind === 'mark' || !hasTag(state.body.tags, tag)) {
          return bdds.and(this.guard(state), from(state.next));
        }
        const byBody = bdds.and(from(state.body), from(state.next, 'kept'));
        return phase === 'kept' ? byBody : bdds.or(byBody, bdds.and(this.guard(state), from(state.next, 'pending')));
      }
      case 'write':
      case 'clear':
        if (!hasTag(state.touched, tag)) return from(state.next);
        if (phase === 'kept') return FALSE;
        if (state.kind === 'clear') return from(state.next, 'pending');
        return bdds.choose(this.marked(MARK.tag), from(state.next, 'held'), from(state.next, 'pending'));
      case 'jump':
        return from(state.next);
      default:
        throw new Error(`a state of kind ${state.kind} cannot lead to a tag`);
    }
  }

  private guard(state: StateOf<'look' | 'mark'>): Bdd {
    if (state.kind === 'mark') return this.marked(state.mark);
    return state.negated ? this.bdds.not(this.success(state.body)) : this.success(state.body);
  }

  private marked(mark: Mark): Bdd {
    return this.bdds.variable(LEVEL.firstMark + mark);
  }

  private letterIn({ id, members }: ClassSet): Bdd {
    this.letterTests[id] ??= this.bdds.node(LEVEL.textEnd, FALSE, this.codesIn(members, 0, 0));
    return this.letterTests[id];
  }

  /** `members` share their first `bit` bits with `code`. Codes past the last class follow lower ones. */
  private codesIn(members: readonly number[], bit: number, code: number): Bdd {
    const width = 2 ** (this.classBits - bit);
    if (members.length === 0) return FALSE;
    if (members.length === Math.min(width, this.classCount - code)) return TRUE;
    const middle = code + width / 2;
    const lower = members.filter((member) => member < middle);
    const low = this.codesIn(lower, bit + 1, code);
    const high = middle >= this.classCount ? low : this.codesIn(members.slice(lower.length), bit + 1, middle);
    return this.bdds.node(LEVEL.firstClassBit + bit, high, low);
  }
}

function levelOf(state: State, slot: number): number {
  return LEVEL.firstState + (MAX_STATES - 1 - state.id) * SLOTS + slot;
}
