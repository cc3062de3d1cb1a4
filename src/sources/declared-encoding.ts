const MAGIC_COMMENT = /^(?:#!.*\n)?[ \t]*#.*coding\s*[:=]\s*([\w-]+)/i;
const HEAD_BYTES = 512;

/** The text of a file that is not UTF-8 and names its encoding in a magic comment; else `undefined`. */
export function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  const name = MAGIC_COMMENT.exec(String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)))?.[1];
  return name === undefined || decode(bytes, 'utf-8') !== undefined
    ? undefined
    : decode(bytes, name.replace(/^latin[-_]/i, 'latin').replaceAll('_', '-'));
}

/** `undefined` if the bytes are not text in that encoding. */
export function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
