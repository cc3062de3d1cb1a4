// Compiles the shim with the host's C compiler: at build time, or on first use in an installed package.
import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { packagePath } from '../../platform/node/package-root.js';

const COMPILE_TIMEOUT_MS = 60_000;
const USUAL_COMPILERS = ['cc', 'gcc', 'clang'];

const shimSource = (): string => packagePath('src', 'engines', 'libc', 'shim.c');

/** The file appears whole or not at all, so processes may race to make it. Throws with the reason. */
export async function compileShim(output: string, compiler = process.env.CC?.trim()): Promise<void> {
  const draft = `${output}.${randomUUID()}`;
  const commands = compiler ? [compiler] : USUAL_COMPILERS;
  for (const command of commands) {
    const [program, ...options] = existsSync(command) && isAbsolute(command) ? [command] : command.split(/\s+/);
    try {
      await promisify(execFile)(program, [...options, '-O1', '-o', draft, shimSource()], {
        timeout: COMPILE_TIMEOUT_MS,
      });
      renameSync(draft, output);
      return;
    } catch (error) {
      const { code, syscall, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
      if (code === 'ENOENT' && syscall?.startsWith('spawn')) continue;
      const cause = /^.*error.*$/m.exec(stderr ?? '')?.[0] ?? message.split('\n')[0];
      throw new Error(`${command} could not compile its shim: ${cause}`);
    } finally {
      rmSync(draft, { force: true });
    }
  }
  throw new Error(`it needs a C compiler, and none was found (tried ${commands.join(', ')}; CC names another)`);
}

/** The path of the shim in the user's cache, compiled now if need be. Throws with the reason. */
export async function cachedShim(): Promise<string> {
  const hash = createHash('sha256')
    .update(readFileSync(shimSource()))
    .update(process.env.CC ?? '');
  const path = join(cacheFolder(), `glibc-shim-${process.arch}-${hash.digest('hex').slice(0, 16)}`);
  if (!existsSync(path)) await compileShim(path);
  return path;
}

/** A program is run from this folder, so nobody else may be able to write to it. */
function cacheFolder(): string {
  const { XDG_CACHE_HOME: chosen } = process.env;
  const user = process.geteuid?.();
  const candidates = [
    () => join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), '.cache'), 'rxport'),
    () => join(tmpdir(), `rxport-${user}`),
  ];
  for (const candidate of candidates) {
    try {
      const folder = candidate();
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      const status = lstatSync(folder);
      if (status.isDirectory() && status.uid === user && (status.mode & 0o022) === 0) return folder;
    } catch {
      // A home that is missing or read-only is usual in containers; the next candidate may do.
    }
  }
  throw new Error('there is no private folder to compile its shim into; set XDG_CACHE_HOME to one');
}
