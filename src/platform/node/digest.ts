import { createHash, createHmac, randomUUID } from 'node:crypto';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../pattern/errors.js';
import { childrenOf, isFolder } from './file-tree.js';
import { cacheFolder } from './helper-cache.js';
import { packagePath } from './package-root.js';
import { replaceFile } from './write-atomic.js';

export function sha256(data: string | Uint8Array, encoding: 'hex' | 'base64' = 'hex'): string {
  return createHash('sha256').update(data).digest(encoding);
}

/** Baselines store this, so it must stay the same from release to release. */
export function digest(text: string): string {
  return sha256(text).slice(0, 12);
}

/** Of the running code and all else that can change an answer. A version would not do: installs from git share one. */
export function installDigest(): string {
  const dist = packagePath('dist');
  const bundles = isFolder(dist) ? childrenOf(dist).filter(({ name }) => name.endsWith('.js')) : [];
  const files = [packagePath('package.json'), ...bundles.map(({ name }) => packagePath('dist', name))];
  const settings = Object.entries(process.env).filter(([name]) => name.startsWith('RXPORT_'));
  return sha256(JSON.stringify([files.map((path) => sha256(readFileSync(path))), process.versions, settings.sort()]));
}

/** Signs texts with a secret that no checkout holds: `RXPORT_CACHE_SECRET`, or else one in the user's cache folder. */
export function userSigner(): (text: string) => string {
  const secret = process.env.RXPORT_CACHE_SECRET || storedSecret();
  return (text) => createHmac('sha256', secret).update(text).digest('hex');
}

function storedSecret(): string {
  try {
    const path = join(cacheFolder(), 'secret');
    // A checkout can hold the cache folder, but git makes no file that its owner alone can read.
    const isPrivate = existsSync(path) && (process.platform === 'win32' || (lstatSync(path).mode & 0o077) === 0);
    if (!isPrivate || lstatSync(path).size === 0) replaceFile(path, randomUUID(), { mode: 0o600 });
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new UsageError(
      `no secret to sign the cache with can be kept: ${(error as Error).message}`,
      'unwritable-file',
    );
  }
}
