import { isAbsolute, relative, sep } from 'node:path';
import ignore from 'ignore';

/** With forward slashes on every system, as reports and stored files have it. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Whether `path` is `folder` or lies under it. */
export function isInside(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way);
}

export type PathTest = (path: string, isFolder?: boolean) => boolean;

/** Tests absolute paths against patterns in the syntax of .gitignore, which start from the first root that holds them. */
export function pathTest(patterns: readonly string[], roots: readonly string[]): PathTest {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(
    patterns.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/')),
  );
  return (path, isFolder) => {
    const root = roots.find((folder) => isInside(folder, path));
    if (root === undefined || root === path) return false;
    return rules.ignores(relativePath(root, path) + (isFolder ? '/' : ''));
  };
}
