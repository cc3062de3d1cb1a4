import type { Undecided } from '../../compare/automata/types.js';

/** How many characters a rewrite may add to a pattern. */
export const MAX_GROWTH = 10_000;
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
