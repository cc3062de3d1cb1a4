// Builds a helper program on first use, into the user's cache.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Recipe } from '../programs.js';
import { packagePath } from './package-root.js';
import { MissingTool, runTool } from './programs.js';

const USUAL_COMPILERS = ['cc', 'gcc', 'clang'];
/** No build takes longer, so a lock of this age was left behind. */
const LONGEST_BUILD_MS = 15 * 60_000;

/** The path of the helper, if it has been built. */
export function cachedHelper(recipe: Recipe): string | undefined {
  try {
    const path = placeOf(recipe);
    return fs.existsSync(path) ? path : undefined;
  } catch {
    // There is no cache. Building it says so.
    return undefined;
  }
}

/** The path of the helper, built now if need be. It appears whole or not at all. Throws with the reason. */
export async function builtHelper(recipe: Recipe): Promise<string> {
  const path = placeOf(recipe);
  if (fs.existsSync(path)) return path;
  // The lock only spares racing programs from building the same thing.
  const lock = `${path}.lock`;
  if (recipe.progress) process.stderr.write(`rxport: ${recipe.progress}\n`);
  while (!takeLock(lock)) await sleep(100);
  try {
    if (!fs.existsSync(path)) await build(recipe, path);
    return path;
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

/** Builds at `path`, for a helper that is made with the package. */
export async function build(recipe: Recipe, path: string): Promise<void> {
  const folder = fs.mkdtempSync(`${path}.draft-`);
  try {
    for (const source of recipe.sources) fs.copyFileSync(packagePath(source), join(folder, basename(source)));
    const made = join(folder, await recipe.make(folder));
    try {
      fs.renameSync(made, path);
    } catch (error) {
      if (!fs.existsSync(path)) throw error;
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A helper in C that speaks the protocol through serve.h. `options` follow the source on the command line. */
export function cRecipe(name: string, source: string, options: readonly string[] = [], compiler?: string): Recipe {
  const chosen = compiler ?? process.env.CC?.trim();
  return {
    name,
    sources: [source, 'src/engines/runtime/serve.h'],
    variant: [chosen, ...options].join(' '),
    async make(folder) {
      const commands = chosen ? [chosen] : USUAL_COMPILERS;
      for (const each of commands) {
        const [command, ...own] = isAbsolute(each) && fs.existsSync(each) ? [each] : each.split(/\s+/);
        const args = [...own, '-O1', '-o', join(folder, name), join(folder, basename(source)), ...options];
        try {
          await runTool({ command: basename(command) === command ? command : resolve(command), args });
          return name;
        } catch (error) {
          if (error instanceof MissingTool) continue;
          throw new Error(`${each} could not compile its shim: ${(error as Error).message}`);
        }
      }
      throw new Error(`it needs a C compiler, and none was found${chosen ? ` (tried ${chosen})` : ''}`);
    },
  };
}

function placeOf({ name, sources, variant = '' }: Recipe): string {
  // Loaded here, since it would lengthen every start.
  const { createHash }: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
  const hash = createHash('sha256').update(variant);
  for (const source of sources) hash.update(fs.readFileSync(packagePath(source)));
  const ending = process.platform === 'win32' ? '.exe' : '';
  return join(cacheFolder(), `${name}-${process.arch}-${hash.digest('hex').slice(0, 16)}${ending}`);
}

function takeLock(lock: string): boolean {
  try {
    fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  if (!isHeld(lock)) fs.rmSync(lock, { force: true });
  return false;
}

function isHeld(lock: string): boolean {
  try {
    const age = Date.now() - fs.statSync(lock).mtimeMs;
    const holder = Number(fs.readFileSync(lock, 'utf8'));
    // Signal 0 only asks whether the process exists. An empty lock is about to be written.
    return holder ? age < LONGEST_BUILD_MS && process.kill(holder, 0) : age < 1000;
  } catch {
    return false;
  }
}

/** A program is run from this folder, so nobody else may be able to write to it. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME: chosen } = process.env;
  const user = process.geteuid?.();
  const candidates = [
    () => join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), '.cache'), 'rxport'),
    () => join(tmpdir(), `rxport-${user}`),
  ];
  for (const candidate of candidates) {
    try {
      const folder = candidate();
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      const status = fs.lstatSync(folder);
      // Windows has no such owners or modes, and a user's profile is private there.
      const isPrivate = user === undefined || (status.uid === user && (status.mode & 0o022) === 0);
      if (status.isDirectory() && isPrivate) return folder;
    } catch {
      // A home that is missing or read-only is usual in containers; the next candidate may do.
    }
  }
  throw new Error('there is no private folder for what rxport builds; set XDG_CACHE_HOME to one');
}
