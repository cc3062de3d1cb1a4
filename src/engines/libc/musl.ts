// The shim as WebAssembly. wasi-libc's regex code is musl's, and needs nothing from the system.
import { existsSync, readFileSync } from 'node:fs';
import { packagePath } from '../../platform/node/package-root.js';
import type { Unanswered } from '../engine.js';
import { Sandbox } from '../sandbox.js';
import { encodeRequest, type Reply, type Request } from './protocol.js';
import { shimEngine } from './shim-engine.js';

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  use_utf8(): number;
  malloc(bytes: number): number;
  free(pointer: number): void;
  answer(request: number): number;
}

let compiledModule: WebAssembly.Module | undefined;

class MuslInstance {
  private readonly wasm: Exports;

  constructor() {
    const path = packagePath('build', 'musl.wasm');
    if (!compiledModule && !existsSync(path)) throw new Error('build/musl.wasm is missing; `npm run build` makes it');
    compiledModule ??= new WebAssembly.Module(readFileSync(path));
    const system = Object.fromEntries(WebAssembly.Module.imports(compiledModule).map(({ name }) => [name, refuse]));
    const instance = new WebAssembly.Instance(compiledModule, { wasi_snapshot_preview1: system });
    this.wasm = instance.exports as unknown as Exports;
    this.wasm._initialize();
    if (!this.wasm.use_utf8()) throw new Error('it has no UTF-8 locale');
  }

  answer(request: Buffer): Reply {
    const { malloc, answer, free, memory } = this.wasm;
    const pointer = malloc(request.length);
    if (pointer === 0) throw new Error('out of memory');
    new Uint8Array(memory.buffer).set(request, pointer);
    const start = answer(pointer) / 4;
    free(pointer);
    const words = new Int32Array(memory.buffer);
    return words.slice(start + 1, start + 1 + words[start]);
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

export const muslEngine = shimEngine({
  name: 'musl',
  async info() {
    const about = { name: 'musl', description: "musl's regcomp and regexec, as WebAssembly" } as const;
    const reason = sandbox.loadFailure();
    if (reason !== undefined) return { ...about, available: false, reason };
    const [builtWith] = WebAssembly.Module.customSections(compiledModule as WebAssembly.Module, 'version');
    return { ...about, available: true, version: Buffer.from(builtWith).toString() };
  },
  async send(request: Request) {
    const run = sandbox.run(request.timeoutMs, (instance) => [instance.answer(encodeRequest(request))]);
    return run.status === 'ok' ? run.answers[0] : (run as Unanswered);
  },
});
