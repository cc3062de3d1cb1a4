import { spawnSync } from 'node:child_process';
import { packagePath } from '../../src/platform/node/package-root.js';

export const COMMAND = packagePath('dist', 'rxport.js');

/** Runs the built command as a user would. */
export function rxport(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', ...options });
  return { status, stdout, stderr };
}
