// The engines that rxport compiles to WebAssembly itself, from C or C++: musl, RE2 and librdkafka's.
import { bytesOf, decodeUtf8, utf8Length, writeUtf8 } from '#platform/bytes';
import { readWasm } from '#platform/wasm';
import { lazily } from '../pattern/memo.js';
import type { WasmFile } from '../platform/wasm-files.js';
import { MEMORY_LIMIT_BYTES } from './runs.js';
import { withMemoryLimit } from './wasm-binary.js';

interface LibcExports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
}

/** Bytes in an instance's memory, which their holder frees. */
export interface Held {
  address: number;
  size: number;
}

/** The file is compiled once, on first use. */
export function ownBuild(file: WasmFile): { module(): WebAssembly.Module; version(): string } {
  const module = lazily(() => new WebAssembly.Module(withMemoryLimit(readWasm(file), MEMORY_LIMIT_BYTES)));
  const version = lazily(() => decodeUtf8(new Uint8Array(WebAssembly.Module.customSections(module(), 'version')[0])));
  return { module, version };
}

export class WasmInstance<Exports> {
  readonly wasm: Exports & LibcExports;
  private view: Uint8Array;

  constructor(module: WebAssembly.Module) {
    const system = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, refuse]));
    const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: system });
    this.wasm = exports as unknown as Exports & LibcExports;
    this.wasm._initialize();
    this.view = bytesOf(this.wasm.memory);
  }

  /** Copies it in, a text as UTF-8, with a NUL after it. */
  hold(data: string | Uint8Array): Held {
    const size = typeof data === 'string' ? utf8Length(data) : data.length;
    const address = this.wasm.malloc(size + 1);
    if (address === 0) throw new Error('out of memory');
    if (typeof data === 'string') writeUtf8(data, this.bytes(), address);
    else this.bytes().set(data, address);
    this.bytes()[address + size] = 0;
    return { address, size };
  }

  /** Calls `use` with a copy of `data` that lasts as long as the call. */
  lend<Result>(data: string | Uint8Array, use: (address: number, size: number) => Result): Result {
    const { address, size } = this.hold(data);
    const result = use(address, size);
    this.wasm.free(address);
    return result;
  }

  /** All of the memory. It is good until the next call, since a view is emptied when the memory grows. */
  bytes(): Uint8Array {
    if (this.view.length === 0) this.view = bytesOf(this.wasm.memory);
    return this.view;
  }

  memoryBytes(): number {
    return this.bytes().length;
  }
}

/** The libc links a few system calls, which it makes only on its way down. */
function refuse(): never {
  throw new Error('it met an internal error');
}
