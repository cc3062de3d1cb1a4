import { createHash } from 'node:crypto';

/** Baselines store this, so it must stay the same from release to release. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}
