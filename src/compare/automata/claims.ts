// The questions that are asked of a pattern, each as a claim about an input with marks in it.
import type { MatchRules } from '../../pattern/tree.js';
import type { Bdd } from './bdd.js';
import type { Machine } from './machine.js';
import { MARK, MATCH_END, MATCH_START, type Mark, type Tag, type Term, type Terms, withoutTags } from './terms.js';

/**
 * Where the match is attempted: at the text's start, at the start mark, or at the first place where it succeeds,
 * which with `fromMark` is sought from the start mark on.
 */
export type Start = 'text' | 'marked' | 'leftmost' | 'fromMark';

export const searches = (start: Start): boolean => start === 'leftmost' || start === 'fromMark';

export interface Subject {
  /** In full mode it ends with the end of the text. */
  term: Term;
  preference: MatchRules['preference'];
}

export function matchClaim(machine: Machine, term: Term, start: Start): Bdd {
  return machine.matches(machine.terms.sequence([approach(machine.terms, start), term]));
}

/**
 * The claim that the match leaves `tag` at the tag mark. Where the longest match is preferred, a claim
 * about a group is about the first parse that ends at the end mark; `endClaim` says where that belongs.
 */
export function tagClaim(machine: Machine, { term, preference }: Subject, tag: Tag, start: Start): Bdd {
  const { terms } = machine;
  if (preference === 'longest' && tag === MATCH_END) return endClaim(machine, term, start, MARK.tag);
  if (preference === 'longest' && tag !== MATCH_START) {
    return machine.places(terms.sequence([startOf(terms, term, start), term, terms.mark(MARK.end)]), tag);
  }
  const before = tag === MATCH_START ? terms.write(tag) : terms.empty;
  const after = tag === MATCH_END ? terms.write(tag) : terms.empty;
  return machine.places(terms.sequence([approach(terms, start), before, term, after]), tag);
}

/** The claim that the longest match ends at `mark`. */
export function endClaim(machine: Machine, tagged: Term, start: Start, mark: Mark): Bdd {
  const { terms } = machine;
  const term = withoutTags(terms, tagged);
  const endsLater = terms.ahead(terms.sequence([term, pastMark(terms, mark)]), true);
  return machine.matches(terms.sequence([startOf(terms, term, start), endsLater, term, terms.mark(mark)]));
}

/** Holds after `mark`, but not at it. */
export function pastMark(terms: Terms, mark: Mark): Term {
  return terms.ahead(terms.sequence([terms.skip(), terms.mark(mark)]), true);
}

/** Goes to where `term` starts to match, and stays there whatever follows. */
export function startOf(terms: Terms, term: Term, start: Start): Term {
  if (!searches(start)) return approach(terms, start);
  return terms.atomic(terms.sequence([approach(terms, start), terms.ahead(withoutTags(terms, term))]));
}

export function approach(terms: Terms, start: Start): Term {
  if (start === 'text') return terms.empty;
  if (start === 'leftmost') return terms.skip();
  const toMark = terms.atomic(terms.sequence([terms.skip(), terms.mark(MARK.start)]));
  return start === 'marked' ? toMark : terms.sequence([toMark, terms.skip()]);
}

// Most patterns for a libc are flat: parts of fixed length and greedy runs of one class, in a row. Given
// two parses of such a pattern, taking the later place for each boundary is a parse too. So one parse puts
// every boundary furthest right, and it is the first by priority, the longest, and POSIX's choice at once.

export function subjectOf(term: Term, { preference }: MatchRules): Subject {
  return { term, preference: preference === 'longest' && isFlat(term) ? 'first' : preference };
}

function isFlat(term: Term): boolean {
  if (term.kind === 'sequence') return term.items.every(isFlat);
  if (term.kind === 'repeat' && term.body.kind === 'chars') return !term.lazy;
  return term.kind === 'write' || (term.tags === 0n && !Number.isNaN(fixedLength(term)));
}

/** `NaN` where the length varies. */
function fixedLength(term: Term): number {
  if (!term.mayConsume) return 0;
  switch (term.kind) {
    case 'chars':
      return 1;
    case 'sequence':
      return term.items.reduce((sum, item) => sum + fixedLength(item), 0);
    case 'alternation':
      return term.branches.map(fixedLength).reduce((all, length) => (all === length ? all : Number.NaN));
    case 'repeat':
      return term.min === term.max ? term.min * fixedLength(term.body) : Number.NaN;
    default:
      return Number.NaN;
  }
}
