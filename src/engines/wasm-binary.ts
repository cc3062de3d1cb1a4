// Edits to the header sections of a WebAssembly module before it is compiled. Its code is never touched.
import { concatBytes } from '#platform/bytes';

const PAGE_BYTES = 65_536;
const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;

/** The module with a maximum on the one memory that it defines. */
export function withMemoryLimit(binary: Uint8Array, bytes: number): Uint8Array<ArrayBuffer> {
  return editSection(binary, MEMORY_SECTION, (content) => {
    const [initial] = readNumber(content, 2);
    return [1, ...memoryLimits(initial, bytes)];
  });
}

function memoryLimits(initialPages: number, maximumBytes: number): number[] {
  return [HAS_MAXIMUM, ...encodeNumber(initialPages), ...encodeNumber(maximumBytes / PAGE_BYTES)];
}

function editSection(binary: Uint8Array, id: number, edit: (content: Uint8Array) => number[]): Uint8Array<ArrayBuffer> {
  for (let at = HEADER_BYTES; at < binary.length; ) {
    const [size, start] = readNumber(binary, at + 1);
    if (binary[at] === id) {
      const content = edit(binary.subarray(start, start + size));
      const section = Uint8Array.from([id, ...encodeNumber(content.length), ...content]);
      return concatBytes([binary.subarray(0, at), section, binary.subarray(start + size)]);
    }
    at = start + size;
  }
  throw new Error(`the WebAssembly module has no section ${id}`);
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
