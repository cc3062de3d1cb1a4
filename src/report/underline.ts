import type { Span } from '../pattern/finding.js';
import { displayWidth, visible } from '../pattern/visible.js';

const CONTEXT = 40;
const LONGEST_MARK = 80;
/** More than is ever shown of one part, even in astral characters. */
const ENOUGH_UNITS = 2 * LONGEST_MARK + 2;

/** Two lines: the part of `source` around `span`, and marks under the span. */
export function underline(source: string, [start, end]: Span): [text: string, marks: string] {
  const head = [...source.slice(Math.max(0, start - ENOUGH_UNITS), start)];
  const marked = [...source.slice(start, Math.min(end, start + ENOUGH_UNITS))];
  const tail = [...source.slice(end, end + ENOUGH_UNITS)];
  const before = visible((head.length > CONTEXT ? '…' : '') + head.slice(-CONTEXT).join(''));
  const cut = marked.length > LONGEST_MARK;
  const middle = visible(marked.slice(0, LONGEST_MARK).join('') + (cut ? '…' : ''));
  const after = cut ? '' : visible(tail.slice(0, CONTEXT).join('') + (tail.length > CONTEXT ? '…' : ''));
  return [before + middle + after, ' '.repeat(displayWidth(before)) + '^'.repeat(Math.max(1, displayWidth(middle)))];
}
