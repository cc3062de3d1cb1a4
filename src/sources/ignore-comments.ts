import type { Comment, Found, Reading } from './reading.js';

const DIRECTIVE = /^\s*rxport[-: ] ?ignore(-file|-next-line|-line)?(?![\w-])[\s:–—-]*(.*?)\s*$/s;

interface Directive {
  line: number;
  reason: string;
  isUsed: boolean;
}

/** Moves each pattern under an `rxport-ignore: reason` comment to the skipped ones. */
export function applyIgnoreComments(reading: Reading): void {
  const { comments, patterns, skipped } = reading;
  const starts = new Map<number, Directive>();
  const ends = new Map<number, Directive>();
  const wholeFile: Directive[] = [];
  const directives = comments.flatMap((comment, index): Directive[] => {
    const [, reach, reason] = DIRECTIVE.exec(comment.text) ?? [];
    if (reason === undefined) return [];
    if (!reason) {
      const message = "an ignore comment counts only with a reason, as in 'rxport-ignore: only Ruby reads this'";
      reading.warn(comment.line, 'missing-reason', message);
      return [];
    }
    const directive = { line: comment.line, reason, isUsed: false };
    if (reach === '-file') wholeFile.push(directive);
    else if (reach === '-line' || (comment.trailing && !reach))
      for (const lines of [starts, ends]) lines.set(comment.line, directive);
    else starts.set(lineAfter(comments, index), directive);
    return [directive];
  });
  if (directives.length === 0) return;
  const covering = ({ line = 0, endLine = 0 }: Partial<Found>) => wholeFile[0] ?? starts.get(line) ?? ends.get(endLine);
  for (const directive of skipped.map(covering)) if (directive) directive.isUsed = true;
  reading.patterns = patterns
    .toSorted((a, b) => a.line - b.line)
    .filter((found) => {
      const directive = covering(found);
      if (!directive) return true;
      directive.isUsed = true;
      reading.skip(found, 'ignored', directive.reason, found.pattern);
      return false;
    });
  for (const { line, isUsed } of directives) {
    if (!isUsed) reading.warn(line, 'unused-ignore', 'this ignore comment covers no pattern');
  }
}

/** The reason may run on over more comment lines. */
function lineAfter(comments: readonly Comment[], index: number): number {
  let next = comments[index].endLine + 1;
  for (let later = index + 1; comments[later]?.line <= next; later++) {
    if (comments[later].line === next && !comments[later].trailing) next = comments[later].endLine + 1;
  }
  return next;
}
