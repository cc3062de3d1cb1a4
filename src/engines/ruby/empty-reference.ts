// After a backreference to an empty group, Onigmo's pointer to the previous character is wrong until something is
// consumed. Oniguruma has no such pointer, so it cannot be made to answer alike.
import type { Pattern } from './resolve.js';
import { holds, type Part, visit } from './tree.js';

/** Whether `^`, `\b` or `\B` can run right after such a reference. */
export function looksBehindEmptyReference(pattern: Pattern): boolean {
  const isReference = (part: Part): boolean => part.kind === 'backreference' && pattern.canBeEmpty(part);
  if (!holds(pattern.root, isReference)) return false;
  const looksBack = (part: Part): boolean => part.kind === 'anchor' && '^bB'.includes(part.letter);

  /** Whether the part can start, or end, with one that passes the test. */
  const hasAtEdge = (part: Part, edge: 'start' | 'end', test: (inner: Part) => boolean): boolean => {
    if (part.kind === 'call') return pattern.reaches(part, test);
    if (part.kind === 'look' && (part.behind || edge === 'end')) return false;
    const inside = pattern.inside(part);
    const ordered = edge === 'start' ? inside : inside.toReversed();
    const solid = part.kind === 'sequence' ? ordered.findIndex((inner) => !pattern.canBeEmpty(inner)) : -1;
    return (
      test(part) || (solid < 0 ? ordered : ordered.slice(0, solid + 1)).some((inner) => hasAtEdge(inner, edge, test))
    );
  };

  let found = false;
  visit(pattern.root, (part) => {
    const loops = part.kind === 'repeat' && part.max > 1;
    let isAfterReference = false;
    for (const next of part.kind === 'sequence' ? part.parts : loops ? [part.body, part.body] : []) {
      found ||= isAfterReference && hasAtEdge(next, 'start', looksBack);
      isAfterReference = hasAtEdge(next, 'end', isReference) || (isAfterReference && pattern.canBeEmpty(next));
    }
  });
  return found;
}
