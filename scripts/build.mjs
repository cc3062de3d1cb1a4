// Makes dist/, unless it was made from these very files: npm runs this before every `npx rxport` in a clone.
// The new dist/ is put together aside, so a build that fails leaves the old command working.
//   --quick   leaves the type declarations out
//   --force   builds even if nothing has changed
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDERS = ['src', 'cli', 'playground'];
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json'];
const ENGINES = ['musl.wasm', 're2.wasm', 'librdkafka-regexp.wasm'];
const STAMP = '.inputs';

/** Of contents and not of times, which a checkout or a rebase changes. The bytecode is for one Node. */
function inputsDigest() {
  const within = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const scripts = within('scripts').filter((path) => path.endsWith('.mjs'));
  const hash = createHash('sha256').update(`${process.version} ${process.platform} ${process.arch}`);
  for (const path of [...SETTINGS, ...scripts, ...FOLDERS.flatMap(within)].sort()) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(`\0${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}

function isFresh(digest, withTypes) {
  const outputs = [`dist/${STAMP}`, ...ENGINES.map((name) => `build/${name}`), ...(withTypes ? ['dist/types'] : [])];
  return outputs.every(existsSync) && readFileSync(outputs[0], 'utf8') === digest;
}

async function rebuild(digest, withTypes) {
  const [draft, old] = ['new', 'old'].map((name) => `build/dist-${name}-${process.pid}`);
  mkdirSync(draft, { recursive: true });
  try {
    // Loading the compilers would be most of a fresh build's time.
    const { buildInto } = await import('./build-dist.mjs');
    await buildInto(draft, withTypes);
    writeFileSync(join(draft, STAMP), digest);
    if (existsSync('dist')) renameSync('dist', old);
    renameSync(draft, 'dist');
  } finally {
    if (existsSync(old) && !existsSync('dist')) renameSync(old, 'dist');
    for (const folder of [draft, old]) rmSync(folder, { recursive: true, force: true });
  }
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const [digest, withTypes] = [inputsDigest(), !process.argv.includes('--quick')];
if (process.argv.includes('--force') || !isFresh(digest, withTypes)) await rebuild(digest, withTypes);
