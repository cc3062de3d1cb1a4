import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decodeText } from '../../platform/node/read-text.js';
import { type PathTest, relativePath } from './paths.js';

/** A file to read; or, with `unread` or `error`, why a file or folder is not. */
export interface Met {
  path: string;
  unread?: string;
  error?: unknown;
}

export const EXCLUDED = 'excluded by the config';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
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
  for (let folder = start; !existsSync(join(folder, '.git')); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [start];
    folders.push(dirname(folder));
  }
  return folders;
}

function* walk(folder: string, above: IgnoreFile[], isExcluded: PathTest): Generator<Met> {
  let children: Dirent[];
  try {
    children = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    yield { path: folder, error };
    return;
  }
  const ignoreFiles = [...above, ...ignoreFileIn(folder)];
  for (const child of children.filter(({ name }) => name !== '.git')) {
    const path = join(folder, child.name);
    const isFolder = child.isDirectory();
    if (isIgnored(path, isFolder, ignoreFiles)) yield { path, unread: 'ignored by .gitignore' };
    else if (isExcluded(path, isFolder)) yield { path, unread: EXCLUDED };
    else if (child.name === 'node_modules') yield { path, unread: 'installed packages' };
    else if (isFolder) yield* walk(path, ignoreFiles, isExcluded);
    else yield child.isFile() || leadsToFile(path) ? { path } : { path, unread: 'not a regular file or folder' };
  }
}

/** Links to folders are not followed, as they can form a loop. */
function leadsToFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const path = join(folder, '.gitignore');
  try {
    const text = leadsToFile(path) ? decodeText(readFileSync(path), path) : '';
    return text ? [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
  } catch {
    // One that cannot be read hides nothing, which errs toward checking more.
    return [];
  }
}

/** The deepest .gitignore with an opinion decides. */
function isIgnored(path: string, isFolder: boolean, ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, rules } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = rules.test(relativePath(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
