// Has Node load src/ itself, compiled once for the whole run. Through Vite, every test file would transform and wrap
// hundreds of modules anew, and each call between two of them would go through a getter.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCE = join(ROOT, 'src');

/** For Vitest's `server.deps.external`. */
export const COMPILED = /\/build\/test-source-/;

const withSlashes = (path) => path.split(sep).join('/');

/** Each module stays a file of its own, so a test sees the instance that the others import. */
const fileByFile = {
  name: 'file-by-file',
  setup({ onResolve }) {
    onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
      if (kind === 'entry-point') return undefined;
      if (!path.startsWith('#platform/')) return { path, external: true };
      const own = join(SOURCE, 'platform', 'node', `${path.slice('#platform/'.length)}.js`);
      return { path: `./${withSlashes(relative(resolveDir, own))}`, external: true };
    });
  },
};

export function compiledSource() {
  let outdir;
  return {
    name: 'compiled-source',
    enforce: 'pre',
    async configResolved({ test }) {
      // In watch mode it would go stale.
      if (outdir || test.watch) return;
      mkdirSync(join(ROOT, 'build'), { recursive: true });
      outdir = mkdtempSync(join(ROOT, 'build', 'test-source-'));
      process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
      const names = readdirSync(SOURCE, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
      const entryPoints = names.map((name) => join(SOURCE, name));
      const options = { bundle: true, format: 'esm', platform: 'node', target: 'node20', sourcemap: 'inline' };
      await build({ ...options, entryPoints, outdir, plugins: [fileByFile] });
    },
    resolveId(id, importer) {
      if (!outdir || !importer || !id.startsWith('.')) return undefined;
      const path = resolve(dirname(importer), id);
      return path.startsWith(SOURCE + sep) ? withSlashes(join(outdir, relative(SOURCE, path))) : undefined;
    },
  };
}
