import { type Collection, collect } from '../../../src/workflows/gate/collect.js';
import { loadConfig } from '../../../src/workflows/gate/config.js';
import type { FileSettings } from '../../../src/workflows/gate/settings.js';
import { scratchFolder } from '../../support/scratch.js';

export type Files = Record<string, string | Buffer>;

/** What the gate finds in a folder of `files`, before any engine runs. By default each file is named. */
export async function found(
  files: Files,
  settings: FileSettings = {},
  paths = Object.keys(files),
): Promise<Collection> {
  const cwd = scratchFolder(files);
  const config = await loadConfig(undefined, cwd);
  return collect(paths, { cwd, config, settings, ownFiles: [config.file] });
}

export function patternsOf({ entries }: Collection): string[] {
  return entries.toSorted((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0)).map(({ pattern }) => pattern);
}

export function linesOf(items: readonly { line?: number }[]): (number | undefined)[] {
  return items.map(({ line }) => line).sort();
}

export function jsonLines(...rows: unknown[]): string {
  return rows.map((row) => `${JSON.stringify(row)}\n`).join('');
}
