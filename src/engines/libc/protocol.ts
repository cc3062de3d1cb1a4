// Requests to the C shim and its replies. shim.c describes the layout.
import type { Rejected, Unanswered } from '../engine.js';
import { MAX_MATCHES, outOfMemory, rejected, tooManyMatches, unknown } from '../runs.js';
import { wholeMilliseconds } from '../time-limit.js';

export const OPERATION = { first: 0, whole: 1, all: 2 } as const;
export const STATUS = { ok: 0, rejected: 1, noMemory: 2, tooMany: 3, unsupported: 4, ready: 5 } as const;

const FLAG_BITS: Readonly<Record<string, number>> = { i: 1, n: 2 };
export const FLAG_LETTERS = Object.keys(FLAG_BITS).join('');

export interface Request {
  operation: number;
  pattern: string;
  flags: string;
  subjects: readonly string[];
  timeoutMs: number;
}

/** The words of a reply after its length: the status, and what goes with it. */
export type Reply = Int32Array;

export function encodeRequest({ operation, pattern, flags, subjects, timeoutMs }: Request): Buffer {
  const text = [pattern, ...subjects, ''].join('\0');
  const textBytes = Buffer.byteLength(text);
  const flagBits = [...flags].reduce((bits, flag) => bits | FLAG_BITS[flag], 0);
  const header = Int32Array.of(
    textBytes,
    operation,
    flagBits,
    subjects.length,
    MAX_MATCHES,
    wholeMilliseconds(timeoutMs),
  );
  const request = Buffer.allocUnsafe(header.byteLength + textBytes);
  request.set(new Uint8Array(header.buffer));
  request.write(text, header.byteLength);
  return request;
}

export function textOf(reply: Reply): string {
  return Buffer.from(reply.buffer, reply.byteOffset + 4, reply.byteLength - 4)
    .toString()
    .replace(/\0+$/, '');
}

/** What a reply says in place of matches, if it has none to give. */
export function failureIn(reply: Reply): Rejected | Unanswered | undefined {
  switch (reply[0]) {
    case STATUS.ok:
      return undefined;
    case STATUS.rejected:
      return rejected(textOf(reply));
    case STATUS.noMemory:
      return outOfMemory();
    case STATUS.tooMany:
      return tooManyMatches();
    default:
      return unknown(textOf(reply));
  }
}
