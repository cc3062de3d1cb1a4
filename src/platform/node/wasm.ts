// The engines' packages are read as files, so that each can be started anew without Node's module cache.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import type { PackageName, Scope, ScriptName, WasmFile } from '../wasm-files.js';
import { packagePath } from './package-root.js';

export function readWasm(name: WasmFile): Uint8Array<ArrayBuffer> {
  if (!name.startsWith('build/')) return readFileSync(installed(name));
  if (!existsSync(packagePath(name))) throw new Error(`${name} is missing; \`npm run build\` makes it`);
  return readFileSync(packagePath(name));
}

export function packageVersion(name: PackageName): string {
  return JSON.parse(readFileSync(installed(`${name}/package.json`), 'utf8')).version;
}

export function runScript<Name extends ScriptName>(name: Name, scope: Scope<Name>): void {
  const filename = installed(name);
  compileFunction(readFileSync(filename, 'utf8'), Object.keys(scope), { filename })(...Object.values(scope));
}

/** Looked up by folder, since a package need not export the file. */
function installed(file: string): string {
  const require = createRequire(import.meta.url);
  const folders = require.resolve.paths(file) ?? [];
  return folders.map((folder) => join(folder, file)).find(existsSync) ?? require.resolve(file);
}
