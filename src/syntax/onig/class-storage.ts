// The engines keep a class as a bitmap of bytes and a list of ranges for longer characters. Complementing a nested
// class can leave the two at odds, and then the class is wrong beyond ASCII.
import { BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Literal } from './character-escape.js';
import type { Reading } from './reading.js';

const FIRST_LEAD_BYTE = 0xc2;

/** What may be so of the way that a class is stored. */
export interface Storage {
  /** The bitmap has bytes that start longer characters. */
  leadBytes: boolean;
  /** The list has a range from U+0000, whose complement the engines treat as everything. */
  fromNul: boolean;
  /** The list is wrong already. */
  corrupt: boolean;
}

export function storedRange(first: Literal, last: Literal): Storage {
  return {
    leadBytes: (first.point < 0x80 || Boolean(last.strayByte)) && last.point >= FIRST_LEAD_BYTE,
    fromNul: first.point === 0 && last.point >= 0x80 && !last.strayByte,
    corrupt: false,
  };
}

export function storedComplement({ fromNul, corrupt }: Storage): Storage {
  return { leadBytes: true, fromNul: false, corrupt: corrupt || fromNul };
}

export function storedUnion(parts: readonly Storage[]): Storage {
  const some = (key: keyof Storage): boolean => parts.some((part) => part[key]);
  return { leadBytes: some('leadBytes'), fromNul: some('fromNul'), corrupt: some('corrupt') };
}

export function storedIntersection(parts: readonly Storage[]): Storage {
  return { ...storedUnion(parts), leadBytes: parts.every((part) => part.leadBytes) };
}

/** With an empty list, a character is looked up by its first byte: Ruby's `[[^\D]]` matches `é`. */
export function checkStorage(
  reading: Reading,
  { set, negated, storage }: { set: CharSet; negated: boolean; storage: Storage },
  span: Span,
): void {
  const readsFirstByte = storage.leadBytes && (negated || reading.flavour.plainClassReadsFirstByte);
  if (!readsFirstByte && !storage.corrupt) return;
  if (!storage.corrupt && set.overlaps(BEYOND_ASCII)) return;
  // Folding brings the stray members into ASCII, as `k` for the Kelvin sign and `ss` for `ß`.
  const characters = storage.corrupt && reading.options.ignoreCase ? CharSet.all : BEYOND_ASCII;
  reading.caveat('the engine may get this class wrong for characters beyond ASCII', span, characters);
}
