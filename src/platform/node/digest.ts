import { createHash } from 'node:crypto';

export function sha256(data: string | Uint8Array, encoding: 'hex' | 'base64' = 'hex'): string {
  return createHash('sha256').update(data).digest(encoding);
}

/** Baselines store this, so it must stay the same from release to release. */
export function digest(text: string): string {
  return sha256(text).slice(0, 12);
}
