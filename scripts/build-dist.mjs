// Builds the C shim, RE2 and librdkafka's regexp.c into build/, and bundles the command and the library.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { buildBrowser } from './build-browser.mjs';
import { copyGrammars } from './build-grammars.mjs';
import { buildLibrdkafkaRegexp } from './build-librdkafka.mjs';
import { buildPrecompiled } from './build-precompiled.mjs';
import { buildRe2 } from './build-re2.mjs';

const run = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

/** `dist` is a folder inside the package. */
export async function buildInto(dist, withTypes) {
  run('scripts/build-shim.mjs');
  await buildRe2();
  await buildLibrdkafkaRegexp();
  const common = { bundle: true, platform: 'node', target: 'node20' };
  await build({
    ...common,
    entryPoints: {
      rxport: 'cli/main.ts',
      precompiled: 'cli/precompiled.ts',
      index: 'src/index.ts',
      core: 'src/core.ts',
      'gate-worker': 'src/workflows/gate/worker.ts',
    },
    outdir: dist,
    splitting: true,
    format: 'esm',
    packages: 'external',
  });
  await buildCommonJs(dist, common);
  chmodSync(`${dist}/rxport.js`, 0o755);
  copyGrammars(dist);
  await buildPrecompiled(dist, common);
  await buildBrowser(dist);
  if (withTypes) buildTypes(dist);
}

/** For a `require` that cannot load ESM, such as Jest's. Prism is only ESM, so it is bundled. */
function buildCommonJs(dist, common) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  return build({
    ...common,
    entryPoints: ['src/index.ts'],
    outfile: `${dist}/index.cjs`,
    format: 'cjs',
    minifyWhitespace: true,
    external: Object.keys(dependencies).filter((name) => name !== '@ruby/prism'),
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: "'use strict'; const importMetaUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
}

/** The declarations count as CommonJS, which both kinds of module can import. */
function buildTypes(dist) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  run(tsc, '--emitDeclarationOnly', '--outDir', `${dist}/types`);
  writeFileSync(`${dist}/types/package.json`, '{ "type": "commonjs" }\n');
  for (const name of ['index', 'core'])
    writeFileSync(`${dist}/${name}.d.ts`, `export * from './types/src/${name}.js';\n`);
}
