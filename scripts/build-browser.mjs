// Builds dist/browser/: `rxport/core` with its engines embedded, so that a bundler needs no loader and no option.
import { readFileSync, writeFileSync } from 'node:fs';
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

export async function buildBrowser() {
  const { metafile } = await build({
    entryPoints: { core: 'src/core.ts' },
    outdir: 'dist/browser',
    bundle: true,
    platform: 'browser',
    target: 'es2023',
    format: 'esm',
    splitting: true,
    minify: true,
    plugins: [embedded],
    metafile: true,
  });
  const licences = licencesOf([...Object.keys(metafile.inputs), ...WASM_FILES.map(pathOf)]);
  writeFileSync('dist/browser/LICENSES.txt', `${licences}\n\nRE2\n\n${read('build/re2.LICENSE')}`);
}
