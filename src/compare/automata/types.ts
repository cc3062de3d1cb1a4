import type { CharSet } from '../../pattern/char-set.js';
import type { Finding, Span } from '../../pattern/finding.js';
import type { Compare, Mode } from '../../pattern/settings.js';
import type { MatchRules, Node } from '../../pattern/tree.js';

/** A tree and the rules that it runs by. Automata take its sets as they are, whatever `rules.unit` is. */
export interface Model {
  root: Node;
  rules: MatchRules;
  /** It was made for the engine that it is compared on, so that engine's rules can make no difference to it. */
  isForTarget?: boolean;
}

/** The inputs that a question is about. */
export interface Universe {
  alphabet: CharSet;
  mode: Mode;
  /** Only inputs that this tree matches whole count: legal topic names, well-formed UTF-16. */
  domain?: Node;
  /** Scales the budget of steps; 1 by default. */
  effort?: number;
}

export interface Question extends Universe {
  compare: Compare;
  /** `groups[i]` is the second model's number for the first one's group `i + 1`; 0 skips that group. */
  groups: readonly number[];
  /** The match attempted at every start position must agree, not only the first match (gsub, scan). */
  everyStart?: boolean;
  /** In the modes with an offset: an assertion that holds where one can be, as between whole characters. */
  offsets?: Node;
}

export interface Undecided {
  kind: 'undecided';
  /** `construct`: not regular, or not modelled. `priorities`: the languages are equal, but no more is known. */
  cause: 'construct' | 'budget' | 'priorities';
  reason: string;
  span?: Span;
  /** Which of two models `span` points into: 0 or 1. */
  model?: number;
  /** Inputs that are likely to distinguish the two, for a run on the engines. */
  suspects?: string[];
  /** Where it is the calls that are likely to disagree, and not the patterns. */
  finding?: Finding;
}

/**
 * `level` is the lowest at which the models disagree, and `input` is a shortest one that shows it there.
 * Groups are compared by position, so two groups that differ may still hold equal text.
 */
export type Decision = { kind: 'same' } | { kind: 'differs'; input: string; level: Compare } | Undecided;

/** A shortest input of each region, where it has one. */
export interface Relation {
  kind: 'relation';
  onlyFirst?: string;
  onlySecond?: string;
  both?: string;
}

/** Complete and minimal; state 0 is the start. `classes` partition the alphabet. */
export interface Dfa {
  kind: 'dfa';
  classes: CharSet[];
  /** `next[state][classIndex]` */
  next: number[][];
  accepting: boolean[];
}
