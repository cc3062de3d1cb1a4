import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from './file-error.js';
import { holdSignals } from './hold-signals.js';

/**
 * Leaves either the old file or the whole new one, and makes missing folders. It is synchronous so
 * that no signal handler can end the process half way.
 */
export function writeFileAtomic(path: string, text: string | Uint8Array): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
    if (old && !old.isFile()) writeFileSync(path, text);
    else replace(old ? realpathSync(path) : path, text, old?.mode);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function replace(path: string, text: string | Uint8Array, mode: number | undefined): void {
  holdSignals();
  const folder = dirname(path);
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
  const draft = join(folder, `.rxport-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, text, { flag: 'wx', flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
