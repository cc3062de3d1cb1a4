// The engines' packages are read as files, so that each can be started anew without Node's module cache.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export function packageFile(specifier: string): string {
  return createRequire(import.meta.url).resolve(specifier);
}

/** Looked up by folder, since a package need not export its package.json. */
export function packageVersion(name: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
  return JSON.parse(readFileSync(manifest ?? packageFile(`${name}/package.json`), 'utf8')).version;
}
