// Whether a column agrees with the source's on one subject, by the rule that its verdict was reached by.
import { type Compare, reaches } from '../../src/pattern/settings.js';
import type { Found } from '../protocol.js';

export interface Rule {
  mode: string;
  /** The chosen level, and those of the hosts and the translation. The lowest counts. */
  levels: (Compare | undefined)[];
  /** One host matches the whole string and the other searches, so their spans say nothing. */
  ignoresSpan: boolean;
  /** Of a translation: its number for each of the source's groups. Empty if it does not keep them. */
  groups?: number[];
}

export function agree(source: Found, other: Found, { mode, levels, ignoresSpan, groups: moved }: Rule): boolean {
  const compares = (wanted: Compare): boolean => levels.every((level) => !level || reaches(level, wanted));
  const essence = ({ count, first, pieces }: Found, numbers?: number[]): string => {
    // Some calls drop the empty pieces at the end, which is no difference.
    if (pieces) return JSON.stringify(pieces.slice(0, pieces.findLastIndex(Boolean) + 1));
    const isFirstOnly = ['', 'search', 'full'].includes(mode);
    const matches = (isFirstOnly ? first.slice(0, 1) : first).map(({ offset, span, groups }) => [
      offset,
      compares('span') && !ignoresSpan && span,
      compares('captures') && moved?.length !== 0 && (numbers?.map((number) => groups[number - 1]) ?? groups),
    ]);
    return JSON.stringify([!isFirstOnly && count, matches]);
  };
  return essence(source) === essence(other, moved);
}
