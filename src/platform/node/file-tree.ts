// What a walk through folders asks of the file system.
import {
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { decodeText } from './read-text.js';

export { existsSync as exists };

export interface Child {
  name: string;
  /** False for a link to a folder. */
  isDirectory(): boolean;
  isFile(): boolean;
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function isLink(path: string): boolean {
  return existsSync(path) && lstatSync(path).isSymbolicLink();
}

/** The same for all names of one file. */
export function identityOf(path: string): string {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status?.ino ? `${status.dev}:${status.ino}` : path;
}

/** With its links resolved, where it exists. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** In an order that is the same on every system. */
export function childrenOf(folder: string): Child[] {
  return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The text of a small file that need not be there; empty if it cannot be read. */
export function textIfAny(path: string): string {
  try {
    return isFile(path) ? decodeText(readFileSync(path), path) : '';
  } catch {
    return '';
  }
}

/** Enough of a file to hold a `#!` line; empty if it cannot be read. */
export function headOf(path: string): string {
  const head = Buffer.alloc(128);
  try {
    const descriptor = openSync(path, 'r');
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    return head.toString('utf8', 0, length);
  } catch {
    return '';
  }
}
