import { fileURLToPath } from 'node:url';
import type { Engine } from '../../src/engines/engine.js';
import { createCrubyEngine } from '../../src/engines/ruby/cruby.js';

export function nativeRuby(command: string): Engine {
  return createCrubyEngine(command, command, ['--disable=gems,rubyopt']);
}

/** A native CRuby of the release that the bundled engine follows, where `RXPORT_CURRENT_RUBY` names one. */
export const currentRuby = process.env.RXPORT_CURRENT_RUBY ? nativeRuby(process.env.RXPORT_CURRENT_RUBY) : undefined;

/** Real CRuby 3.4, in a child process that starts on first use: that one, or else 3.4.1. Give it many subjects a call. */
export const crubyOracle =
  currentRuby ??
  createCrubyEngine(
    'CRuby 3.4 on WebAssembly',
    process.execPath,
    [
      // Node's WASI crashes when a garbage collection falls inside one of its fast calls.
      '--no-turbo-fast-api-calls',
      fileURLToPath(new URL('cruby-wasi.mjs', import.meta.url)),
    ],
    60_000,
  );
