// Which starts Onigmo's search tries, in the cases where it skips one that would have matched.

import { decodeUtf8, encodeUtf8 } from '#platform/bytes';
import { codePointsOf } from '../../pattern/char-set.js';
import type { PatternText } from '../../pattern/settings.js';
import { EarlyAnswer } from '../runs.js';
import { foldCodes } from './fold.js';
import { type ByteSet, chooseLandmark, type Literal, type Summary, summarize } from './landmarks.js';
import { parse } from './parse.js';
import { Pattern } from './resolve.js';
import { giveUp } from './source.js';
import { byteLength, holds, type Part } from './tree.js';
import { unescapeAgain, unescapeSource } from './unescape.js';

const NEWLINE = 0x0a;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

const isDotStar = (part: Part): boolean =>
  part.kind === 'repeat' && part.max === Infinity && part.body.kind === 'set' && part.body.form === 'any';

export class Starts {
  private readonly hasFoldedText: boolean;
  private readonly hasGuardedDotStar: boolean;
  private last = { subject: '', text: new Uint8Array() };
  private plan?: { summary: Summary; landmark?: Literal | ByteSet };

  constructor(private readonly pattern: Pattern) {
    const has = (test: (part: Part) => boolean): boolean => holds(pattern.root, test);
    this.hasFoldedText = has(
      (part) => (part.kind === 'text' && part.case === 'folded') || (part.kind === 'backreference' && part.ignoreCase),
    );
    this.hasGuardedDotStar = has(isDotStar) && has((part) => ['anchor', 'look', 'atomic'].includes(part.kind));
  }

  get maySkip(): boolean {
    return this.hasFoldedText || this.hasGuardedDotStar;
  }

  /** The byte after the character at `start`, if a search from the byte `from` would not try there. */
  passOver(subject: string, from: number, start: number): number | undefined {
    if (subject !== this.last.subject) this.last = { subject, text: encodeUtf8(subject) };
    const { text } = this.last;
    if (this.tries(text, text.length === subject.length, from, start)) return undefined;
    if (holds(this.pattern.root, (part) => part.kind === 'anchor' && part.letter === 'G')) {
      giveUp('\\G in a search that skips a match');
    }
    let next = start + 1;
    while (isContinuation(text[next])) next++;
    return next;
  }

  private tries(text: Uint8Array, isAscii: boolean, from: number, start: number): boolean {
    if (!(this.hasFoldedText && !isAscii) && !(this.hasGuardedDotStar && start > from)) return true;
    if (!this.plan) {
      const summary = summarize(this.pattern);
      this.plan = { summary, landmark: chooseLandmark(summary) };
    }
    const { summary, landmark } = this.plan;
    if (!withinAnchors(summary, text, from, start)) return false;
    if (!landmark) return true;
    const { min, max } = landmark.at;
    if (max < Infinity) return occurs(landmark, text, start + min, start + max);
    const byLines = summary.left.includes('*') && !summary.left.includes('<') && !summary.right.includes('!');
    if (byLines && start > from && text[start - 1] !== NEWLINE) return false;
    return isAscii || occurs(landmark, text, from + min, text.length);
  }
}

/**
 * Whether a letter's longer case, such as `ſ` for `s`, can make the search miss a match: it can before the landmark,
 * and where the start is reckoned from the end. It is taken to be so for a pattern that this engine cannot read.
 */
export function longerCaseCanMislead({ pattern, flags }: PatternText): boolean {
  try {
    const { source, utf8 } = unescapeSource(pattern, flags);
    const summary = summarize(new Pattern(parse(utf8 ? source : unescapeAgain(pattern, flags), flags), false));
    const fromEnd = /z/i.test(summary.right) && !/[AG]/.test(summary.left) ? summary.length : undefined;
    return [chooseLandmark(summary)?.at, fromEnd].some((distance) => distance?.stretches && distance.max < Infinity);
  } catch (error) {
    if (error instanceof EarlyAnswer) return true;
    throw error;
  }
}

function withinAnchors({ left, right, length }: Summary, text: Uint8Array, from: number, start: number): boolean {
  if (/[AG]/.test(left)) return true;
  if (!/z/i.test(right)) return !left.includes('m') || left.includes('<') || start <= from + 1;
  const end = right.includes('z') || text.at(-1) !== NEWLINE ? text.length : text.length - 1;
  if (end < text.length && (end === 0 || from > end)) return true;
  return start >= end - length.max && start <= text.length - length.min;
}

function occurs(landmark: Literal | ByteSet, text: Uint8Array, first: number, last: number): boolean {
  for (let at = first; at <= last && at < text.length; at++) {
    if (isContinuation(text[at])) continue;
    if ('bytes' in landmark ? landmark.bytes.has(text[at]) : startsWith(text, at, landmark)) return true;
  }
  return false;
}

function startsWith(text: Uint8Array, at: number, { codes, folded }: Literal): boolean {
  if (at + byteLength(codes) > text.length) return false;
  const ahead = codePointsOf(decodeUtf8(text.subarray(at, at + 4 * codes.length)));
  const compared = folded ? foldCodes(ahead) : ahead;
  return codes.every((code, i) => code === compared[i]);
}
