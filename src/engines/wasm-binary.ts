// Edits to the header sections of a WebAssembly module before it is compiled. Its code is never touched.
import { concatBytes, encodeUtf8 } from '#platform/bytes';

export const PAGE_BYTES = 65_536;

const HEADER_BYTES = 8;
const SECTION = { import: 2, memory: 5, export: 7 } as const;
const FUNCTION_EXPORT = 0;
const HAS_MAXIMUM = 1;

/** The module with a maximum on the one memory that it defines. */
export function withMemoryLimit(binary: Uint8Array, bytes: number): Uint8Array<ArrayBuffer> {
  return editSection(binary, SECTION.memory, (content) => {
    const [initial] = readNumber(content, 2);
    return [1, ...memoryLimits(initial, bytes)];
  });
}

/** The module with another maximum on the memory that is its last import, whose size is fixed at `fixedBytes`. */
export function withImportedMemoryLimit(
  binary: Uint8Array,
  fixedBytes: number,
  bytes: number,
): Uint8Array<ArrayBuffer> {
  const initial = fixedBytes / PAGE_BYTES;
  return editSection(binary, SECTION.import, (content) => [
    ...content.subarray(0, -memoryLimits(initial, fixedBytes).length),
    ...memoryLimits(initial, bytes),
  ]);
}

/** The module with more of its functions exported, each given by its index. */
export function withExports(binary: Uint8Array, functions: Record<string, number>): Uint8Array<ArrayBuffer> {
  return editSection(binary, SECTION.export, (content) => {
    const [count, entriesStart] = readNumber(content, 0);
    const added = Object.entries(functions).map(([name, index]) => [
      ...encodeNumber(name.length),
      ...encodeUtf8(name),
      FUNCTION_EXPORT,
      ...encodeNumber(index),
    ]);
    return [...encodeNumber(count + added.length), ...content.subarray(entriesStart), ...added.flat()];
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
