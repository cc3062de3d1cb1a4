// On an input of at most 200 characters `.{1,200}` is `.+`, whose automaton is far smaller.
import type { Term, Terms } from './terms.js';

/** Smaller counts cost little, and would leave no room for a witness. */
const LARGE_COUNT = 20;

export class Unbounder {
  /** Up to this length of input, the terms that were given back mean what the originals do. */
  exactUpTo = Infinity;

  constructor(private readonly terms: Terms) {}

  unbound(term: Term): Term {
    if (term.kind !== 'repeat' || term.max - term.min < LARGE_COUNT || term.body.mayBeEmpty) {
      return this.terms.withParts(term, (part) => this.unbound(part));
    }
    this.exactUpTo = Math.min(this.exactUpTo, term.max);
    return this.terms.repeat(this.unbound(term.body), { ...term, max: Infinity });
  }
}
