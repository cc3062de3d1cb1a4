import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { childrenOf, isFolder } from './file-tree.js';
import { packagePath } from './package-root.js';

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
