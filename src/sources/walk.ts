import ignore, { type Ignore } from 'ignore';
import { type Child, childrenOf, exists, isFile, textIfAny } from '../platform/node/file-tree.js';
import { dirname, isInside, join, relativePath } from '../platform/node/paths.js';

/** A file to read; or, with `unread` or `error`, why a file or folder is not. */
export interface Met {
  path: string;
  unread?: string;
  isExcluded?: true;
  error?: unknown;
}

export const CACHE_FOLDER = '.rxport-cache';
export const EXCLUDED = 'excluded by the config';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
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

/** Everything under `root` that git would not ignore, in an order that is the same on every system. */
export function* walkFolder(root: string, isExcluded: PathTest): Generator<Met> {
  const above = foldersUpToRepository(root).slice(1).reverse().flatMap(ignoreFileIn);
  // A folder that was asked for by name is read even if git ignores it.
  yield* walk(root, isIgnored(root, true, above) ? [] : above, isExcluded);
}

/** `start` and the folders above it, up to the root of its repository. Outside a repository, `start` alone. */
export function foldersUpToRepository(start: string): string[] {
  const folders = [start];
  for (let folder = start; !exists(join(folder, '.git')); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [start];
    folders.push(dirname(folder));
  }
  return folders;
}

function* walk(folder: string, above: IgnoreFile[], isExcluded: PathTest): Generator<Met> {
  let children: Child[];
  try {
    children = childrenOf(folder);
  } catch (error) {
    yield { path: folder, error };
    return;
  }
  const ignoreFiles = [...above, ...ignoreFileIn(folder)];
  for (const child of children.filter(({ name }) => name !== '.git' && name !== CACHE_FOLDER)) {
    const path = join(folder, child.name);
    const isFolder = child.isDirectory();
    if (isIgnored(path, isFolder, ignoreFiles)) yield { path, unread: 'ignored by .gitignore' };
    else if (isExcluded(path, isFolder)) yield { path, unread: EXCLUDED, isExcluded: true };
    else if (child.name === 'node_modules') yield { path, unread: 'installed packages' };
    else if (isFolder) yield* walk(path, ignoreFiles, isExcluded);
    // Links to folders are not followed, as they can form a loop.
    else yield child.isFile() || isFile(path) ? { path } : { path, unread: 'not a regular file or folder' };
  }
}

/** One that cannot be read hides nothing, which errs toward checking more. */
function ignoreFileIn(folder: string): IgnoreFile[] {
  const text = textIfAny(join(folder, '.gitignore'));
  return text ? [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
}

/** The deepest .gitignore with an opinion decides. */
function isIgnored(path: string, isFolder: boolean, ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, rules } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = rules.test(relativePath(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
