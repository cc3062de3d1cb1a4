// Words on which a backtracking engine may do the same work over and over, by Weber and Seidl's two criteria for
// the ambiguity of an automaton. Each is only a suspect: whether the engine ever has to try all ways is asked later.
import type { Budget } from '../automata/budget.js';
import type { Graph, Letters, Place, Word } from './graph.js';

export interface Suspect {
  prefix: Word;
  pump: Word;
}

/** Places that all lead to each other, each with the letters on which it may be left. */
type Loop = ReadonlyMap<Place, Letters>;

/** Several ways through the graph that read the same word. */
interface Walk {
  places: readonly Place[];
  from?: Walk;
  letters: Letters;
}

const ANY_LETTER = -1n;

export class Ambiguity {
  private readonly loops: Loop[];
  /** The loops from which the engine can be sent back. */
  private readonly fallible: Loop[];

  /** `matchEndsWork` is false where a lookaround can succeed and yet be run again. */
  constructor(
    private readonly graph: Graph,
    private readonly budget: Budget,
    matchEndsWork: boolean,
  ) {
    this.loops = loopsAmong(graph.places, () => ANY_LETTER);
    const looping = this.loops.flatMap((loop) => [...loop.keys()]);
    this.fallible = matchEndsWork ? loopsAmong(looping, (place) => graph.riskyLetters(place)) : this.loops;
  }

  /** Two ways round one loop on the same word: each pump doubles the work. */
  *exponential(): Generator<Suspect> {
    for (const loop of this.fallible) {
      const hopeless = new Set<number>();
      for (const [place, open] of loop) {
        const start: Walk = { places: [place, place], letters: 0n };
        const parted = this.steps(start, [loop, loop], ANY_LETTER).filter(({ places: [a, b] }) => a.id < b.id);
        for (const { to, twice } of place.edges) {
          if (twice & open && loop.has(to)) parted.unshift({ places: [to, to], from: start, letters: twice & open });
        }
        for (const walk of parted) {
          const seen = new Set<number>();
          const rejoined = this.search(walk, [loop, loop], ANY_LETTER, ([a, b]) => a === b, seen, hopeless);
          if (!rejoined) for (const key of seen) hopeless.add(key);
          const onward = rejoined && { ...rejoined, places: [rejoined.places[0]] };
          const round = onward && this.search(onward, [loop], ANY_LETTER, ([end]) => end === place);
          if (round) yield { prefix: this.graph.wordTo(place), pump: wordOf(round) };
        }
      }
    }
  }

  /** One word that goes round a loop, from it to a later one, and round that: each pump is a place to change over. */
  *polynomial(): Generator<Suspect> {
    // Loops that lie far apart come first, since a word that joins them is likely to pump those between as well.
    for (const first of this.loops) {
      for (const second of this.fallible.toReversed()) {
        const shared = lettersIn(first) & lettersIn(second);
        const suspect = shared && this.between(first, second, shared);
        if (suspect) yield suspect;
      }
    }
  }

  private between(first: Loop, second: Loop, shared: Letters): Suspect | undefined {
    for (const early of first.keys()) {
      if (second.has(early)) continue;
      for (const late of second.keys()) {
        this.budget.spend(1);
        const isRound = ([a, b, c]: readonly Place[]): boolean => a === early && b === late && c === late;
        const round = this.search(
          { places: [early, early, late], letters: 0n },
          [first, undefined, second],
          shared,
          isRound,
        );
        if (round) return { prefix: this.graph.wordTo(early), pump: wordOf(round) };
      }
    }
    return undefined;
  }

  /** Breadth first. Each of the ways stays in its loop, where it has one. */
  private search(
    start: Walk,
    loops: readonly (Loop | undefined)[],
    allowed: Letters,
    isGoal: (places: readonly Place[]) => boolean,
    seen = new Set<number>(),
    hopeless?: ReadonlySet<number>,
  ): Walk | undefined {
    const count = this.graph.size;
    const queue = [start];
    for (const walk of queue) {
      if (isGoal(walk.places)) return walk;
      const key = walk.places.reduce((sum, { id }) => sum * count + id, 0);
      if (seen.has(key) || hopeless?.has(key)) continue;
      seen.add(key);
      for (const next of this.steps(walk, loops, allowed)) queue.push(next);
    }
    return undefined;
  }

  private steps(from: Walk, loops: readonly (Loop | undefined)[], allowed: Letters): Walk[] {
    let walks: Walk[] = [{ places: [], from, letters: allowed }];
    from.places.forEach((place, index) => {
      const { edges } = place;
      const open = loops[index]?.get(place) ?? ANY_LETTER;
      this.budget.spend(1 + (walks.length * edges.length) / 4);
      const longer: Walk[] = [];
      for (const edge of edges) {
        if (loops[index]?.has(edge.to) === false) continue;
        for (const { places, letters } of walks) {
          const common = letters & edge.letters & open;
          if (common) longer.push({ places: [...places, edge.to], from, letters: common });
        }
      }
      walks = longer;
    });
    return walks;
  }
}

function wordOf(end: Walk): Word {
  const word: Letters[] = [];
  for (let walk = end; walk.from; walk = walk.from) word.push(walk.letters);
  return word.reverse();
}

function lettersIn(loop: Loop): Letters {
  let all = 0n;
  for (const [{ edges }, open] of loop) for (const { to, letters } of edges) if (loop.has(to)) all |= letters & open;
  return all;
}

/** Tarjan's strongly connected components, those with a cycle only; an earlier one may lead to a later one. */
function loopsAmong(places: readonly Place[], lettersFrom: (place: Place) => Letters): Loop[] {
  const lowest = new Map(places.map((place) => [place, 0]));
  const open: Place[] = [];
  const loops: Loop[] = [];
  const visit = (place: Place): number => {
    const depth = open.push(place);
    let low = depth;
    lowest.set(place, depth);
    const allowed = lettersFrom(place);
    const edges = place.edges.filter(({ letters }) => letters & allowed);
    for (const { to } of edges) low = Math.min(low, (lowest.get(to) ?? Infinity) || visit(to));
    if (low < depth) return low;
    const members = open.splice(depth - 1);
    for (const member of members) lowest.set(member, Infinity);
    if (members.length > 1 || edges.some(({ to }) => to === place))
      loops.push(new Map(members.map((member) => [member, lettersFrom(member)])));
    return Infinity;
  };
  for (const place of places) if (lowest.get(place) === 0) visit(place);
  return loops.reverse();
}
