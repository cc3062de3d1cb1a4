import { fileURLToPath } from 'node:url';
import { createCrubyEngine } from '../../src/engines/ruby/cruby.js';
import { CRUBY_SCRIPT } from '../../src/engines/ruby/cruby-script.js';

/** Real CRuby 3.4, in a child process that starts on first use. Give it many subjects a call. */
export const crubyOracle = createCrubyEngine('CRuby 3.4 on WebAssembly', process.execPath, [
  fileURLToPath(new URL('cruby-wasi.mjs', import.meta.url)),
  CRUBY_SCRIPT,
]);
