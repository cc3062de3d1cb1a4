// RE2 as scripts/build-re2.mjs makes it, called through shim.cc.
import { bytesOf, decodeUtf8, utf8Length, writeUtf8 } from '#platform/bytes';
import { readWasm } from '#platform/wasm';
import { MEMORY_LIMIT_BYTES } from '../runs.js';
import { withMemoryLimit } from '../wasm-binary.js';

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
  reply_data(): number;
  reply_size(): number;
  compile(pattern: number, size: number, latin1: boolean): number;
  destroy(regexp: number): void;
  group_count(regexp: number): number;
  program_size(regexp: number): number;
  match(regexp: number, text: number, size: number, start: number, whole: boolean): number;
  replace_all(regexp: number, text: number, size: number, template: number, templateSize: number): number;
}

export interface Re2Object {
  pointer: number;
  groupCount: number;
}

interface Held {
  address: number;
  size: number;
}

let compiledModule: WebAssembly.Module | undefined;

function re2Module(): WebAssembly.Module {
  compiledModule ??= new WebAssembly.Module(withMemoryLimit(readWasm('build/re2.wasm'), MEMORY_LIMIT_BYTES));
  return compiledModule;
}

export function re2Version(): string {
  return decodeUtf8(new Uint8Array(WebAssembly.Module.customSections(re2Module(), 'version')[0]));
}

/** One instance of the module. It holds one text at a time. */
export class Re2Binding {
  private readonly wasm: Exports;
  private view: Uint8Array;
  private text: Held = { address: 0, size: 0 };

  constructor() {
    const system = Object.fromEntries(WebAssembly.Module.imports(re2Module()).map(({ name }) => [name, refuse]));
    this.wasm = new WebAssembly.Instance(re2Module(), { wasi_snapshot_preview1: system }).exports as unknown as Exports;
    this.wasm._initialize();
    this.view = bytesOf(this.wasm.memory);
  }

  /** The compiled pattern, or RE2's error. A pattern of bytes is read, and run, as Latin-1. */
  compile(source: string | Uint8Array): Re2Object | string {
    this.setText(source);
    const pointer = this.wasm.compile(this.text.address, this.text.size, typeof source !== 'string');
    return pointer === 0 ? this.reply() : { pointer, groupCount: this.wasm.group_count(pointer) };
  }

  free({ pointer }: Re2Object): void {
    this.wasm.destroy(pointer);
  }

  programSize({ pointer }: Re2Object): number {
    return this.wasm.program_size(pointer);
  }

  /** Makes `text` the one that is searched, and gives its length in bytes. */
  setText(text: string | Uint8Array): number {
    this.wasm.free(this.text.address);
    this.text = this.hold(text);
    return this.text.size;
  }

  byteAt(offset: number): number {
    return this.bytes()[this.text.address + offset];
  }

  /** Start and end, in bytes, of the first match from `start` and of each group; -1 for an unmatched one. */
  match({ pointer, groupCount }: Re2Object, start: number, whole: boolean): Int32Array | undefined {
    const found = this.wasm.match(pointer, this.text.address, this.text.size, start, whole);
    return found === 0 ? undefined : new Int32Array(this.bytes().buffer, found, 2 * (groupCount + 1));
  }

  /** The text with every match replaced, or what RE2 has against the template. */
  replaceAll({ pointer }: Re2Object, template: string): string | { error: string } {
    const { address, size } = this.hold(template);
    const isValid = this.wasm.replace_all(pointer, this.text.address, this.text.size, address, size);
    this.wasm.free(address);
    return isValid ? this.reply() : { error: this.reply() };
  }

  memoryBytes(): number {
    return this.bytes().length;
  }

  private hold(text: string | Uint8Array): Held {
    const size = typeof text === 'string' ? utf8Length(text) : text.length;
    const address = this.wasm.malloc(size + 1);
    if (address === 0) throw new Error('out of memory');
    if (typeof text === 'string') writeUtf8(text, this.bytes(), address);
    else this.bytes().set(text, address);
    return { address, size };
  }

  private reply(): string {
    const start = this.wasm.reply_data();
    return decodeUtf8(this.bytes().subarray(start, start + this.wasm.reply_size()));
  }

  /** A view is emptied when the memory grows. */
  private bytes(): Uint8Array {
    if (this.view.length === 0) this.view = bytesOf(this.wasm.memory);
    return this.view;
  }
}

/** The C++ library links a few system calls, which it makes only on its way down. */
function refuse(): never {
  throw new Error('it met an internal error');
}
