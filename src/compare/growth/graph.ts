// The ways that a backtracking engine can take through a pattern, as a graph whose edges each consume a letter.
// It may have ways that the engine never takes, since assertions are heeded only one letter back and one ahead.
import { groupAlike } from '../automata/blocks.js';
import type { Budget } from '../automata/budget.js';
import type { ClassSet } from '../automata/classes.js';
import type { Machine } from '../automata/machine.js';
import type { State } from '../automata/states.js';

/** Bit `letter` is set for each member. The bit after the last letter is the end of the text. */
export type Letters = bigint;
/** Any choice of one letter from each will do. */
export type Word = readonly Letters[];

export interface Edge {
  to: Place;
  letters: Letters;
  /** Those that lead there in more than one way. */
  twice: Letters;
}

/** A state, and as much about the letter before as any assertion asks. */
export interface Place {
  id: number;
  state: State;
  context: number;
  edges: readonly Edge[];
  /** A shortest text that leads here. */
  approach?: { from?: Place; letters?: Letters };
}

/** Before which letters a state is sure to succeed, and before which it may. */
interface Outlook {
  sure: Letters;
  maybe: Letters;
}

const AT_START = 0;

export class Graph {
  /** Those that can be reached, the nearest first. */
  readonly places: Place[] = [];
  private readonly everything: Letters;
  /** The letters of each context; none for the start of the text. */
  private readonly contexts: Letters[] = [0n];
  private readonly budget: Budget;
  private readonly masks: Letters[] = [];
  private readonly known = new Map<number, Place>();
  private readonly edges = new Map<number, readonly Edge[]>();
  private readonly outlooks = new Map<number, Outlook>();

  constructor({ classes, states, budget }: Machine, entry: State, searches: boolean) {
    this.budget = budget;
    this.everything = (2n << BigInt(classes.count)) - 1n;
    const asked = states.registers.map((state) => state.classes.members);
    groupAlike(classes.count, asked).forEach((group, letter) => {
      this.contexts[group + 1] = (this.contexts[group + 1] ?? 0n) | (1n << BigInt(letter));
    });
    this.explore(this.place(entry, AT_START), undefined);
    for (let context = 1; searches && context < this.contexts.length; context++) {
      this.explore(this.place(entry, context), this.contexts[context]);
    }
  }

  /** More than any place's `id`. */
  get size(): number {
    return this.known.size;
  }

  wordTo(place: Place): Word {
    const word: Letters[] = [];
    for (let step = place.approach; step?.letters; step = step.from?.approach) word.push(step.letters);
    return word.reverse();
  }

  /** The letters before which the match can still fail, so that the engine may come back from here. */
  riskyLetters({ state, context }: Place): Letters {
    return ~this.outlook(state, context).sure;
  }

  mayEndAt({ state, context }: Place): boolean {
    return this.outlook(state, context).maybe > this.everything >> 1n;
  }

  private explore(start: Place, letters: Letters | undefined): void {
    if (start.approach) return;
    start.approach = { letters };
    for (let at = this.places.push(start) - 1; at < this.places.length; at++) {
      const from = this.places[at];
      from.edges = this.edgesOf(from.state, from.context);
      for (const { to, letters } of from.edges) {
        if (to.approach) continue;
        to.approach = { from, letters };
        this.places.push(to);
      }
    }
  }

  private place(state: State, context: number): Place {
    const key = this.key(state, context);
    let place = this.known.get(key);
    if (!place) {
      place = { id: this.known.size, state, context, edges: [], approach: undefined };
      this.known.set(key, place);
    }
    return place;
  }

  private edgesOf(state: State, context: number): readonly Edge[] {
    const key = this.key(state, context);
    let edges = this.edges.get(key);
    if (!edges) {
      edges = this.deriveEdges(state, context);
      this.budget.spend(4 + 2 * edges.length);
      this.edges.set(key, edges);
    }
    return edges;
  }

