// Whether a person would paste a text.
import { tryRead } from '../../dialects/read.js';
import { membersOf } from '../../dialects/registry.js';
import { ASCII, CharSet } from '../../pattern/char-set.js';
import { RARE } from '../../pattern/reach.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Pattern } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import type { Job } from '../job.js';

/**
 * From the least to the worst. `odd`: it adds a raw line break or characters beyond ASCII, or spells out a word boundary
 * only to be free of the locale. `rare`: it spells a rare character that the source lacks. `lossy`: it drops a part of
 * the source that the alphabet has no character for.
 */
export const DRAWBACK = { none: 0, odd: 1, rare: 2, lossy: 3, long: 4, refused: 5 } as const;
export type Drawback = (typeof DRAWBACK)[keyof typeof DRAWBACK];

const RAW_BREAKS = CharSet.fromText('\t\n\r');

export function longestPasteable(source: string): number {
  return 2 * source.length + 30;
}

/** Of these texts together, as an answer for the job's source. */
export function drawbackOf({ source, to, characters }: Job, texts: readonly PatternText[]): Drawback {
  const whole = texts.map(({ pattern }) => pattern).join('');
  if (whole.length > longestPasteable(source.pattern.source)) return DRAWBACK.long;
  const readings = texts
    .map(({ pattern, flags }) => tryRead(membersOf(to)[0], pattern, flags))
    .filter((reading): reading is Pattern => !(reading instanceof Error));
  const sets = nodesOfType(source.pattern.root, 'chars');
  const kept = (): CharSet =>
    CharSet.unionOf(readings.flatMap(({ root }) => nodesOfType(root, 'chars').map(({ set }) => set)));
  const own = spelledIn(source.pattern);
  const idle = sets.filter(({ set }) => !set.overlaps(characters) && set.overlaps(own));
  if (idle.length > 0 && !idle.every(({ set }) => set.overlaps(kept()))) return DRAWBACK.lossy;

  const added = CharSet.unionOf(readings.map(spelledIn)).minus(own);
  if (added.overlaps(RARE)) return DRAWBACK.rare;
  const otherCases = sets.filter(({ spelling }) => spelling?.form === 'literal').map(({ set }) => set);
  const hasBoundary = ({ root }: Pattern): boolean => nodesOfType(root, 'boundary').length > 0;
  const isOdd =
    (to.syntax.followsLocale && hasBoundary(source.pattern) && !readings.some(hasBoundary)) ||
    !added.minus(CharSet.unionOf(otherCases)).isSubsetOf(ASCII) ||
    added.intersect(RAW_BREAKS).overlaps(CharSet.fromText(whole));
  return isOdd ? DRAWBACK.odd : DRAWBACK.none;
}

/** The characters that a reader of the text sees, as themselves or as escapes. */
function spelledIn({ root, source }: Pattern): CharSet {
  const ends = nodesOfType(root, 'chars')
    .flatMap(({ spelling }) => spelling?.items ?? [])
    .flatMap(({ kind, set }) => (kind === 'named' ? [] : set.ranges().flat()));
  return CharSet.fromRanges(ends.map((end) => [end, end])).union(CharSet.fromText(source));
}
