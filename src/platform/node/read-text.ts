// The one place where bytes become text, so that every command takes files as people save them.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { LimitError, RxportError, UsageError } from '../../pattern/errors.js';
import { LIMITS } from '../../pattern/limits.js';
import { fileError } from './file-error.js';

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32';

const SNIFFED_BYTES = 4096;
const NEWLINE = 0x0a;

/** The text of a file, or of standard input for `-`, without its byte-order mark. Line ends are kept. */
export async function readTextFile(path: string, byteLimit?: number): Promise<string> {
  return decodeText(await readBytes(path, byteLimit), nameOf(path));
}

export async function readBytes(path: string, byteLimit: number = LIMITS.fileSize): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // A stream, because a pipe or a device has no size to ask for.
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > byteLimit) {
        throw new LimitError(`${nameOf(path)} is larger than the limit of ${byteLimit / 2 ** 20} MiB`);
      }
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof RxportError ? error : fileError('read', nameOf(path), error);
  }
  return Buffer.concat(chunks);
}

/** Decodes UTF-8 or UTF-16. A legacy code page is refused, as a guess could change a pattern's meaning. */
export function decodeText(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'UTF-32') throw badEncoding(`${name} is in UTF-32`);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, '');
  } catch {
    const place = encoding === 'UTF-8' ? `line ${firstInvalidLine(bytes)} of ${name}` : name;
    throw badEncoding(`${place} is not valid ${encoding}`);
  }
}

function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

function badEncoding(fault: string): UsageError {
  return new UsageError(`${fault}; save it as UTF-8`, 'bad-encoding');
}

function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'UTF-32';
  if (start.startsWith('fffe')) return 'UTF-16LE';
  if (start.startsWith('feff')) return 'UTF-16BE';
  // With no mark, UTF-16 shows by the zero half of each ASCII character, always on the same side.
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (bytes.length % 2 === 1 || Math.max(even, odd) <= sample.length / 4) return 'UTF-8';
  if (odd > even * 4) return 'UTF-16LE';
  return even > odd * 4 ? 'UTF-16BE' : 'UTF-8';
}

function firstInvalidLine(bytes: Buffer): number {
  for (let line = 1, start = 0; ; line++) {
    const end = bytes.indexOf(NEWLINE, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
}
