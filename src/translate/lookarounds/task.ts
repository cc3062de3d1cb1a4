import { decide } from '../../compare/automata/index.js';
import type { Decision, Model, Undecided } from '../../compare/automata/types.js';
import type { CharSet } from '../../pattern/char-set.js';
import { Memo } from '../../pattern/memo.js';
import type { Compare, Mode } from '../../pattern/settings.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains, nodesOfType } from '../../pattern/walk.js';
import { withoutGroups } from '../rewrites/groups.js';
import { Shapes } from './shapes.js';
import { Sizes } from './size.js';

/** How many characters a rewrite may add to a pattern. */
const MAX_GROWTH = 10_000;
/** States of an automaton that is to be written as a pattern. */
export const MAX_STATES = 300;
/** Nodes of a pattern that the target lacks. */
export const MAX_FOREIGN_NODES = 2000;
/** Those of them that their neighbours do not decide. */
export const MAX_UNDECIDED_NODES = 200;
/** The share of a proof's budget for each question put to the automata, since there may be many. */
export const AUTOMATON_EFFORT = 0.15;

const pastLimit = (reason: string): Undecided => ({ kind: 'undecided', cause: 'budget', reason });

export const tooLong = (): Undecided =>
  pastLimit(`the rewritten pattern would grow by more than the limit of ${MAX_GROWTH} characters`);

export const tooManyStates = (states: number): Undecided =>
  pastLimit(`its automaton has ${states} states, past the limit of ${MAX_STATES} for a rewrite`);

export const tooManyParts = (limit: number): Undecided =>
  pastLimit(`the parts of the pattern that need a rewrite are past the limit of ${limit}`);

/** How long a text the caller has a use for. The search notes on it whether that cut a rewrite short. */
export interface LengthBound {
  readonly longest: number;
  wasReached?: boolean;
}

export interface Steering {
  bound?: LengthBound;
  /** Whether the results so far were turned down only as hard to read, which no other way to nest them would mend. */
  werePassedOver?(): boolean;
}

export interface EliminationContext extends Steering {
  compare: Compare;
  mode: Mode;
  alphabet: CharSet;
  /** Whether the target can express this look, atomic, absence, line, boundary or anchor node as it is. */
  keeps: (node: Node) => boolean;
}

/** One pattern's elimination: the settings, and what the rewrites keep asking about its nodes. */
export class Task {
  readonly compare: Compare;
  readonly mode: Mode;
  readonly alphabet: CharSet;
  readonly sizes: Sizes;
  readonly shapes: Shapes;
  /** Something in the pattern depends on what its groups capture, or runs them from elsewhere. */
  readonly usesGroups: boolean;
  /** A group may run in other places than its own, so nothing is known of what surrounds it. */
  readonly hasCalls: boolean;
  /** In the units of `sizes`, which overrates a named class. */
  readonly sizeLimit: number;
  /** Some rewrite was given up for its length. */
  wasTooLong = false;
  readonly treesOfDfas = new Memo<string, Node | undefined>(MAX_UNDECIDED_NODES);
  private readonly kept = new Map<number, boolean>();
  private readonly foreignInside = new WeakMap<Node, boolean>();

  constructor(
    readonly model: Model,
    private readonly context: EliminationContext,
  ) {
    this.compare = context.compare;
    this.mode = context.mode;
    this.alphabet = context.alphabet;
    this.sizes = new Sizes(context.alphabet);
    this.shapes = new Shapes(context.alphabet);
    const size = this.sizes.of(model.root);
    this.sizeLimit = size + Math.min(MAX_GROWTH, size + (context.bound?.longest ?? Infinity));
    this.hasCalls = contains(model.root, ({ type }) => type === 'call');
    this.usesGroups = contains(model.root, ({ type }) => ['backreference', 'call', 'conditional'].includes(type));
  }

  /** A node that the target cannot express, and that has to go. */
  isForeign(node: Node): boolean {
    if (node.type === 'anchor' && (node.kind === 'textStart' || node.kind === 'textEnd')) return false;
    if (!REMOVABLE.has(node.type)) return false;
    const shape = this.shapes.of(node);
    if (!this.kept.has(shape)) this.kept.set(shape, this.context.keeps(node));
    return !this.kept.get(shape);
  }

  hasForeign(node: Node): boolean {
    let found = this.foreignInside.get(node);
    if (found === undefined) {
      found = this.isForeign(node) || childrenOf(node).some((child) => this.hasForeign(child));
      this.foreignInside.set(node, found);
    }
    return found;
  }

  foreignNodes(root: Node): Node[] {
    return allNodes(root).filter((node) => this.isForeign(node));
  }

  /** Whether `root` does what the pattern does, at the level that was asked for. */
  compareWith(root: Node, effort = AUTOMATON_EFFORT): Decision {
    const { model, compare, mode, alphabet } = this;
    const count = nodesOfType(model.root, 'capture').reduce((most, { index }) => Math.max(most, index), 0);
    const groups = Array.from({ length: count }, (_, i) => i + 1);
    return decide(model, { ...model, root }, { compare, mode, alphabet, groups, effort });
  }

  /** Every group has to stay where it is. */
  get needsGroups(): boolean {
    return this.compare === 'captures' || this.usesGroups;
  }

  fits(node: Node): boolean {
    const fits = this.sizes.of(node) <= this.sizeLimit;
    this.wasTooLong ||= !fits;
    return fits;
  }
}

const REMOVABLE = new Set<Node['type']>(['look', 'atomic', 'absence', 'line', 'boundary', 'anchor']);

/** A rewrite may copy or drop a group. Where groups do not count they all go then; where they do, it is no use. */
export function withSoundCaptures(rewritten: Node, task: Task): Node | undefined {
  const indexes = (root: Node) => nodesOfType(root, 'capture').map(({ index }) => index);
  if (indexes(rewritten).join() === indexes(task.model.root).join()) return rewritten;
  return task.needsGroups ? undefined : withoutGroups(rewritten);
}
