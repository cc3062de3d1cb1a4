// Edits to the header sections of a WebAssembly module before it is compiled. Its code is never touched.
import { concatBytes } from '#platform/bytes';

const PAGE_BYTES = 65_536;
const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;

/** The module with a maximum on the one memory that it defines. */
export function withMemoryLimit(binary: Uint8Array, bytes: number): Uint8Array<ArrayBuffer> {
  for (let at = HEADER_BYTES; at < binary.length; ) {
    const [size, start] = readNumber(binary, at + 1);
    if (binary[at] === MEMORY_SECTION) {
      const [initialPages] = readNumber(binary, start + 2);
      const content = [1, HAS_MAXIMUM, ...encodeNumber(initialPages), ...encodeNumber(bytes / PAGE_BYTES)];
      const section = Uint8Array.from([MEMORY_SECTION, ...encodeNumber(content.length), ...content]);
      return concatBytes([binary.subarray(0, at), section, binary.subarray(start + size)]);
    }
    at = start + size;
  }
  throw new Error('the WebAssembly module defines no memory');
}

/** Unsigned LEB128. */
function readNumber(bytes: Uint8Array, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start, shift = 0; ; at++, shift += 7) {
    value |= (bytes[at] & 0x7f) << shift;
    if (!(bytes[at] & 0x80)) return [value, at + 1];
  }
}

function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}
