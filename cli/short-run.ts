import { createRequire } from 'node:module';

/** A hundred times V8's own, which a search through a large file still reaches. */
const WASM_TIERING_BUDGET = 200_000_000;
/** Up to here V8 is known to have the flag; one that lacks it would complain on standard error. */
const LAST_KNOWN_V8 = 13;

/** Keeps V8 from optimising the engines' WebAssembly, which would outlast the command and delay its exit. */
export function tuneForShortRun(): void {
  if (Number.parseInt(process.versions.v8, 10) > LAST_KNOWN_V8) return;
  const require = createRequire(import.meta.url);
  // A change of flags voids the bytecode of Node's own modules, so those that will be needed load first.
  require('node:child_process');
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString(`--wasm-tiering-budget=${WASM_TIERING_BUDGET}`);
}
