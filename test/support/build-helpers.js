// Builds the runtimes' helpers before a whole run, so that no test waits for a compiler.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export default function buildHelpers({ vitest }) {
  // A run of a few files builds what it needs.
  if (vitest.filenamePattern?.length) return;
  const command = fileURLToPath(new URL('../../dist/rxport.js', import.meta.url));
  const args = [command, 'match', 'a', 'a', '--on', 'dotnet,fancy,go,icu,java,pcre2,tre'];
  spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
}
