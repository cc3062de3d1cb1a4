import type { Span } from '../../pattern/finding.js';
import type { Match, Outcome } from '../engine.js';

/** The string index of each UTF-8 offset, or nothing where the two are equal. */
export function utf16Offsets(subject: string, length = Buffer.byteLength(subject)): Uint32Array | undefined {
  if (length === subject.length) return undefined;
  const offsets = new Uint32Array(length + 1);
  let byte = 0;
  for (let index = 0; index < subject.length; index++) {
    const code = subject.codePointAt(index) as number;
    const width = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (let i = 0; i < width; i++) offsets[byte++] = index;
    if (width === 4) index++;
  }
  offsets[length] = subject.length;
  return offsets;
}

/** `bytes` holds the start and end of the match and then of each group, -1 for one that took no part. */
export function toMatch(subject: string, bytes: ArrayLike<number>, offsets: Uint32Array | undefined): Match {
  const spans: (Span | null)[] = [];
  for (let i = 0; i < bytes.length; i += 2) {
    const [start, end] = [bytes[i], bytes[i + 1]];
    spans.push(start < 0 ? null : offsets ? [offsets[start], offsets[end]] : [start, end]);
  }
  const span = spans.shift() as Span;
  return { matched: true, span, groups: spans.map((group) => group && subject.slice(...group)), groupSpans: spans };
}

export function withoutFirstGroup<T extends Outcome>(outcome: T): T {
  if (!outcome.matched) return outcome;
  return { ...outcome, groups: outcome.groups.slice(1), groupSpans: outcome.groupSpans?.slice(1) };
}
