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

/** As `underline`, with marks under every span where the whole source fits on a line. */
export function underlineAll(source: string, spans: readonly Span[]): [text: string, marks: string] {
  if (source.length > LONGEST_MARK) return underline(source, spans[0]);
  const marks: string[] = [];
  for (const [start, end] of spans) {
    const [from, to] = [start, end].map((offset) => displayWidth(visible(source.slice(0, offset))));
    for (let column = from; column < Math.max(to, from + 1); column++) marks[column] = '^';
  }
  return [visible(source), Array.from(marks, (mark) => mark ?? ' ').join('')];
}
