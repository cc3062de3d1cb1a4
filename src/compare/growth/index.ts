// How the time of one attempt at a match grows with the input on a backtracking engine. The tree rules out most
// patterns at once. For the rest, the automaton's ambiguity names suspects, and a count of steps on each decides.
// That a search makes an attempt at every position is left out: it makes nearly any repeat quadratic.
import { ASTRAL } from '../../pattern/char-set.js';
import type { SlowInput } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf, contains, nodesOfType } from '../../pattern/walk.js';
import { attempt, Budget } from '../automata/budget.js';
import { lower } from '../automata/lower.js';
import { Machine } from '../automata/machine.js';
import type { State } from '../automata/states.js';
import type { Model, Universe } from '../automata/types.js';
import { Ambiguity, type Suspect } from './ambiguity.js';
import { Graph, type Word } from './graph.js';
import {
  hasRivalLoops,
  loopsWithChoices,
  regularStandIn,
  unboundedLoops,
  withLargeCountsSmall,
  withLargeCountsUnbounded,
} from './outline.js';
import { degreeOn, EXPONENTIAL_FROM, type Pumped } from './steps.js';

export interface Growth {
  /** 1 for linear growth, 2 for quadratic and so on; `Infinity` for exponential. */
  degree: number;
  /** Inputs that show it, the plainest first. An engine may have a shortcut for some. */
  inputs: SlowInput[];
  /** False where the budget ran out, so that it may grow faster. */
  isSettled: boolean;
}

const EFFORT = 0.3;
const MOST_SUSPECTS = 40;
const MOST_SLOW_SUSPECTS = 3;
/** Letters to end an input with, so that the match fails. */
const MOST_ENDINGS = 8;
const MOST_LEADS = 2;

export function growthOf(model: Model, universe: Universe): Growth {
  const growth: Growth = { degree: 1, inputs: [], isSettled: true };
  const root = regularStandIn(model.root);
  const examine = (tree: Node, kind: 'exponential' | 'polynomial'): void => {
    const failure = attempt(() => new Backtracker({ ...model, root: tree }, universe).examine(kind, growth));
    if (failure) growth.isSettled = false;
  };
  const mayDouble = loopsWithChoices(root).length > 0;
  if (mayDouble) examine(withLargeCountsUnbounded(root), 'exponential');
  if (growth.degree < Infinity && hasRivalLoops(root)) examine(withLargeCountsSmall(root), 'polynomial');
  return mayDouble ? growth : { ...growth, degree: Math.min(growth.degree, EXPONENTIAL_FROM) };
}

/** The degree on one input alone, which is far quicker to tell. */
export function degreeOnInput(model: Model, universe: Universe, input: SlowInput, isExponential: boolean): number {
  const root = (isExponential ? withLargeCountsUnbounded : withLargeCountsSmall)(regularStandIn(model.root));
  const degree = attempt(() => new Backtracker({ ...model, root }, universe).degreeOnText(input));
  return typeof degree === 'number' ? degree : Infinity;
}

class Backtracker {
  private readonly machine: Machine;
  private readonly entry: State;
  private readonly searches: boolean;
  private rare: number[] | undefined;

  constructor(
    private readonly model: Model,
    { alphabet, mode }: Universe,
  ) {
    const characters = model.rules.unit === 'codeUnit' ? alphabet.minus(ASTRAL) : alphabet;
    this.machine = new Machine(characters, [model.root], new Budget(EFFORT), true);
    const { terms, compiler } = this.machine;
    const { term } = lower(this.machine, model);
    this.searches = mode !== 'full';
    this.entry = compiler.compile(this.searches ? term : terms.sequence([term, terms.textEnd]));
  }

  /** Raises `growth` to what it finds, as it goes, so that a spent budget loses nothing. */
  examine(kind: 'exponential' | 'polynomial', growth: Growth): undefined {
    const graph = new Graph(this.machine, this.entry, this.searches);
    const looksFar = contains(this.model.root, (node) => node.type === 'look' && unboundedLoops(node).length > 0);
    const tried = new Set<string>();
    let slow = 0;
    for (const suspect of new Ambiguity(graph, this.machine.budget, !looksFar)[kind]()) {
      const found = this.slowInputOf(suspect, tried, kind === 'exponential' ? Infinity : 2);
      if (found && found.degree >= growth.degree) {
        if (found.degree > growth.degree) Object.assign(growth, { degree: found.degree, inputs: [] });
        growth.inputs.push(...[found.input, ...this.withMatchText(found, graph)].map((input) => this.spell(input)));
      }
      if (found && ++slow === MOST_SLOW_SUSPECTS) return;
      if (tried.size > MOST_SUSPECTS) break;
    }
    if (tried.size > MOST_SUSPECTS) growth.isSettled = false;
  }

