import { isUtf8 } from 'node:buffer';

const MAGIC_COMMENT = /^(?:#!.*\n)?[ \t]*#.*coding\s*[:=]\s*([\w-]+)/i;
const HEAD_BYTES = 512;

/** The text of a Ruby file that is not UTF-8 and names its encoding in a magic comment; else `undefined`. */
export function decodeAsDeclared(bytes: Buffer): string | undefined {
  const name = MAGIC_COMMENT.exec(bytes.toString('latin1', 0, HEAD_BYTES))?.[1];
  if (name === undefined || isUtf8(bytes)) return undefined;
  try {
    return new TextDecoder(name, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
