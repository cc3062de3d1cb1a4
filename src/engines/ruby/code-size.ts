// Onigmo writes a small counted repeat out, and loops over a larger one. A loop stops at a round that matches
// nothing, even short of its least count, so the size of the compiled body shows in what matches.
import { ASCII, utf8Width } from '../../pattern/char-set.js';
import type { Pattern } from './resolve.js';
import type { Part, Repeat } from './tree.js';

const WRITTEN_OUT_BYTES = 50;
const JUMP = 5;

/** `slack` is what a greedy endless loop may gain from the optimizations that look at what follows it: 0 or 1. */
export function isWrittenOut(repeat: Repeat, pattern: Pattern, slack: number): boolean {
  return isWrittenOutWith(repeat, sizeOf(repeat.body, pattern, slack));
}

function isWrittenOutWith(repeat: Repeat, body: number): boolean {
  if (repeat.max === Infinity) return repeat.min <= 1 || body * repeat.min <= WRITTEN_OUT_BYTES;
  if (repeat.lazy) return repeat.max === 1;
  return repeat.max === 1 || (body + JUMP) * repeat.max <= WRITTEN_OUT_BYTES;
}

function sizeOf(part: Part, pattern: Pattern, slack: number): number {
  const size = (inner: Part): number => sizeOf(inner, pattern, slack);
  switch (part.kind) {
    case 'text':
      return textSize(part.codes, part.case === 'folded');
    case 'set': {
      if (part.form === 'any' || part.form === 'word') return 1;
      const listed = part.form === 'class' ? part.set : part.set.complement();
      const wide = listed.minus(ASCII).rangeCount;
      return wide === 0 ? 33 : (listed.overlaps(ASCII) ? 41 : 9) + 8 * wide;
    }
    case 'anchor':
      return 1;
    case 'sequence':
    case 'choice':
      return part.parts.reduce(
        (sum, inner) => sum + size(inner),
        part.kind === 'choice' ? 2 * JUMP * (part.parts.length - 1) : 0,
      );
    case 'group':
      return size(part.body) + (pattern.called.has(part.number) ? 17 : 6);
    case 'look':
      return size(part.body) + (part.behind ? (part.negated ? 10 : 5) : part.negated ? 6 : 2);
    case 'atomic':
      return size(part.body) + 2 - (part.body.kind === 'repeat' ? 1 - slack : 0);
    case 'absent':
      return size(part.body) + 7;
    case 'options':
      return size(part.body);
    case 'conditional':
      return size(part.body) + 2;
    case 'backreference':
      return part.groups.length > 1 ? 5 + 2 * part.groups.length : part.groups[0] <= 2 && !part.ignoreCase ? 1 : 3;
    case 'call':
      return JUMP;
    case 'repeat':
      return repeatSize(part, pattern, slack);
  }
}

function repeatSize(repeat: Repeat, pattern: Pattern, slack: number): number {
  const { body, min, max, lazy } = repeat;
  const once = sizeOf(body, pattern, slack);
  if (max === 0) return 0;
  if (body.kind === 'set' && body.form === 'any' && max === Infinity && !lazy) return min + 1 + slack;
  const checked = once + (pattern.canBeEmpty(body) ? 6 : 0);
  if (!isWrittenOutWith(repeat, once)) return checked + 10;
  if (max === Infinity)
    return (min === 1 && once > WRITTEN_OUT_BYTES ? JUMP : once * min) + checked + 2 * JUMP + (lazy ? 0 : slack);
  return lazy ? once + 2 * JUMP : once * max + JUMP * (max - min);
}

function textSize(codes: readonly number[], folded: boolean): number {
  const widths = codes.map(utf8Width);
  const bytes = widths.reduce((sum: number, width) => sum + width, 0);
  if (folded) return bytes + (bytes > 1 ? 5 : bytes);
  let size = bytes;
  for (let at = 0, run = 1; at < widths.length; at++, run++) {
    if (widths[at] === widths[at + 1]) continue;
    size += [run <= 5 ? 1 : 5, run <= 3 ? 1 : 5, 5, 9][widths[at] - 1];
    run = 0;
  }
  return size;
}
