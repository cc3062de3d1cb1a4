// Builds `rxport/core` for browsers, and the playground. The engines are embedded, so a bundler needs no loader.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { tsImport } from 'tsx/esm/api';
import { licencesOf } from './licences.mjs';

const { WASM_FILES, PACKAGES, SCRIPTS } = await tsImport('../src/platform/wasm-files.ts', import.meta.url);

const pathOf = (name) => (name.startsWith('build/') ? name : `node_modules/${name}`);
const read = (name, encoding = 'utf8') => readFileSync(pathOf(name), encoding);
const table = (names, valueFor) => `{ ${names.map((name) => `${JSON.stringify(name)}: ${valueFor(name)}`)} }`;

/** The module that src/platform/browser/embedded.d.ts declares. */
function embeddedSource() {
  const versionOf = (name) => JSON.parse(read(`${name}/package.json`)).version;
  return `
    export const wasm = ${table(WASM_FILES, (name) => `"${read(name, 'base64')}"`)};
    export const versions = ${table(PACKAGES, (name) => JSON.stringify(versionOf(name)))};
    export const scripts = ${table(Object.keys(SCRIPTS), (name) => `({ ${SCRIPTS[name]} }) => {\n${read(name)}\n}`)};`;
}

const embedded = {
  name: 'embedded',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#embedded$/ }, () => ({ path: 'engines', namespace: 'embedded' }));
    onLoad({ filter: /./, namespace: 'embedded' }, () => ({ contents: embeddedSource() }));
  },
};

async function bundle(outdir, options) {
  const { metafile } = await build({
    outdir,
    bundle: true,
    platform: 'browser',
    target: 'es2023',
    minify: true,
    plugins: [embedded],
    metafile: true,
    ...options,
  });
  const ofPackages = licencesOf([...Object.keys(metafile.inputs), ...WASM_FILES.map(pathOf)]);
  const ofBuilds = readdirSync('build')
    .filter((name) => name.endsWith('.LICENSE'))
    .map((name) => `${name}\n\n${read(`build/${name}`)}`);
  writeFileSync(`${outdir}/LICENSES.txt`, [ofPackages, ...ofBuilds].join('\n\n'));
}

export async function buildBrowser(dist) {
  await bundle(`${dist}/browser`, { entryPoints: ['src/core.ts'], format: 'esm', splitting: true });
  await bundle(`${dist}/playground`, {
    entryPoints: [
      { in: 'playground/page/main.tsx', out: 'page' },
      { in: 'playground/style/page.css', out: 'page' },
      { in: 'playground/worker/main.ts', out: 'worker' },
    ],
  });
  for (const name of ['index.html', 'icon.svg']) copyFileSync(`playground/${name}`, `${dist}/playground/${name}`);
}
