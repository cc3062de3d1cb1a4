// How two engines' answers for one input differ at a level. The same text with other groups differs only at `captures`.
import type { Outcome, Piece } from '../engines/engine.js';
import type { Span } from '../pattern/finding.js';
import type { Compare } from '../pattern/settings.js';

/** From the plainest to the subtlest. `place`: a group holds the same text, but elsewhere. */
export const DIFFERENCES = ['match', 'span', 'captures', 'place'] as const;
export type Difference = (typeof DIFFERENCES)[number];

/**
 * `groups[i]` is the second outcome's number for the first one's group `i + 1`. Without it, both
 * must have just the same groups.
 */
export function differenceOf(
  a: Outcome,
  b: Outcome,
  compare: Compare,
  groups?: readonly number[],
): Difference | undefined {
  if (a.pieces && b.pieces) return textOfPieces(a.pieces) === textOfPieces(b.pieces) ? undefined : 'span';
  const [first, second] = [partsOf(a), partsOf(b)];
  if (first && second) {
    if (first.length !== second.length) return a.matched === b.matched ? 'span' : 'match';
    const found = first.map((part, index) => differenceOf(part, second[index], compare, groups));
    return DIFFERENCES.find((difference) => found.includes(difference));
  }
  if (!a.matched || !b.matched) return a.matched === b.matched ? undefined : 'match';
  if (compare === 'match') return undefined;
  if (!sameSpan(a.span, b.span) || a.cut !== b.cut) return 'span';
  if (compare === 'span') return undefined;
  if (!groups && a.groups.length !== b.groups.length) return 'captures';
  const other = (index: number): number => (groups ? groups[index] - 1 : index);
  if (a.groups.some((text, index) => text !== (b.groups[other(index)] ?? null))) return 'captures';
  const moved = b.groupSpans && a.groupSpans?.some((span, index) => !sameSpan(span, b.groupSpans?.[other(index)]));
  return moved ? 'place' : undefined;
}

function partsOf({ matches, byOffset }: Outcome): Outcome[] | undefined {
  return matches ?? byOffset?.map(({ outcome }) => outcome);
}

/** Some calls drop the empty pieces at the end, so those never count. */
export function textOfPieces(pieces: readonly Piece[]): string {
  return JSON.stringify(pieces.slice(0, pieces.findLastIndex(Boolean) + 1));
}

export function sameSpan(a: Span | null | undefined, b: Span | null | undefined): boolean {
  return a?.[0] === b?.[0] && a?.[1] === b?.[1];
}