  private deriveEdges(state: State, context: number): readonly Edge[] {
    switch (state.kind) {
      case 'accept':
      case 'fail':
      case 'charBefore':
        return [];
      case 'char': {
        const edges: Edge[] = [];
        this.contexts.forEach((ofContext, next) => {
          const letters = ofContext & this.lettersOf(state.classes);
          if (letters) edges.push({ to: this.place(state.next, next), letters, twice: 0n });
        });
        return edges;
      }
      case 'choice': {
        const afterFailure = ~this.outlook(state.first.judge, context).sure;
        return joined(this.edgesOf(state.first, context), within(this.edgesOf(state.second, context), afterFailure));
      }
      case 'look': {
        const onward = within(this.edgesOf(state.next, context), this.holds(state, context).maybe);
        // The body of a lookahead is work too, on a way that leads nowhere.
        const aside = this.edgesOf(state.body, context).filter(({ to }) => to.state.kind !== 'accept');
        return joined(onward, aside);
      }
      default:
        return this.edgesOf(state.next, context);
    }
  }

  private outlook(state: State, context: number): Outlook {
    const key = this.key(state, context);
    let outlook = this.outlooks.get(key);
    if (!outlook) {
      this.budget.spend(2);
      outlook = this.deriveOutlook(state, context);
      this.outlooks.set(key, outlook);
    }
    return outlook;
  }

  private deriveOutlook(state: State, context: number): Outlook {
    switch (state.kind) {
      case 'accept':
        return { sure: this.everything, maybe: this.everything };
      case 'fail':
        return { sure: 0n, maybe: 0n };
      case 'char':
      case 'charBefore': {
        const letters = this.lettersOf(state.classes);
        const before = letters & this.contexts[context] ? this.everything : 0n;
        const maybe = state.kind === 'char' ? letters : before;
        return { sure: endsAtOnce(state.next) ? maybe : 0n, maybe };
      }
      case 'choice': {
        const [first, second] = [this.outlook(state.first, context), this.outlook(state.second, context)];
        const barred = state.first.judge === state.first ? 0n : this.outlook(state.first.judge, context).maybe;
        return { sure: first.sure | (second.sure & ~barred), maybe: first.maybe | second.maybe };
      }
      case 'look': {
        const [own, next] = [this.holds(state, context), this.outlook(state.next, context)];
        return { sure: own.sure & next.sure, maybe: own.maybe & next.maybe };
      }
      default:
        return this.outlook(state.next, context);
    }
  }

  private holds({ body, negated }: State & { kind: 'look' }, context: number): Outlook {
    const { sure, maybe } = this.outlook(body, context);
    return negated ? { sure: this.everything & ~maybe, maybe: this.everything & ~sure } : { sure, maybe };
  }

  private lettersOf({ id, members }: ClassSet): Letters {
    this.masks[id] ??= members.reduce((letters, letter) => letters | (1n << BigInt(letter)), 0n);
    return this.masks[id];
  }

  private key(state: State, context: number): number {
    return state.id * this.contexts.length + context;
  }
}

/** Whether a way to the end is open on any text, as it is after each round of a final repeat. */
function endsAtOnce(state: State): boolean {
  if (state.kind === 'jump') return endsAtOnce(state.next);
  if (state.kind !== 'choice' || state.judge !== state) return state.kind === 'accept';
  return state.first.kind === 'accept' || endsAtOnce(state.second);
}

function within(edges: readonly Edge[], allowed: Letters): Edge[] {
  return edges
    .filter(({ letters }) => letters & allowed)
    .map(({ to, letters, twice }) => ({ to, letters: letters & allowed, twice: twice & allowed }));
}

function joined(first: readonly Edge[], second: readonly Edge[]): readonly Edge[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const byTarget = new Map(first.map((edge) => [edge.to, edge]));
  for (const edge of second) {
    const { to, letters, twice } = edge;
    const other = byTarget.get(to);
    if (!other) byTarget.set(to, edge);
    else
      byTarget.set(to, {
        to,
        letters: letters | other.letters,
        twice: twice | other.twice | (letters & other.letters),
      });
  }
  return [...byTarget.values()];
}
