// Two patterns that differ in a few places agree if each such piece can stand for its counterpart, at every
// start, before what follows it. That is only a sufficient argument, but its cost does not grow with the
// parts that they share, such as the `.{0,200}` that makes a whole automaton explode.
import type { Bdd } from './bdd.js';
import { approach } from './claims.js';
import type { Machine } from './machine.js';
import { findAnyExample } from './search.js';
import { alwaysWritten, hasTag, listTags, MATCH_END, type Term, withoutTags } from './terms.js';

/** A piece that fails is tried again with more of what precedes it, but only this often in a row. */
const MOST_RETRIES = 3;
/** Items of the two sequences together. */
const WIDEST_PIECE = 24;

export class Piecewise {
  /** With `ordered`, the pieces must also choose the same parse, and not merely succeed alike. */
  constructor(
    private readonly machine: Machine,
    private readonly domain: Bdd,
    private readonly ordered: boolean,
  ) {}

  agree(a: Term, b: Term, rest: Term = this.machine.terms.empty): boolean {
    const { terms } = this.machine;
    const [first, second] = [a, b].map((term) => (term.kind === 'sequence' ? [...term.items] : [term]));
    const sharedFromLast: Term[] = [];
    while (first.length + second.length > 0) {
      if (first.at(-1) === second.at(-1)) {
        first.pop();
        sharedFromLast.push(second.pop() as Term);
        continue;
      }
      const after = withoutTags(terms, terms.sequence([...sharedFromLast.toReversed(), rest]));
      const cut = cutsOf(first, second).find(([i, j]) =>
        this.piecesAgree(terms.sequence(first.slice(i)), terms.sequence(second.slice(j)), after),
      );
      if (!cut) return false;
      first.length = cut[0];
      sharedFromLast.push(...second.splice(cut[1]).reverse());
    }
    return true;
  }

  private piecesAgree(a: Term, b: Term, rest: Term): boolean {
    const { terms } = this.machine;
    if (a.kind === 'alternation' && b.kind === 'alternation' && a.branches.length === b.branches.length) {
      if (a.branches.every((branch, index) => this.agree(branch, b.branches[index], rest))) return true;
    }
    if (a.kind === 'repeat' && b.kind === 'repeat' && !a.body.mayBeEmpty && !b.body.mayBeEmpty) {
      const simple = a.max === 1 || (a.max === Infinity && a.min <= 1);
      // By induction on the length of the input, later rounds may be taken to agree already.
      const laterRounds = terms.repeat(b.body, { ...b, min: 0, max: b.max - 1 });
      const alike = simple && a.min === b.min && a.max === b.max && a.lazy === b.lazy;
      if (alike && this.agree(a.body, b.body, terms.sequence([laterRounds, rest]))) return true;
    }
    return this.interchangeable(a, b, rest);
  }

  private interchangeable(a: Term, b: Term, rest: Term): boolean {
    const { machine, domain } = this;
    const { terms } = machine;
    const equal = (claimOf: (whole: Term) => Bdd, atEnd = terms.empty): boolean => {
      const [first, second] = [a, b].map((piece) =>
        claimOf(terms.sequence([approach(terms, 'marked'), piece, atEnd, rest])),
      );
      return !findAnyExample(machine, { first, second, domain, wanted: 'different' });
    };
    if (!this.ordered) return equal((whole) => machine.matches(whole));
    const certain = alwaysWritten(a) & alwaysWritten(b);
    return (
      equal((whole) => machine.places(whole, MATCH_END), terms.write(MATCH_END)) &&
      listTags(a.tags | b.tags).every(
        (tag) =>
          equal((whole) => machine.places(whole, tag)) &&
          (hasTag(certain, tag) || equal((whole) => machine.keeps(whole, tag))),
      )
    );
  }
}

/** Where the last pieces might begin, the narrowest first: after equal items, or at both beginnings. */
function cutsOf(first: readonly Term[], second: readonly Term[]): [number, number][] {
  const cuts: [number, number][] = [];
  for (let width = 1; width <= WIDEST_PIECE && cuts.length <= MOST_RETRIES; width++) {
    for (let taken = 0; taken <= width; taken++) {
      const [i, j] = [first.length - taken, second.length - (width - taken)];
      if (i >= 0 && j >= 0 && first[i - 1] === second[j - 1]) cuts.push([i, j]);
    }
  }
  return cuts.slice(0, MOST_RETRIES + 1);
}
