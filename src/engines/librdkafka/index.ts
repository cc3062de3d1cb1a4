// librdkafka's own regex engine, regexp.c, as WebAssembly. librdkafka asks it only whether a name matches.
import { decodeUtf8, encodeUtf8 } from '#platform/bytes';
import { readWasm } from '#platform/wasm';
import type { Match } from '../engine.js';
import { type Compiler, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, matchAt, outOfMemory, rejected, unknown } from '../runs.js';

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
  compile(pattern: number): number;
  last_error(): number;
  matches(program: number, name: number): number;
  re_regfree(program: number): void;
}

let compiledModule: WebAssembly.Module | undefined;

function wasmModule(): WebAssembly.Module {
  compiledModule ??= new WebAssembly.Module(readWasm('build/librdkafka-regexp.wasm'));
  return compiledModule;
}

function load(): Compiler {
  const wasm = new WebAssembly.Instance(wasmModule()).exports as unknown as Exports;
  wasm._initialize();
  const withCString = (text: string, use: (pointer: number) => number): number => {
    if (text.includes('\0')) throw new EarlyAnswer(unknown('a text holds NUL, which ends a C string'));
    const bytes = encodeUtf8(`${text}\0`);
    const pointer = wasm.malloc(bytes.length);
    if (pointer === 0) throw new EarlyAnswer(outOfMemory());
    new Uint8Array(wasm.memory.buffer).set(bytes, pointer);
    const answer = use(pointer);
    wasm.free(pointer);
    return answer;
  };
  const lastError = (): string => {
    const bytes = new Uint8Array(wasm.memory.buffer, wasm.last_error());
    return decodeUtf8(bytes.subarray(0, bytes.indexOf(0)));
  };
  return {
    memoryBytes: () => wasm.memory.buffer.byteLength,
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
  version: () => decodeUtf8(new Uint8Array(WebAssembly.Module.customSections(wasmModule(), 'version')[0])),
  utf8: true,
  replaces: false,
  load,
});
