// Builds what cli/precompiled.ts loads: the program as one script, and V8's bytecode for it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

/** V8 compiles a function when it first runs, so these decide what the bytecode covers. */
const REHEARSALS = [
  ['check', String.raw`/^(us\d\d)\.(?<n>[a-z_]+|\w{2,3})\s*.?$/i`],
  ['check', String.raw`/\A(?:a|b)+?(?!c)[^\/]*\z/`, '--format', 'json'],
  ['check', String.raw`/^(a|b)\b[\w-]+$/`, '--from', 'js'],
  ['translate', '^(?!tmp-).+', '--to', 're2', '--compare', 'match'],
  ['match', '/a(b)?/', 'ab'],
  ['equiv', 'a+', 'aa*'],
  ['kafka', String.raw`/us\d\.events/`],
];

export async function buildPrecompiled(dist, common) {
  const outfile = `${dist}/program.script.js`;
  const { metafile } = await build({
    ...common,
    entryPoints: ['cli/program.ts'],
    outfile,
    format: 'cjs',
    minify: true,
    external: [
      './gate.js',
      './init.js',
      './fuzz.js',
      '../src/workflows/match/set/file.js',
      './playground.js',
      './port.js',
      '../src/workflows/kafka/file.js',
      '../src/report/kafka-file.js',
      're2js',
    ],
    // A tagged template would keep its characters beyond ASCII unescaped.
    supported: { 'dynamic-import': false, 'template-literal': false },
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: '(function (module, require, importMetaUrl) {' },
    footer: { js: '})' },
    metafile: true,
  });
  // Only regexp literals still have such characters.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escaped));
  writeFileSync(`${dist}/BUNDLED-LICENSES.txt`, licencesOf(Object.keys(metafile.inputs)));
  const rehearse = `
    const { runProgram, saveBytecode } = (await import('./${dist}/precompiled.js')).loadPrecompiled();
    for (const args of ${JSON.stringify(REHEARSALS)}) await runProgram(args);
    saveBytecode();
    process.exitCode = 0;`;
  execFileSync(process.execPath, ['--input-type=module'], { input: rehearse, stdio: 'pipe' });
}