  degreeOnText({ prefix, pump, suffix }: SlowInput): number {
    const read = (text: string): number[] =>
      Array.from(text, (character) => this.machine.classes.classOf(character.codePointAt(0) as number));
    return this.degree({ prefix: read(prefix), pump: read(pump), suffix: read(suffix) });
  }

  private slowInputOf(suspect: Suspect, tried: Set<string>, least: number): Measured | undefined {
    // The most readable letters may let another part of the pattern match first; those that few parts match do not.
    for (const order of [this.machine.classes.all.members, this.rareFirst()]) {
      const [approach, pump] = [suspect.prefix, suspect.pump].map((word) => spelled(word, order));
      if (tried.has(`${approach};${pump}`)) continue;
      tried.add(`${approach};${pump}`);
      // The approach may begin with the last letter of a lookbehind.
      const led = this.leads().flatMap((lead) => [
        [...lead, ...approach],
        [...lead, ...approach.slice(1)],
      ]);
      for (const prefix of [approach, ...led]) {
        for (const suffix of this.endings()) {
          const degree = this.degree({ prefix, pump, suffix });
          if (degree >= least) return { input: this.withShortPrefix({ prefix, pump, suffix }, degree), degree };
        }
      }
    }
    return undefined;
  }

  private withShortPrefix(input: Pumped, degree: number): Pumped {
    const { prefix, pump } = input;
    const shorter = { ...input, prefix: prefix.slice(0, -pump.length) };
    return prefix.length >= pump.length && this.degree(shorter) >= degree ? shorter : input;
  }

  /** Texts that lookarounds ask for, of which the graph knows only a letter. */
  private leads(): number[][] {
    const textOf = (node: Node): number[] => {
      if (node.type === 'chars') return this.machine.classes.within(node.set).members.slice(0, 1);
      if (node.type === 'look' || (node.type === 'repeat' && node.min === 0)) return [];
      return (node.type === 'alternation' ? [node.branches[0]] : childrenOf(node)).flatMap(textOf);
    };
    const wanted = nodesOfType(this.model.root, 'look').filter(({ negated }) => !negated);
    return wanted
      .map(({ body }) => textOf(body))
      .filter((text) => text.length > 1)
      .slice(0, MOST_LEADS);
  }

  private endings(): number[][] {
    const letters = this.rareFirst().slice(0, MOST_ENDINGS);
    const pairs = letters.slice(0, 3).flatMap((first) => letters.slice(0, 2).map((second) => [first, second]));
    // The last serves a lookahead that wants some character to come.
    return [[letters[0]], [], ...letters.slice(1).map((letter) => [letter]), ...pairs, this.rareFirst().toReversed()];
  }

  /** The letters, first those that the fewest classes of the pattern match. */
  private rareFirst(): number[] {
    if (this.rare) return this.rare;
    const { classes, states } = this.machine;
    const matching = classes.all.members.map(() => 0);
    for (const set of new Set(states.all.map((state) => (state.kind === 'char' ? state.classes : undefined)))) {
      for (const letter of set?.members ?? []) matching[letter]++;
    }
    this.rare = classes.all.members.toSorted((a, b) => matching[a] - matching[b]);
    return this.rare;
  }

  /** Many engines first look for text that every match holds, and give up at once without it. */
  private withMatchText({ input, degree }: Measured, graph: Graph): Pumped[] {
    const end = graph.places.find((place) => graph.mayEndAt(place));
    const text = end ? spelled(graph.wordTo(end), this.machine.classes.all.members) : [];
    const longer = { ...input, suffix: [...input.suffix, ...text, ...input.suffix] };
    return text.length > 0 && this.degree(longer) >= degree ? [longer] : [];
  }

  private degree(input: Pumped): number {
    return degreeOn(this.entry, input, this.searches, this.machine.budget);
  }

  private spell({ prefix, pump, suffix }: Pumped): SlowInput {
    const { classes } = this.machine;
    return { prefix: classes.spell(prefix), pump: classes.spell(pump), suffix: classes.spell(suffix) };
  }
}

interface Measured {
  input: Pumped;
  degree: number;
}

/** Of each choice of letters, the first in `order`. */
function spelled(word: Word, order: readonly number[]): number[] {
  return word.map((letters) => order.find((letter) => (letters >> BigInt(letter)) & 1n) as number);
}
