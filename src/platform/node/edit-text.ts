// Changes some lines of a user's file, and leaves every other byte as it is.
import { readFileSync } from 'node:fs';
import { UsageError } from '../../pattern/errors.js';
import { fileError } from './file-error.js';
import { overwriteFile } from './write-atomic.js';

const BYTE_ORDER_MARKS = /^(?:efbbbf|fffe|feff)*$/;
const UNICODE_ENCODERS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(text, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
];

/** The bytes of a file, and what they become. `before` is its text as read; `after` has the same lines, with new ASCII. */
export function editedBytes(path: string, name: string, before: string, after: string): [old: Buffer, edited: Buffer] {
  const bytes = attempt(name, () => readFileSync(path));
  const edited = inUnicode(bytes, before, after) ?? inLegacyEncoding(bytes, before, after);
  if (edited) return [bytes, edited];
  const fault = 'it has changed since it was read, or a line to fix is in a legacy encoding';
  throw new UsageError(`cannot write ${name}: ${fault}`, 'unwritable-file');
}

export function editTextFile(path: string, name: string, before: string, after: string): void {
  const [, edited] = editedBytes(path, name, before, after);
  attempt(name, () => overwriteFile(path, edited));
}

function attempt<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError('write', name, error);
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
