import { createRequire } from 'node:module';

/** A hundred times V8's own, which a search through a large file still reaches. */
const WASM_TIERING_BUDGET = 200_000_000;
const JS_TIERING_BUDGET = 3_000_000;
/** Up to here V8 is known to have the flags; one that lacks them would complain on standard error. */
const LAST_KNOWN_V8 = 13;

/** Keeps V8 from optimising what would outlast the command and delay its exit, and from collecting a tiny heap often. */
export function tuneForShortRun(): void {
  setFlags(`--wasm-tiering-budget=${WASM_TIERING_BUDGET} --semi-space-growth-factor=16`);
  setFlags(`--interrupt-budget=${JS_TIERING_BUDGET}`, 11);
}

/** The work is spread over thousands of functions, and optimising them early, or inlining, costs V8 more than it saves. */
export function tuneForLongRun(): void {
  setFlags(`--no-turbo-inlining --wasm-tiering-budget=${WASM_TIERING_BUDGET / 4}`);
  setFlags(`--interrupt-budget=${JS_TIERING_BUDGET / 3}`, 11);
}

function setFlags(flags: string, lastV8 = LAST_KNOWN_V8): void {
  if (Number.parseInt(process.versions.v8, 10) > lastV8) return;
  const require = createRequire(import.meta.url);
  // A change of flags voids the bytecode of Node's own modules, so those that will be needed load first.
  require('node:child_process');
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString(flags);
}
