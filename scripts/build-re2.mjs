// Builds RE2 as WebAssembly, from the copy of its source in npm's `re2`.
import { readFileSync, writeFileSync } from 'node:fs';
import { buildWasm, inPackage } from './build-wasm.mjs';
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

const own = (name) => readFileSync(inPackage(`src/engines/re2/${name}`), 'utf8');

export function buildRe2() {
  const files = { 'shim.cc': own('shim.cc'), 'abseil.h': own('abseil.h') };
  return buildWasm({
    name: 're2.wasm',
    version: `RE2 ${RELEASE}`,
    inputs: [PACKAGE, RELEASE, LIBRARY, OPTIONS, files],
    command: ['clang++', ...OPTIONS, 'all.cc'],
    files() {
      const source = packageSource(PACKAGE);
      writeFileSync(inPackage('build/re2.LICENSE'), source.get('LICENSE'));
      return { ...files, ...withoutAbseil(source), 'all.cc': wholeLibrary() };
    },
  });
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
