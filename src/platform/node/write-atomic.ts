// Writes are synchronous, so that no signal handler can end the process half way.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from './file-error.js';
import { holdSignals } from './hold-signals.js';

type Content = string | Uint8Array;

/** Leaves either the old file or the whole new one, and makes missing folders. It writes through a link. */
export function writeFileAtomic(path: string, content: Content): void {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
    if (old && !old.isFile()) fs.writeFileSync(path, content);
    else if (old && old.nlink > 1) overwriteFile(path, Buffer.from(content));
    else replaceFile(old ? fs.realpathSync(path) : path, content, old);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Puts a new file under the name, also in the place of a link. It gets the mode and, if it may, the owner of `like`. */
export function replaceFile(path: string, content: Content, like?: { mode: number; uid?: number; gid?: number }): void {
  holdSignals();
  const folder = dirname(path);
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
  const draft = join(folder, `.rxport-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode: like && 0o600 });
    if (like?.uid !== undefined) ifPermitted(() => fs.chownSync(draft, like.uid as number, like.gid as number));
    if (like) fs.chmodSync(draft, like.mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Changes the file itself, which so keeps its owner, hard links, access lists and attributes. */
export function overwriteFile(path: string, bytes: Uint8Array): void {
  holdSignals();
  const file = fs.openSync(path, 'r+');
  const { size, mode } = fs.fstatSync(file);
  const write = (from: number, to: number): void => {
    for (let at = from; at < to; ) at += fs.writeSync(file, bytes, at, to - at, at);
  };
  let length = size;
  try {
    // What the file grows by goes first, so that a full disk is met while the old text is whole.
    write(size, bytes.length);
    write(0, Math.min(size, bytes.length));
    length = bytes.length;
  } finally {
    fs.ftruncateSync(file, length);
    // A write clears the setuid and setgid bits.
    if (mode & 0o6000) ifPermitted(() => fs.fchmodSync(file, mode));
    fs.closeSync(file);
  }
}

function ifPermitted(change: () => void): void {
  try {
    change();
  } catch {
    // Only root may give a file away, and some file systems have no owners.
  }
}
