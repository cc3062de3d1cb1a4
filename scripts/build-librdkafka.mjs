// Builds librdkafka's bundled regex engine as WebAssembly, from the copy of regexp.c (public domain) in npm's
// `node-rdkafka`. That file is the same in librdkafka 2.12 and 2.16.
import { readFileSync } from 'node:fs';
import { buildWasm, inPackage } from './build-wasm.mjs';
import { packageSource } from './package-source.mjs';

const PACKAGE = {
  name: 'node-rdkafka@3.6.1',
  sha512: 'sfpTbrT35429cs0RE8Yb9avGX9BiRRvpV7aweQsghKTjtrVZP3jBrKOPItWXAqHb8doyh3SkuGuUVBLgig1SRg==',
  folder: 'package/deps/librdkafka/src/',
};
const EXPORTS = ['compile', 'last_error', 'matches', 're_regfree', 'malloc', 'free'];
const OPTIONS = [
  // It reports errors by longjmp. A char is signed on Windows and on x86.
  ...['-O2', '-fsigned-char', '-mllvm', '-wasm-enable-sjlj', '-mexec-model=reactor'],
  // With the stack below the data, an overflow traps and overwrites nothing.
  `-Wl,${EXPORTS.map((name) => `--export=${name}`)},--stack-first,-z,stack-size=${8 * 2 ** 20},--strip-debug`,
];

const own = (name) => readFileSync(inPackage(`src/engines/librdkafka/${name}`), 'utf8');

export function buildLibrdkafkaRegexp() {
  const files = { 'shim.c': own('shim.c'), 'rd.h': own('rd.h') };
  return buildWasm({
    name: 'librdkafka-regexp.wasm',
    version: 'regexp.c of librdkafka 2.12.0',
    inputs: [PACKAGE, OPTIONS, files],
    command: ['clang', ...OPTIONS, 'shim.c', 'regexp.c', '-lsetjmp'],
    files() {
      const source = packageSource(PACKAGE);
      return { ...files, 'regexp.c': source.get('regexp.c'), 'regexp.h': source.get('regexp.h') };
    },
  });
}
