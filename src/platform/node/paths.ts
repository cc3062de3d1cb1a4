import { isAbsolute, posix, relative, sep } from 'node:path';

export { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
export { pathToFileURL } from 'node:url';

export const joinWithSlashes = posix.join;

/** With forward slashes on every system, as reports and stored files have it. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Whether `path` is `folder` or lies under it. */
export function isInside(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way);
}
