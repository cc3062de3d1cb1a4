import { fileURLToPath } from 'node:url';
import { createCrubyEngine } from '../../src/engines/ruby/cruby.js';

/** Real CRuby 3.4, in a child process that starts on first use. Give it many subjects a call. */
export const crubyOracle = createCrubyEngine(
  'CRuby 3.4 on WebAssembly',
  process.execPath,
  [
    // Node's WASI crashes when a garbage collection falls inside one of its fast calls.
    '--no-turbo-fast-api-calls',
    fileURLToPath(new URL('cruby-wasi.mjs', import.meta.url)),
  ],
  60_000,
);
