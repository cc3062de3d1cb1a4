import type * as Node from '../node/bytes.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const encodeUtf8: typeof Node.encodeUtf8 = (text) => encoder.encode(text);

export const decodeUtf8: typeof Node.decodeUtf8 = (bytes) => decoder.decode(bytes);

export const utf8Length: typeof Node.utf8Length = (text) => encoder.encode(text).length;

export const writeUtf8: typeof Node.writeUtf8 = (text, bytes, at) =>
  encoder.encodeInto(text, bytes.subarray(at)).written;

export const bytesOf: typeof Node.bytesOf = (memory) => new Uint8Array(memory.buffer);

export const concatBytes: typeof Node.concatBytes = (parts) => {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
};
