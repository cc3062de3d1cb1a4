// The shim as WebAssembly. wasi-libc's regex code is musl's, and needs nothing from the system.
import { decodeUtf8 } from '#platform/bytes';
import { readWasm } from '#platform/wasm';
import type { Unanswered } from '../engine.js';
import { helperEngine } from '../runtime/engine.js';
import { encodeRequest, type Reply, type Request } from '../runtime/protocol.js';
import { Sandbox } from '../sandbox.js';
import { SHIM } from './shim.js';

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
  answer(request: number): number;
}

let compiledModule: WebAssembly.Module | undefined;

class MuslInstance {
  private readonly wasm: Exports;

  constructor() {
    compiledModule ??= new WebAssembly.Module(readWasm('build/musl.wasm'));
    const system = Object.fromEntries(WebAssembly.Module.imports(compiledModule).map(({ name }) => [name, refuse]));
    const instance = new WebAssembly.Instance(compiledModule, { wasi_snapshot_preview1: system });
    this.wasm = instance.exports as unknown as Exports;
    this.wasm._initialize();
  }

  answer(request: Uint8Array): Reply {
    const { malloc, answer, free, memory } = this.wasm;
    const pointer = malloc(request.length);
    if (pointer === 0) throw new Error('out of memory');
    new Uint8Array(memory.buffer).set(request, pointer);
    const start = answer(pointer);
    free(pointer);
    const length = new DataView(memory.buffer).getInt32(start, true);
    return new Uint8Array(memory.buffer).slice(start + 4, start + 4 + length);
  }

  memoryBytes(): number {
    return this.wasm.memory.buffer.byteLength;
  }
}

/** The libc links a few system calls, which it makes only on its way down. */
function refuse(): never {
  throw new Error('it met an internal error');
}

const sandbox = new Sandbox(() => new MuslInstance());

let version: string | undefined;

async function send(request: Request): Promise<Reply | Unanswered> {
  const run = sandbox.run(request.timeoutMs, (instance) => [instance.answer(encodeRequest(request))]);
  return run.status === 'ok' ? run.answers[0] : (run as Unanswered);
}

export const muslEngine = helperEngine(
  { ...SHIM, name: 'musl', description: "musl's regcomp and regexec, as WebAssembly" },
  () => {
    const reason = sandbox.loadFailure();
    if (reason !== undefined) return { reason };
    version ??= decodeUtf8(
      new Uint8Array(WebAssembly.Module.customSections(compiledModule as WebAssembly.Module, 'version')[0]),
    );
    return { version, send };
  },
);
