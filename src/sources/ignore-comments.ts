import type { Comment, Position, Reading } from './reading.js';

const DIRECTIVE = /^\s*rxport[-: ] ?ignore(-file|-next-line|-line)?(?![\w-])[\s:–—-]*(.*?)\s*$/s;

/** Moves each pattern under an `rxport-ignore: reason` comment to the skipped ones. */
export function applyIgnoreComments(reading: Reading): void {
  for (const comment of reading.comments) {
    const directive = DIRECTIVE.exec(comment.text);
    if (!directive) continue;
    const [, reach, reason] = directive;
    if (!reason) {
      const message = "an ignore comment counts only with a reason, as in 'rxport-ignore: only Ruby reads this'";
      reading.warn(comment.line, 'missing-reason', message);
      continue;
    }
    const covers = coverage(comment, reach, reading);
    if (!reading.patterns.some(covers) && !reading.skipped.some(({ line = 0 }) => covers({ line }))) {
      reading.warn(comment.line, 'unused-ignore', 'this ignore comment covers no pattern');
    }
    for (const found of reading.patterns.filter(covers)) reading.skip(found, 'ignored', reason, found.pattern);
    reading.patterns = reading.patterns.filter((found) => !covers(found));
  }
}

type Covers = (at: Position & { endLine?: number }) => boolean;

function coverage(comment: Comment, reach: string | undefined, reading: Reading): Covers {
  if (reach === '-file') return () => true;
  if (reach === '-line' || (comment.trailing && !reach)) {
    return ({ line, endLine }) => line === comment.line || endLine === comment.line;
  }
  // The reason may run on over more comment lines.
  let next = comment.endLine + 1;
  for (const later of reading.comments) if (later.line === next && !later.trailing) next = later.endLine + 1;
  return ({ line }) => line === next;
}
