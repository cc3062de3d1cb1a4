// What every runtime engine's helper speaks on its standard input and output.
//
// A word is a little-endian 32-bit integer. A text is a word for its length in bytes, the bytes, and a NUL. A message
// is a word for its length in bytes, and then:
//
//   a request   words: operation, most matches, number of subjects
//               texts: flags, settings (`name=number`, separated by spaces), argument, pattern, each subject
//               The argument of `replace` is the template; that of `first` may be an offset for each subject, in decimal.
//   a reply     a word for its status, and then
//     ok        for `replace`, a text for each subject. For `split`, each subject's number of pieces, and a text for
//               each (a word -1 for none). Otherwise words: the number of groups and that of extras; for
//               each subject the number of matches; for each match the start and end of itself and of each group
//               (-1 for one that took no part), and the extras (a cost)
//     else      a text
//
// A helper first says `ready` with its version, or `failed` with why it cannot serve. Then it answers requests in
// order until its input ends. The parent keeps the time limit; a helper only has to end in mid-search once its parent
// is gone. A set of patterns is a request for each, so that one member cannot cost the others their answers.
import { decodeUtf8, utf8Length, writeUtf8 } from '#platform/bytes';
import type { HelperOptions, Piece, Rejected, Unanswered } from '../engine.js';
import { MAX_MATCHES, outOfMemory, rejected, tooManyMatches, unknown } from '../runs.js';

export const OPERATION = { first: 0, whole: 1, all: 2, replace: 3, split: 4 } as const;
export const STATUS = { ok: 0, rejected: 1, noMemory: 2, tooMany: 3, failed: 4, ready: 5 } as const;

const WORD = 4;

export interface Request {
  operation: number;
  timeoutMs: number;
  flags: string;
  settings: HelperOptions;
  argument: string;
  pattern: string;
  subjects: readonly string[];
  /** Each character of a subject is sent as one byte, not as UTF-8. */
  bytes: boolean;
}

/** A message less its length, in a buffer of its own. */
export type Reply = Uint8Array;

export function encodeRequest(request: Request): Uint8Array {
  const { operation, flags, settings, argument, pattern, subjects, bytes } = request;
  const chosen = Object.entries(settings).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${+value}`));
  const words = [operation, MAX_MATCHES, subjects.length];
  const texts = [flags, chosen.join(' '), argument, pattern].concat(subjects);
  const firstRaw = bytes ? texts.length - subjects.length : texts.length;
  const lengths = texts.map((text, index) => (index < firstRaw ? utf8Length(text) : text.length));
  const size = lengths.reduce((sum, length) => sum + WORD + length + 1, WORD * words.length);
  const message = new Uint8Array(WORD + size);
  const view = new DataView(message.buffer);
  let at = 0;
  const put = (word: number): void => {
    view.setInt32(at, word, true);
    at += WORD;
  };
  for (const word of [size, ...words]) put(word);
  texts.forEach((text, index) => {
    put(lengths[index]);
    if (index < firstRaw) writeUtf8(text, message, at);
    else for (let each = 0; each < text.length; each++) message[at + each] = text.charCodeAt(each);
    at += lengths[index] + 1;
  });
  return message;
}

export function statusOf(reply: Reply): number {
  return new DataView(reply.buffer).getInt32(0, true);
}

/** The words after the status. */
export function wordsIn(reply: Reply): Int32Array {
  return new Int32Array(reply.buffer, WORD, Math.floor(reply.length / WORD) - 1);
}

/** The texts after the status. */
export function textsIn(reply: Reply): Uint8Array[] {
  const view = new DataView(reply.buffer);
  const texts: Uint8Array[] = [];
  for (let at = WORD; at + WORD <= reply.length; ) {
    const length = view.getUint32(at, true);
    texts.push(reply.subarray(at + WORD, at + WORD + length));
    at += WORD + length + 1;
  }
  return texts;
}

export function piecesIn(reply: Reply, decode: (text: Uint8Array) => string): Piece[][] {
  const view = new DataView(reply.buffer);
  const lists: Piece[][] = [];
  let at = WORD;
  const nextWord = (): number => {
    at += WORD;
    return view.getInt32(at - WORD, true);
  };
  const nextPiece = (): Piece => {
    const length = nextWord();
    at += length + 1;
    return length < 0 ? null : decode(reply.subarray(at - length - 1, at - 1));
  };
  while (at < reply.length) lists.push(Array.from({ length: nextWord() }, nextPiece));
  return lists;
}

export function textOf(reply: Reply): string {
  return decodeUtf8(textsIn(reply)[0] ?? new Uint8Array());
}

/** In the words of PCRE2 and of fancy-regex, which a helper passes on. */
const BACKTRACK_LIMIT = /match limit|backtrack/i;

/** What a reply says in place of answers, if it has none to give. */
export function failureIn(reply: Reply): Rejected | Unanswered | undefined {
  switch (statusOf(reply)) {
    case STATUS.ok:
      return undefined;
    case STATUS.rejected:
      return rejected(textOf(reply));
    case STATUS.noMemory:
      return outOfMemory();
    case STATUS.tooMany:
      return tooManyMatches();
    default:
      return unknown(textOf(reply), BACKTRACK_LIMIT.test(textOf(reply)) ? 'backtrack-limit' : undefined);
  }
}

/** Takes a stream's chunks, and calls `onReply` with each whole reply, or `onNoise` at what cannot be one. */
export function replySplitter(onReply: (reply: Reply) => void, onNoise: () => void): (chunk: Uint8Array) => void {
  const length = new Uint8Array(WORD);
  let target = length;
  let filled = 0;
  return (chunk) => {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + target.length - filled);
      target.set(piece, filled);
      at += piece.length;
      filled += piece.length;
      if (filled < target.length) return;
      filled = 0;
      if (target === length) {
        const size = new DataView(length.buffer).getInt32(0, true);
        // Any four letters, such as a wrapper script's banner, make a larger number.
        if (size < WORD || size >= 2 ** 29) return onNoise();
        target = new Uint8Array(size);
      } else {
        onReply(target);
        target = length;
      }
    }
  };
}
