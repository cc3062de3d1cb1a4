// UTF-8. Buffer is several times faster than TextEncoder on the short texts that engines are given.
const view = (bytes: Uint8Array): Buffer =>
  bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(text);
}

/** A leading U+FEFF is kept, and what is not UTF-8 becomes U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  return view(bytes).toString();
}

export function utf8Length(text: string): number {
  return Buffer.byteLength(text);
}

/** Gives the number of bytes written. */
export function writeUtf8(text: string, bytes: Uint8Array, at: number): number {
  return view(bytes).write(text, at);
}

/** All of a WebAssembly memory, in the form that `writeUtf8` is fastest on. It holds until the memory grows. */
export function bytesOf(memory: WebAssembly.Memory): Uint8Array {
  return Buffer.from(memory.buffer);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  return Buffer.concat(parts);
}
