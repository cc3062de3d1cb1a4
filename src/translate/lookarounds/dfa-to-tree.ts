// From an automaton to a tree, by taking its states out one at a time. The length of the result depends much on the
// order, and on whether the language is read forwards or backwards, so several are tried and the shortest is kept.
import type { Dfa } from '../../compare/automata/types.js';
import { alternation, chars, EMPTY, NEVER, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import { keyOf } from '../../pattern/key.js';
import type { LineAnchor, Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { type Direction, mirror } from './direction.js';
import { trimEdges } from './edges.js';
import { Simplifier } from './simplify.js';
import { MAX_STATES, type Task } from './task.js';

const ROOM_FOR_FIRST_EDGES = 20;

/** The sides on which the tree will be searched for: there it needs an anchor, or else matches anything. */
export type OpenSides = Record<Direction, boolean>;

/** The texts that `dfa` accepts from `start`; nothing when that is past the limits of size. */
export function treeOfDfa(dfa: Dfa, start: number, open: OpenSides, task: Task): Node | undefined {
  // Rewrites of one pattern differ in their trees, but not in their minimal automata.
  return task.treesOfDfas.get(keyOf([dfa, start, open]), () => shortestTree(dfa, start, open, task));
}

function shortestTree(dfa: Dfa, start: number, open: OpenSides, task: Task): Node | undefined {
  const forward = determinized(dfa, [start], (states, letter) => [dfa.next[states[0]][letter]], MAX_STATES);
  if (forward === undefined) return undefined;
  const { sizes } = task;
  const simplifier = new Simplifier(sizes, false);
  let best: Node | undefined;
  const tryOrders = (automaton: Dfa, openEnd: boolean, finish: (tree: Node) => Node) => {
    for (const order of ['lightest', 'deepest'] as const) {
      const limit = best ? 3 * sizes.of(best) + ROOM_FOR_FIRST_EDGES * automaton.next.length : 2 * task.sizeLimit;
      const tree = new Graph(automaton, openEnd, simplifier, task).eliminate(order, limit);
      best = sizes.smallest([best, tree && trimEdges(finish(tree), open, task)]);
    }
  };
  const anchored = (tree: Node, openStart: boolean) => simplifier.sequence([openStart ? TEXT_START : EMPTY, tree]);
  tryOrders(forward, open.ahead, (tree) => anchored(tree, open.behind));
  const backward = forward.next.length > 3 ? reversed(forward) : undefined;
  if (backward !== undefined) tryOrders(backward, open.behind, (tree) => mirror(anchored(tree, open.ahead)));
  task.wasTooLong ||= best === undefined;
  return best && rewrite(best, (node) => (node.type === 'line' && task.isForeign(node) ? consumed(node) : node));
}

const consumed = ({ edge }: LineAnchor): Node => alternation([chars(NEWLINE), edge === 'end' ? TEXT_END : TEXT_START]);

function reversed(dfa: Dfa): Dfa | undefined {
  const all = dfa.next.map((_, state) => state);
  const sources = (states: number[], letter: number) => {
    const targets = new Set(states);
    return all.filter((state) => targets.has(dfa.next[state][letter]));
  };
  const finals = all.filter((state) => dfa.accepting[state]);
  const limit = Math.min(MAX_STATES, 2 * all.length + 8);
  return determinized({ ...dfa, accepting: all.map((state) => state === 0) }, finals, sources, limit);
}

/** The subset construction. States are numbered breadth first, so a later one is no nearer to the start. */
function determinized(
  { classes, accepting }: Dfa,
  start: number[],
  move: (states: number[], letter: number) => number[],
  limit: number,
): Dfa | undefined {
  const subsets = [start];
  const numbers = new Map([[start.join(), 0]]);
  const next: number[][] = [];
  for (const subset of subsets) {
    if (subsets.length > limit) return undefined;
    const targets = classes.map((_, letter) => move(subset, letter));
    for (const target of targets) if (!numbers.has(target.join())) numbers.set(target.join(), subsets.push(target) - 1);
    next.push(targets.map((target) => numbers.get(target.join()) as number));
  }
  return { kind: 'dfa', classes, next, accepting: subsets.map((subset) => subset.some((state) => accepting[state])) };
}

/** A newline or the end of the text, as one node, so that it is factored out of the branches that end in it. */
const LINE_END: Node = { type: 'line', edge: 'end', terminators: NEWLINE };
const ENTRY = -1;
const EXIT = -2;

/** An automaton whose edges are trees. */
class Graph {
  private readonly outgoing = new Map<number, Map<number, Node>>([[ENTRY, new Map()]]);
  private readonly incoming = new Map<number, Set<number>>([[EXIT, new Set()]]);
  private readonly states = new Set<number>();
  /** The size of all edges together. Each ends up in the result, though factoring may share a part of it. */
  private size = 0;

  constructor(
    { classes, next, accepting }: Dfa,
    openEnd: boolean,
    private readonly simplifier: Simplifier,
    private readonly task: Task,
  ) {
    const isSink = (state: number) => next[state].every((target) => target === state);
    next.forEach((_, state) => {
      if (isSink(state) && !accepting[state]) return;
      this.states.add(state);
      this.outgoing.set(state, new Map());
      this.incoming.set(state, new Set());
    });
    if (this.states.has(0)) this.connect(ENTRY, 0, EMPTY);
    for (const state of this.states) {
      const done = openEnd && isSink(state);
      let exit: Node = openEnd && !done ? TEXT_END : EMPTY;
      for (const target of done ? [] : new Set(next[state])) {
        if (!this.states.has(target)) continue;
        const set = CharSet.unionOf(classes.filter((_, letter) => next[state][letter] === target));
        if (openEnd && accepting[state] && isSink(target) && set.equals(NEWLINE)) exit = LINE_END;
        else this.connect(state, target, chars(set));
      }
      if (accepting[state]) this.connect(state, EXIT, exit);
    }
  }

  eliminate(order: 'lightest' | 'deepest', limit: number): Node | undefined {
    while (this.states.size > 0) {
      const weighed = [...this.states].map((state) => ({
        state,
        weight: order === 'deepest' ? 0 : this.weight(state),
      }));
      const { state } = weighed.reduce((best, other) => (other.weight <= best.weight ? other : best));
      if (!this.remove(state, limit)) return undefined;
    }
    return this.edgesFrom(ENTRY).get(EXIT) ?? NEVER;
  }

  /** How much the edges grow in all when `state` goes. */
  private weight(state: number): number {
    const size = (from: number, to: number) => {
      const edge = this.edgesFrom(from).get(to);
      return edge ? this.task.sizes.of(edge) : 0;
    };
    const { sources, targets } = this.neighbours(state);
    const entering = sources.reduce((sum, source) => sum + size(source, state), 0);
    const leaving = targets.reduce((sum, target) => sum + size(state, target), 0);
    const paths = sources.length * targets.length;
    return entering * (targets.length - 1) + leaving * (sources.length - 1) + size(state, state) * (paths - 1);
  }

  private remove(state: number, limit: number): boolean {
    const { sources, targets } = this.neighbours(state);
    const edges = this.edgesFrom(state);
    const loop = this.simplifier.repeat(edges.get(state) ?? EMPTY, 0, Infinity);
    for (const source of sources) {
      const entering = sequence([this.edgesFrom(source).get(state) as Node, loop]);
      this.disconnect(source, state);
      for (const target of targets) {
        this.connect(source, target, this.simplifier.sequence([entering, edges.get(target) as Node]));
        if (this.size > limit) return false;
      }
    }
    for (const target of [state, ...targets]) this.disconnect(state, target);
    return this.states.delete(state);
  }

  private neighbours(state: number): { sources: number[]; targets: number[] } {
    const others = (states: Iterable<number>) => [...states].filter((other) => other !== state);
    return { sources: others(this.incoming.get(state) ?? []), targets: others(this.edgesFrom(state).keys()) };
  }

  private connect(source: number, target: number, path: Node): void {
    const existing = this.edgesFrom(source).get(target);
    const edge = existing ? this.simplifier.alternation([existing, path]) : path;
    this.disconnect(source, target);
    this.size += this.task.sizes.of(edge);
    this.edgesFrom(source).set(target, edge);
    this.incoming.get(target)?.add(source);
  }

  private disconnect(source: number, target: number): void {
    this.size -= this.task.sizes.of(this.edgesFrom(source).get(target) ?? EMPTY);
    this.edgesFrom(source).delete(target);
    this.incoming.get(target)?.delete(source);
  }

  private edgesFrom(state: number): Map<number, Node> {
    return this.outgoing.get(state) as Map<number, Node>;
  }
}
