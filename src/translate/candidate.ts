import type { Caveat, MatchRules, Node } from '../pattern/tree.js';
import type { Exception } from './exceptions.js';

/** A tree that may say in the target what the source says. */
export interface Candidate {
  root: Node;
  /**
   * The rules under which it is sure to mean what the source means, but for `exception`. Without
   * them it is a guess, which only a proof lets through.
   */
  exactUnder?: MatchRules;
  exception?: Exception;
  /** It is only worth a try after a bug of the target's engine stood in the way. */
  dodgesBug?: boolean;
  /** The caveats, of either engine, in which it does what the engine does. */
  follows?: readonly Caveat['cause'][];
  /** It is exact as the target runs it. */
  isForTarget?: boolean;
}
