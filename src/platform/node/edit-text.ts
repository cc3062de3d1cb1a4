// Changes some lines of a user's file, and leaves every other byte as it is.
import { accessSync, constants, readFileSync } from 'node:fs';
import { RxportError, UsageError } from '../../pattern/errors.js';
import { fileError } from './file-error.js';
import { writeFileAtomic } from './write-atomic.js';

const BYTE_ORDER_MARKS = /^(?:efbbbf|fffe|feff)*$/;
const UNICODE_ENCODERS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(text, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
];

/** `before` is the text as it was read. `after` has the same lines, and what is new in them is ASCII. */
export function editTextFile(path: string, name: string, before: string, after: string): void {
  try {
    // Replacing a file takes no right to write to it, so that is asked for.
    accessSync(path, constants.W_OK);
    const bytes = readFileSync(path);
    // Two names can lead to one file.
    if (inUnicode(bytes, after, after)) return;
    const edited = inUnicode(bytes, before, after) ?? inLegacyEncoding(bytes, before, after);
    if (!edited) {
      const fault = 'it has changed since it was read, or a line to fix is in a legacy encoding';
      throw new UsageError(`cannot write ${name}: ${fault}`, 'unwritable-file');
    }
    writeFileAtomic(path, edited);
  } catch (error) {
    throw error instanceof RxportError ? error : fileError('write', name, error);
  }
}

function inUnicode(bytes: Buffer, before: string, after: string): Buffer | undefined {
  for (const encode of UNICODE_ENCODERS) {
    const body = encode(before);
    const mark = bytes.subarray(0, Math.max(0, bytes.length - body.length));
    if (bytes.subarray(mark.length).equals(body) && BYTE_ORDER_MARKS.test(mark.toString('hex'))) {
      return Buffer.concat([mark, encode(after)]);
    }
  }
  return undefined;
}

/** Node encodes no legacy code page, so the bytes of what is not ASCII are taken from the old line, run by run. */
function inLegacyEncoding(bytes: Buffer, before: string, after: string): Buffer | undefined {
  const [raw, old, wanted] = [bytes.toString('latin1'), before, after].map((text) => text.split('\n'));
  if (raw.length !== old.length) return undefined;
  const foreign = /[^\0-\x7f]+/g;
  const lines = raw.map((line, index) => {
    if (old[index] === wanted[index]) return line === old[index] || old[index].match(foreign) ? line : undefined;
    const runs: string[] = line.match(foreign) ?? [];
    const [had, has] = [old[index], wanted[index]].map((text) => `${text.match(foreign)}`);
    if (had !== has || line.replace(foreign, '\0') !== old[index].replace(foreign, '\0')) return undefined;
    return wanted[index].replace(foreign, () => runs.shift() as string);
  });
  return lines.includes(undefined) ? undefined : Buffer.from(lines.join('\n'), 'latin1');
}
