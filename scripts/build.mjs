// Bundles the command and the library into dist/, and builds the C shim.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const run = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });
const quick = process.argv.includes('--quick');

if (!quick) rmSync('dist', { recursive: true, force: true });
run('scripts/build-shim.mjs');
const entries = { rxport: 'cli/main.ts', index: 'src/index.ts', 'gate-worker': 'src/gate/worker.ts' };
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
chmodSync('dist/rxport.js', 0o755);
if (!quick) run(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--emitDeclarationOnly');
