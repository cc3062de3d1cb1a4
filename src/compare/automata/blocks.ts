// The alphabet cut into blocks that no set of a pattern splits: each ASCII character, and a few large
// pieces beyond. Patterns differ endlessly within ASCII but share a handful of huge Unicode sets, so
// only the cut beyond ASCII is costly, and it is nearly always found in the cache.
import { ASCII, CharSet, codePointsOf, SURROGATES } from '../../pattern/char-set.js';
import type { Budget } from './budget.js';

export interface Block {
  set: CharSet;
  sample: number;
  rank: number;
}

export interface Blocks {
  /** The most readable first. */
  list: Block[];
  /** The indexes of the blocks in one of the sets that the cut was made for. */
  within(set: CharSet): number[];
}

/** The part of a set beyond ASCII; equal parts are mostly one object. */
interface Wide {
  id: number;
  set: CharSet;
}

interface Cut {
  list: Block[];
  /** By code point; -1 outside the alphabet. */
  asciiIndex: number[];
  wideIndexes: Map<Wide, number[]>;
}

const COMPARISONS_PER_STEP = 20;
const CACHE_SIZE = 400;
const NOTHING_WIDE: Wide = { id: 0, set: CharSet.empty };
const wideOfSet = new WeakMap<CharSet, Wide>();
const wideByHash = new Map<number, Wide>();
const cuts = new Map<string, Cut>();
let wideCount = 0;

export function cutIntoBlocks(alphabet: CharSet, sets: readonly CharSet[], budget: Budget): Blocks {
  const wides = wideOf(alphabet) === NOTHING_WIDE ? [] : [...new Set(sets.map(wideOf))].sort((a, b) => a.id - b.id);
  // Charged whether or not the cut is cached, so that an answer does not depend on earlier questions.
  budget.spend(wides.length ** 2 / COMPARISONS_PER_STEP);
  const key = `${alphabet.intersect(ASCII).key};${wideOf(alphabet).id};${wides.map((wide) => wide.id)}`;
  const { list, asciiIndex, wideIndexes } = cuts.get(key) ?? remember(cuts, key, cut(alphabet, wides));
  const within = (set: CharSet): number[] => {
    const indexes = wideIndexes.get(wideOf(set))?.slice() ?? [];
    for (let i = 0; set.edges[i] < 0x80; i += 2) {
      const end = Math.min(set.edges[i + 1], 0x80);
      for (let point = set.edges[i]; point < end; point++) if (asciiIndex[point] >= 0) indexes.push(asciiIndex[point]);
    }
    return indexes;
  };
  return { list, within };
}

/** Numbers `count` items so that two share a number when every subset holds both or neither; by first item. */
export function groupAlike(count: number, subsets: Iterable<readonly number[]>): number[] {
  const labels: number[] = new Array(count).fill(0);
  const successors = [0];
  for (const subset of subsets) {
    const firstNew = successors.length;
    for (const item of subset) {
      const label = labels[item];
      if (successors[label] < firstNew) successors[label] = successors.push(0) - 1;
      labels[item] = successors[label];
    }
  }
  const numbers: number[] = new Array(successors.length).fill(-1);
  let used = 0;
  return labels.map((label) => {
    if (numbers[label] < 0) numbers[label] = used++;
    return numbers[label];
  });
}

function wideOf(set: CharSet): Wide {
  if (set.isEmpty || set.edges[set.edges.length - 1] <= 0x80) return NOTHING_WIDE;
  let wide = wideOfSet.get(set);
  if (wide) return wide;
  const part = set.minus(ASCII);
  const hash = part.edges.reduce((sum, edge) => (Math.imul(sum, 31) + edge) | 0, 0);
  wide = wideByHash.get(hash);
  if (!wide?.set.equals(part)) wide = remember(wideByHash, hash, { id: ++wideCount, set: part });
  wideOfSet.set(set, wide);
  return wide;
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(key, value);
  return value;
}

function cut(alphabet: CharSet, wides: readonly Wide[]): Cut {
  const singles = [...alphabet.intersect(ASCII).codePoints()].map((point) => CharSet.of(point));
  const pieces = splitBy(
    wideOf(alphabet).set,
    wides.map((wide) => wide.set),
  );
  const list = [...singles, ...pieces]
    .map((set) => {
      const sample = set.only ?? mostReadable(set);
      return { set, sample, rank: rankOf(sample) };
    })
    .sort((a, b) => a.rank - b.rank);
  const asciiIndex: number[] = new Array(0x80).fill(-1);
  const beyond: number[] = [];
  list.forEach(({ sample }, index) => {
    if (sample < 0x80) asciiIndex[sample] = index;
    else beyond.push(index);
  });
  const indexesIn = ({ set }: Wide): number[] => beyond.filter((index) => set.has(list[index].sample));
  return { list, asciiIndex, wideIndexes: new Map(wides.map((wide) => [wide, indexesIn(wide)])) };
}

function splitBy(whole: CharSet, sets: readonly CharSet[]): CharSet[] {
  const edges = [...new Set([whole, ...sets].flatMap((set) => set.edges))].sort((a, b) => a - b);
  const indexOf = new Map(edges.map((edge, index) => [edge, index]));
  const stretchesOf = (set: CharSet): number[] => {
    const stretches: number[] = [];
    for (const [first, last] of set.ranges()) {
      for (let index = indexOf.get(first) as number; edges[index] <= last; index++) stretches.push(index);
    }
    return stretches;
  };
  const groups = groupAlike(edges.length, sets.map(stretchesOf));
  const pieces = new Map<number, number[]>();
  for (const index of stretchesOf(whole)) {
    const piece = pieces.get(groups[index]) ?? [];
    // Every edge belongs to some set, so two stretches that touch are never alike.
    piece.push(edges[index], edges[index + 1]);
    pieces.set(groups[index], piece);
  }
  return [...pieces.values()].map((piece) => new CharSet(piece));
}

// Which character stands for a class in a witness: the one that a person reads and types most easily.

const PRINTABLE = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.,:;/!?@#%&=+*~<>()[]{}|^$ \'"`\\';
const EVERYDAY = `${PRINTABLE}\n\t\r`;
const WELL_KNOWN = 'éÉüÜñßàøαΩяЯ中あ€£©°²½–“٣😀\u00a0\u2003\u3000\u2028\u0085\u0301\u200d';
const FAVOURITES = codePointsOf(EVERYDAY + WELL_KNOWN);

/** Where no favourite is at hand: visible Latin first, and lone surrogates last. */
const FALLBACKS = [CharSet.range(0xa1, 0xd7ff), ASCII, SURROGATES.complement(), CharSet.all];

/** Ranks below these are printable ASCII, and that with the usual white space and well-known characters. */
export const RANK_TIERS: readonly number[] = [PRINTABLE.length, FAVOURITES.length];

/** Lower is more readable. */
function rankOf(point: number): number {
  const favourite = FAVOURITES.indexOf(point);
  if (favourite >= 0) return favourite;
  return (FALLBACKS.findIndex((range) => range.has(point)) + 1) * 0x200000 + point;
}

/** `set` must not be empty. */
function mostReadable(set: CharSet): number {
  const favourite = FAVOURITES.find((point) => set.has(point));
  if (favourite !== undefined) return favourite;
  return set.intersect(FALLBACKS.find((range) => range.overlaps(set)) as CharSet).first as number;
}
