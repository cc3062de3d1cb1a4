// librdkafka's own regex engine, regexp.c, as WebAssembly. librdkafka asks it only whether a name matches.
import { decodeUtf8 } from '#platform/bytes';
import type { Match } from '../engine.js';
import { type Compiler, inThreadEngine } from '../in-thread.js';
import { ownBuild, WasmInstance } from '../own-build.js';
import { EarlyAnswer, matchAt, rejected, unknown } from '../runs.js';

interface Exports {
  compile(pattern: number): number;
  last_error(): number;
  matches(program: number, name: number): number;
  re_regfree(program: number): void;
}

const build = ownBuild('build/librdkafka-regexp.wasm');

function load(): Compiler {
  const instance = new WasmInstance<Exports>(build.module());
  const { wasm } = instance;
  const withCString = (text: string, use: (pointer: number) => number): number => {
    if (text.includes('\0')) throw new EarlyAnswer(unknown('a text holds NUL, which ends a C string'));
    return instance.lend(text, use);
  };
  const lastError = (): string => {
    const bytes = new Uint8Array(wasm.memory.buffer, wasm.last_error());
    return decodeUtf8(bytes.subarray(0, bytes.indexOf(0)));
  };
  return {
    memoryBytes: () => instance.memoryBytes(),
    compile({ pattern }) {
      const program = withCString(pattern, wasm.compile);
      if (program === 0) throw new EarlyAnswer(rejected(lastError()));
      const first = (name: string): Match | undefined =>
        withCString(name, (pointer) => wasm.matches(program, pointer)) ? matchAt(name, [0, 0], []) : undefined;
      return { first, all: () => [], free: () => wasm.re_regfree(program) };
    },
  };
}

/** It tells only whether there is a match, so it serves `kafka` and is not one of the engines of `match`. */
export const librdkafkaEngine = inThreadEngine({
  name: 'librdkafka',
  description: "librdkafka's bundled regexp.c, as WebAssembly",
  version: build.version,
  utf8: true,
  replaces: false,
  load,
});
