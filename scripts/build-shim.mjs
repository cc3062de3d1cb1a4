// Builds the C shim twice into build/: as WebAssembly for musl, and with the host's compiler for glibc.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const SOURCE = inPackage('src/engines/libc/shim.c');
const PROTOCOL = inPackage('src/engines/runtime/serve.h');
const INPUTS = [SOURCE, PROTOCOL, inPackage('src/engines/runs.ts'), fileURLToPath(import.meta.url)];
/** What Linux gives a program, so that the same patterns fit. */
const STACK_BYTES = 8 * 1024 * 1024;

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isCurrent = (output) => INPUTS.every((input) => changedAt(input) < changedAt(output));
const importSource = async (path) => (await import('tsx/esm/api')).tsImport(`../${path}`, import.meta.url);

async function buildMusl(output) {
  const { runClang } = await import('@yowasp/clang');
  const { MEMORY_LIMIT_BYTES } = await importSource('src/engines/runs.ts');
  const { version } = JSON.parse(readFileSync(inPackage('node_modules/@yowasp/clang/package.json'), 'utf8'));
  const linking = [
    ...['answer', 'malloc', 'free'].map((name) => `--export=${name}`),
    `--max-memory=${MEMORY_LIMIT_BYTES}`,
    // With the stack below the data, an overflow traps and overwrites nothing.
    '--stack-first',
    `-z,stack-size=${STACK_BYTES}`,
    '--wrap=sbrk',
    '--strip-debug',
  ];
  // Left to load itself, the compiler prints its progress into the output of `npm pack --json`.
  await runClang(null, {}, { fetchProgress() {} });
  const files = await runClang(
    ['clang', '-O2', '-mexec-model=reactor', `-Wl,${linking.join(',')}`, 'shim.c', 'version.s', '-o', 'musl.wasm'],
    {
      'shim.c': readFileSync(SOURCE, 'utf8'),
      'serve.h': readFileSync(PROTOCOL, 'utf8'),
      'version.s': `.section .custom_section.version,"",@\n.ascii "wasi-libc of @yowasp/clang ${version}"\n`,
    },
  );
  const draft = `${output}.${process.pid}`;
  writeFileSync(draft, files['musl.wasm']);
  renameSync(draft, output);
}

async function buildGlibc(output) {
  const { build, cRecipe } = await importSource('src/platform/node/helper-cache.ts');
  try {
    await build(cRecipe('glibc-shim', 'src/engines/libc/shim.c'), output);
  } catch (error) {
    rmSync(output, { force: true });
    console.warn(`note: the glibc engine was not built: ${error.message}`);
  }
}

mkdirSync(inPackage('build'), { recursive: true });
const musl = inPackage('build/musl.wasm');
const glibc = inPackage('build/glibc-shim');
if (!isCurrent(musl)) await buildMusl(musl);
if (process.platform === 'linux' && !isCurrent(glibc)) await buildGlibc(glibc);
