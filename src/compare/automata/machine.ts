import type { CharSet } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { type Bdd, Bdds } from './bdd.js';
import type { Budget } from './budget.js';
import { Classes } from './classes.js';
import { Compiler } from './compile.js';
import { Derivatives } from './derivatives.js';
import { States } from './states.js';
import { type Tag, type Term, Terms } from './terms.js';

/** The tables of one question. All its patterns share them, which is what lets equal parts cancel. */
export class Machine {
  readonly classes: Classes;
  readonly terms: Terms;
  readonly states: States;
  readonly bdds: Bdds;
  readonly derivatives: Derivatives;
  readonly compiler: Compiler;

  constructor(
    alphabet: CharSet,
    roots: readonly Node[],
    readonly budget: Budget,
    verbatim = false,
  ) {
    this.classes = new Classes(alphabet, roots, budget);
    this.terms = new Terms(this.classes);
    this.states = new States(budget, verbatim);
    this.bdds = new Bdds(budget);
    this.derivatives = new Derivatives(this.bdds, this.states, this.classes.count, budget);
    this.compiler = new Compiler(this.terms, this.states, budget);
  }

  /** The claim that `term` matches at the start of the input. */
  matches(term: Term): Bdd {
    return this.derivatives.succeeds(this.compiler.compile(term));
  }

  /** The claim that it does, and that its chosen parse does not touch `tag`. */
  keeps(term: Term, tag: Tag): Bdd {
    return this.derivatives.places(this.compiler.compile(term), tag, 'kept');
  }

  /** The claim that it does, and that its chosen parse leaves `tag` at the tag mark. */
  places(term: Term, tag: Tag): Bdd {
    return this.derivatives.places(this.compiler.compile(term), tag, 'pending');
  }
}
