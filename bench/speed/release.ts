import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { packagePath } from '../../src/platform/node/package-root.js';

export const RELEASE = 'a67dec2';

/** The command of the last release: in the given checkout, or built once from this repository's history. */
export function releasedCommand(checkout?: string): string {
  const folder = checkout ?? packagePath('build', RELEASE);
  const command = resolve(folder, 'dist', 'rxport.js');
  if (existsSync(command)) return command;
  if (checkout) throw new Error(`${command} is missing; build that checkout first`);
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: packagePath(), maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: 'ignore' });
  return command;
}
