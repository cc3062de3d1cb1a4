import { PatternError } from '../pattern/errors.js';
import type { Span } from '../pattern/finding.js';

/** A position in a pattern's text. It steps by code points and counts in UTF-16 units, as spans do. */
export class Cursor {
  at = 0;

  constructor(readonly source: string) {}

  get done(): boolean {
    return this.at >= this.source.length;
  }

  /** The UTF-16 unit `offset` places on, or '' past the end. For comparing with ASCII syntax. */
  peek(offset = 0): string {
    return this.source.charAt(this.at + offset);
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  /** Steps over `text` if it comes next. */
  eat(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  /** Steps over a match of `sticky`, which must have the flag `y`, if one comes next. */
  eatMatch(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.source);
    if (match) this.at = sticky.lastIndex;
    return match;
  }

  /** Takes one code point. The cursor must not be `done`. */
  next(): number {
    const point = this.source.codePointAt(this.at) as number;
    this.at += point > 0xffff ? 2 : 1;
    return point;
  }

  spanFrom(start: number): Span {
    return [start, this.at];
  }

  textFrom(start: number): string {
    return this.source.slice(start, this.at);
  }

  /** What was written for a node or an item; nothing for one that the reader added. */
  textOf({ span }: { span?: Span }): string {
    return span ? this.source.slice(...span) : '';
  }

  /** Rejects the pattern. The span runs to the cursor by default, and holds a character where there is one. */
  fail(message: string, start: number, end = this.at): never {
    throw new PatternError(message, [start, Math.min(Math.max(end, start + 1), this.source.length)]);
  }
}

const LONE_SURROGATE = /\p{Cs}/u;

/** For engines that accept the pattern as UTF-8, which has no spelling for half a surrogate pair. */
export function rejectLoneSurrogates(source: string): void {
  const at = source.search(LONE_SURROGATE);
  if (at >= 0) throw new PatternError('half of a surrogate pair is not valid in UTF-8 text', [at, at + 1]);
}
