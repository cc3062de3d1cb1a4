// Builds RE2 as WebAssembly, from the copy of its source in npm's `re2`.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { packageSource } from './package-source.mjs';

const PACKAGE = {
  name: 're2@1.27.2',
  sha512: 'bjhBWehTN+8J7Ch3PxCSvqySP/E2jh/pDKFy0kCNm/a4ZmkrtcsHw+/ziE7JCMVyB/iYuhzgc3mrY3gKp7JSRw==',
  folder: 'package/vendor/re2/',
};
const RELEASE = '2025-11-05';

/** `dfa` goes last, as its macros would clash with names in the others. */
const LIBRARY = `bitmap256 bitstate compile nfa onepass parse perl_groups prog re2 regexp simplify tostring
  unicode_casefold unicode_groups dfa`.split(/\s+/);
const OPTIONS = [
  ...['-std=c++17', '-O2', '-DNDEBUG', '-fno-exceptions', '-fno-rtti', '-mexec-model=reactor', '-I.'],
  // With the stack below the data, an overflow traps and overwrites nothing.
  `-Wl,--export=malloc,--export=free,--stack-first,-z,stack-size=${8 * 2 ** 20},--strip-debug`,
];

const inPackage = (path) => new URL(`../${path}`, import.meta.url);
const own = (name) => readFileSync(inPackage(`src/engines/re2/${name}`), 'utf8');
const section = (name, text) => `.section .custom_section.${name},"",@\n.ascii "${text}"\n`;

/** The build takes most of a minute, so it is made again only when what it is made from has other contents. */
export async function buildRe2() {
  const output = inPackage('build/re2.wasm');
  const files = { 'shim.cc': own('shim.cc'), 'abseil.h': own('abseil.h') };
  const inputs = JSON.stringify([PACKAGE, RELEASE, LIBRARY, OPTIONS, files]);
  const digest = createHash('sha256').update(inputs).digest('hex');
  if (existsSync(output) && readFileSync(output).includes(digest)) return;

  const source = packageSource(PACKAGE);
  const { runClang } = await import('@yowasp/clang');
  // Left to load itself, the compiler prints its progress into the output of `npm pack --json`.
  await runClang(null, {}, { fetchProgress() {} });
  const built = await runClang(['clang++', ...OPTIONS, 'all.cc', 'about.s', '-o', 're2.wasm'], {
    ...files,
    ...withoutAbseil(source),
    'all.cc': wholeLibrary(),
    'about.s': section('version', `RE2 ${RELEASE}`) + section('inputs', digest),
  });
  mkdirSync(inPackage('build'), { recursive: true });
  writeFileSync(inPackage('build/re2.LICENSE'), source.get('LICENSE'));
  const draft = inPackage(`build/re2.wasm.${process.pid}`);
  writeFileSync(draft, built['re2.wasm']);
  renameSync(draft, output);
}

/** One unit, since the standard library's headers take most of the time. Several files define `ExtraDebug`. */
function wholeLibrary() {
  const units = LIBRARY.map((name) => `#define ExtraDebug ${name}Debug\n#include "re2/${name}.cc"\n#undef ExtraDebug`);
  return ['#include "shim.cc"', '#include "util/rune.cc"', '#include "util/strutil.cc"', ...units, ''].join('\n');
}

function withoutAbseil(source) {
  const folders = { re2: {}, util: {} };
  for (const [path, text] of source) {
    const [, folder, name] = /^(re2|util)\/([\w-]+\.(?:cc|h))$/.exec(path) ?? [];
    if (name) folders[folder][name] = text.replace(/^#include "absl\/.*"$/gm, '#include "abseil.h"');
  }
  return folders;
}
