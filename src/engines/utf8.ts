// Engines that count UTF-8 bytes, seen from JavaScript strings.
import type { Span } from '../pattern/finding.js';
import type { Match, Unanswered } from './engine.js';
import { matchAt, unknown } from './runs.js';

const LONE_SURROGATE = /\p{Surrogate}/u;
const NOT_ASCII = /[\u0080-\uffff]/;

/** Why `texts` cannot be given to an engine that reads UTF-8, if so. `role` says what they are: "a subject". */
export function refuseLoneSurrogates(role: string, texts: readonly string[]): Unanswered | undefined {
  if (!texts.some((text) => LONE_SURROGATE.test(text))) return undefined;
  return unknown(`${role} holds a lone surrogate, which UTF-8 cannot encode`);
}

/**
 * Turns byte offsets into indexes of `subject`. It walks from the offset last asked for, so that all
 * matches of a subject together cost one pass.
 */
export class Utf8Offsets {
  private readonly ascii: boolean;
  private byte = 0;
  private index = 0;

  /** With `isBytes` the subject has a character for each byte already. */
  constructor(
    private readonly subject: string,
    isBytes = false,
  ) {
    this.ascii = isBytes || !NOT_ASCII.test(subject);
  }

  /** `offsets` holds, from `at`, a start and an end for the match and for each group; -1 for an unmatched one. */
  match(offsets: ArrayLike<number>, at: number, groupCount: number): Match {
    const span = this.span(offsets[at], offsets[at + 1]);
    // Sized at once: a list that grows keeps spare room, which a million matches would multiply.
    const groupSpans = new Array<Span | null>(groupCount);
    for (let group = 0, pair = at + 2; group < groupCount; group++, pair += 2) {
      groupSpans[group] =
        offsets[pair] < 0 || offsets[pair + 1] < 0 ? null : this.span(offsets[pair], offsets[pair + 1]);
    }
    return matchAt(this.subject, span, groupSpans);
  }

  /** A span that cuts a character grows to hold all of it; an empty one moves to the character's start. */
  span(startByte: number, endByte: number): Span {
    if (this.ascii) return [startByte, endByte];
    const start = this.seek(startByte);
    if (endByte <= startByte) return [start, start];
    const end = this.seek(endByte);
    return [start, this.byte === endByte ? end : end + (this.widthAt(end) === 4 ? 2 : 1)];
  }

  /** Moves to the start of the character that holds the byte. */
  private seek(target: number): number {
    while (this.byte > target) {
      this.index -= (this.subject.charCodeAt(this.index - 1) & 0xfc00) === 0xdc00 ? 2 : 1;
      this.byte -= this.widthAt(this.index);
    }
    while (this.index < this.subject.length) {
      const width = this.widthAt(this.index);
      if (this.byte + width > target) break;
      this.byte += width;
      this.index += width === 4 ? 2 : 1;
    }
    return this.index;
  }

  private widthAt(index: number): number {
    const unit = this.subject.charCodeAt(index);
    if (unit < 0x80) return 1;
    if (unit < 0x800) return 2;
    return (unit & 0xfc00) === 0xd800 ? 4 : 3;
  }
}
