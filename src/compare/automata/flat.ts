// Most patterns for a libc are flat: parts of fixed length and greedy runs of one class, in a row. Given
// two parses of such a pattern, taking the later place for each boundary is a parse too. So one parse puts
// every boundary furthest right, and it is the first by priority, the longest, and POSIX's choice at once.
import type { MatchRules } from '../../pattern/tree.js';
import type { Subject } from './claims.js';
import type { Term } from './terms.js';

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
