// Which character stands for a class in a witness: the one that a person reads and types most easily.
import { ASCII, CharSet, codePointsOf, SURROGATES } from '../../pattern/char-set.js';

const PRINTABLE = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.,:;/!?@#%&=+*~<>()[]{}|^$ \'"`\\';
const EVERYDAY = `${PRINTABLE}\n\t\r`;
const WELL_KNOWN = 'éÉüÜñßàøαΩяЯ中あ€£©°²½–“٣😀\u00a0\u2003\u3000\u2028\u0085\u0301\u200d';
const FAVOURITES = codePointsOf(EVERYDAY + WELL_KNOWN);

/** Where no favourite is at hand: visible Latin first, and lone surrogates last. */
const FALLBACKS = [CharSet.range(0xa1, 0xd7ff), ASCII, SURROGATES.complement(), CharSet.all];

/** Ranks below these are printable ASCII, and that with the usual white space and well-known characters. */
export const RANK_TIERS: readonly number[] = [PRINTABLE.length, FAVOURITES.length];

/** Lower is more readable. */
export function rankOf(point: number): number {
  const favourite = FAVOURITES.indexOf(point);
  if (favourite >= 0) return favourite;
  return (FALLBACKS.findIndex((range) => range.has(point)) + 1) * 0x200000 + point;
}

/** `set` must not be empty. */
export function mostReadable(set: CharSet): number {
  const favourite = FAVOURITES.find((point) => set.has(point));
  if (favourite !== undefined) return favourite;
  return set.intersect(FALLBACKS.find((range) => range.overlaps(set)) as CharSet).first as number;
}
