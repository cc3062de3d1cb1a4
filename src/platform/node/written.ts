// Which bytes rxport last wrote to a file that can hold no comment to say so. The user's cache has their digest.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from './digest.js';
import { cacheFolder } from './helper-cache.js';
import { writeFileAtomic } from './write-atomic.js';

const recordOf = (path: string): string => join(cacheFolder(), 'written', sha256(path));

export function wasWritten(path: string, bytes: Uint8Array): boolean {
  try {
    return readFileSync(recordOf(path), 'utf8') === sha256(bytes);
  } catch {
    return false;
  }
}

export function rememberWritten(path: string, bytes: Uint8Array): void {
  try {
    writeFileAtomic(recordOf(path), sha256(bytes));
  } catch {
    // With no cache, the next change to the file asks for --force.
  }
}
