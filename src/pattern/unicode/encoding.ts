// How sets are stored in the generated tables: the gaps between their edges, in base 36.
import { CharSet } from '../char-set.js';

export function encodeSet({ edges }: CharSet): string {
  return edges.map((edge, i) => (edge - (edges[i - 1] ?? 0)).toString(36)).join(' ');
}

export function decodeSet(text: string): CharSet {
  if (text === '') return CharSet.empty;
  let edge = 0;
  return new CharSet(
    text.split(' ').map((gap) => {
      edge += Number.parseInt(gap, 36);
      return edge;
    }),
  );
}

/** Lists of code points, with commas between the lists. */
export function decodeRows(text: string): number[][] {
  return text.split(',').map((row) => row.split(' ').map((point) => Number.parseInt(point, 36)));
}
