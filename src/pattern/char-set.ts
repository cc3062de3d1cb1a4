import { Memo } from './memo.js';

export const MAX_CODE_POINT = 0x10ffff;

/** Patterns keep combining the same few Unicode tables, so work on this many edges is remembered. */
const MANY_EDGES = 100;
/** A set with more is one of a kind. */
const MOST_REMEMBERED_EDGES = 6000;
const setsByHash = new Memo<number, CharSet>(2000);
const merged = new Memo<string, CharSet>(1000);
let setCount = 0;

/** Both ends are included. */
export type CharRange = readonly [first: number, last: number];

/**
 * An immutable set of code points. It is kept as an inversion list (the sorted points at which
 * membership flips), so that every operation is one merge, whatever the size of the set.
 */
export class CharSet {
  static readonly empty: CharSet = new CharSet([]);
  static readonly all: CharSet = new CharSet([0, MAX_CODE_POINT + 1]);
  /** A long pattern is mostly these, and what is cached by set is then found again. */
  private static readonly singles = Array.from({ length: 0x80 }, (_, point) => new CharSet([point, point + 1]));

  #key: string | undefined;
  #id = 0;

  /** `edges` must be strictly ascending and of even length. */
  constructor(readonly edges: readonly number[]) {}

  static range(first: number, last: number): CharSet {
    if (first === last && first >= 0 && first < 0x80) return CharSet.singles[first];
    return first > last ? CharSet.empty : new CharSet([first, last + 1]);
  }

  static of(...codePoints: number[]): CharSet {
    if (codePoints.length === 1) return CharSet.range(codePoints[0], codePoints[0]);
    return CharSet.fromRanges(codePoints.map((point) => [point, point]));
  }

  /** The characters that occur in `text`. */
  static fromText(text: string): CharSet {
    return CharSet.fromRanges(codePointsOf(text).map((point) => [point, point]));
  }

