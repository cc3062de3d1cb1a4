// Loads Prism without node:wasi, which its own loader uses and which prints a warning on Node 20.
// Parsing bytes that are already in memory needs nothing of the system.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { ParseResult } from '@ruby/prism/src/deserialize.js';
import { parsePrism } from '@ruby/prism/src/parsePrism.js';

const WASI_BAD_DESCRIPTOR = 8;

let compiled: WebAssembly.Module | undefined;
let prism: WebAssembly.Exports | undefined;

export function parseRuby(text: string): ParseResult {
  prism ??= instantiate();
  try {
    return parsePrism(prism, Buffer.from(text), { partial_script: true, encoding: false });
  } catch (error) {
    // A trap may leave the heap in any state.
    prism = undefined;
    throw error;
  }
}

function instantiate(): WebAssembly.Exports {
  const path = createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm');
  compiled ??= new WebAssembly.Module(readFileSync(path));
  const calls = WebAssembly.Module.imports(compiled).map(({ name }) => [
    name,
    () => (name.startsWith('fd_') ? WASI_BAD_DESCRIPTOR : 0),
  ]);
  const { exports } = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: Object.fromEntries(calls) });
  (exports._initialize as () => void)();
  return exports;
}