  /** The ranges may overlap and come in any order. */
  static fromRanges(ranges: Iterable<CharRange>): CharSet {
    const edges: number[] = [];
    for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
      if (first > last) continue;
      const end = edges.length - 1;
      if (end > 0 && first <= edges[end]) edges[end] = Math.max(edges[end], last + 1);
      else edges.push(first, last + 1);
    }
    return new CharSet(edges);
  }

  static unionOf(sets: Iterable<CharSet>): CharSet {
    let layer = [...new Set(sets)];
    while (layer.length > 1) {
      const pairs: CharSet[] = [];
      for (let i = 0; i < layer.length; i += 2) pairs.push(layer[i].union(layer[i + 1] ?? CharSet.empty));
      layer = pairs;
    }
    return layer[0] ?? CharSet.empty;
  }

  get isEmpty(): boolean {
    return this.edges.length === 0;
  }

  get size(): number {
    let size = 0;
    for (let i = 0; i < this.edges.length; i += 2) size += this.edges[i + 1] - this.edges[i];
    return size;
  }

  get rangeCount(): number {
    return this.edges.length / 2;
  }

  /** The lowest member. */
  get first(): number | undefined {
    return this.edges[0];
  }

  /** The member of a set that has exactly one. */
  get only(): number | undefined {
    return this.edges.length === 2 && this.edges[1] === this.edges[0] + 1 ? this.edges[0] : undefined;
  }

  /** Equal for equal sets, for use in maps. */
  get key(): string {
    this.#key ??= this.edges.join();
    return this.#key;
  }

  /** For the key of a cache: sets with one id are equal, and equal sets nearly always have one id. */
  get id(): number {
    if (this.#id > 0) return this.#id;
    let hash = 0;
    for (const edge of this.edges) hash = (Math.imul(hash, 1_000_003) + edge) | 0;
    const twin = this.edges.length > MOST_REMEMBERED_EDGES ? this : setsByHash.get(hash >> 1, () => this);
    this.#id = twin !== this && twin.equals(this) ? twin.#id : ++setCount;
    return this.#id;
  }

  ranges(): CharRange[] {
    const ranges: CharRange[] = [];
    for (let i = 0; i < this.edges.length; i += 2) ranges.push([this.edges[i], this.edges[i + 1] - 1]);
    return ranges;
  }

  *codePoints(): Generator<number> {
    for (const [first, last] of this.ranges()) for (let point = first; point <= last; point++) yield point;
  }

  has(codePoint: number): boolean {
    return this.edgesUpTo(codePoint) % 2 === 1;
  }

  union(other: CharSet): CharSet {
    if (other.isEmpty || other === this) return this;
    return this.isEmpty ? other : this.merge(other, 0b1110);
  }

  intersect(other: CharSet): CharSet {
    if (other === this) return this;
    if (this.edges.length === 2 && other.covers(this.edges[0], this.edges[1])) return this;
    if (other.edges.length === 2 && this.covers(other.edges[0], other.edges[1])) return other;
    return this.merge(other, 0b1000);
  }

  minus(other: CharSet): CharSet {
    return this.overlaps(other) ? this.merge(other, 0b0010) : this;
  }

  /** The members of exactly one of the two. */
  xor(other: CharSet): CharSet {
    return this.merge(other, 0b0110);
  }

  complement(): CharSet {
    return CharSet.all.xor(this);
  }

  equals(other: CharSet): boolean {
    if (other === this || (this.#id > 0 && this.#id === other.#id)) return true;
    return this.edges.length === other.edges.length && this.edges.every((edge, i) => edge === other.edges[i]);
  }

  overlaps(other: CharSet): boolean {
    if (other.edges.length < this.edges.length) return other.overlaps(this);
    for (let i = 0; i < this.edges.length; i += 2) {
      if (other.hasAnyOf(this.edges[i], this.edges[i + 1])) return true;
    }
    return false;
  }

  isSubsetOf(other: CharSet): boolean {
    for (let i = 0; i < this.edges.length; i += 2) {
      if (!other.covers(this.edges[i], this.edges[i + 1])) return false;
    }
    return true;
  }

  /** Whether the two sets have the same members within `alphabet`. */
  equalsWithin(other: CharSet, alphabet: CharSet): boolean {
    return this.equals(other) || !this.xor(other).overlaps(alphabet);
  }

  /** Whether there is a member from `start` up to, but not including, `end`. */
  hasAnyOf(start: number, end: number): boolean {
    const before = this.edgesUpTo(start);
    return before % 2 === 1 || this.edges[before] < end;
  }

  private covers(start: number, end: number): boolean {
    const before = this.edgesUpTo(start);
    return before % 2 === 1 && end <= this.edges[before];
  }

  private edgesUpTo(codePoint: number): number {
    let low = 0;
    let high = this.edges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] <= codePoint) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Bit `inThis + 2 * inOther` of `truthTable` says whether such a point is in the result. */
  private merge(other: CharSet, truthTable: number): CharSet {
    const count = this.edges.length + other.edges.length;
    if (count < MANY_EDGES || count > MOST_REMEMBERED_EDGES) return this.mergeAnew(other, truthTable);
    return merged.get(`${truthTable} ${this.id} ${other.id}`, () => this.mergeAnew(other, truthTable));
  }

  private mergeAnew(other: CharSet, truthTable: number): CharSet {
    const left = this.edges;
    const right = other.edges;
    const edges: number[] = [];
    let i = 0;
    let j = 0;
    while (i < left.length || j < right.length) {
      const edge = j >= right.length || (i < left.length && left[i] < right[j]) ? left[i] : right[j];
      if (i < left.length && left[i] === edge) i++;
      if (j < right.length && right[j] === edge) j++;
      if (((truthTable >> ((i & 1) + 2 * (j & 1))) & 1) !== (edges.length & 1)) edges.push(edge);
    }
    return new CharSet(edges);
  }
}

export function codePointsOf(text: string): number[] {
  const points: number[] = [];
  for (const character of text) points.push(character.codePointAt(0) as number);
  return points;
}

/** How many bytes UTF-8 has for a code point. */
export function utf8Width(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

export const ASCII: CharSet = CharSet.range(0, 0x7f);
export const BEYOND_ASCII: CharSet = ASCII.complement();
export const SURROGATES: CharSet = CharSet.range(0xd800, 0xdfff);
export const ASTRAL: CharSet = CharSet.range(0x10000, MAX_CODE_POINT);
export const NEWLINE: CharSet = CharSet.of(0x0a);
export const ASCII_DIGIT: CharSet = CharSet.range(0x30, 0x39);
export const ASCII_WORD: CharSet = CharSet.fromRanges([
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
]);
