// vscode-oniguruma's WebAssembly, called directly. The package's JavaScript loads only once in a process, so it
// could not be replaced after a time-out, and in non-ASCII text it reports an unmatched group as an empty one.
import { bytesOf, decodeUtf8, writeUtf8 } from '#platform/bytes';
import { readWasm } from '#platform/wasm';
import { lazily } from '../../pattern/memo.js';
import { MEMORY_LIMIT_BYTES } from '../runs.js';

interface Exports {
  memory: WebAssembly.Memory;
  __wasm_call_ctors(): void;
  malloc(size: number): number;
  free(pointer: number): void;
  stackRestore(pointer: number): void;
  getLastOnigError(): number;
  createOnigScanner(patterns: number, lengths: number, count: number, options: number, syntax: number): number;
  freeOnigScanner(scanner: number): void;
  findNextOnigScannerMatch(scanner: number, id: number, text: number, size: number, at: number, flags: number): number;
}

/** The address of a compiled pattern, or the engine's error. */
export type Scanner = number | { error: string };

const PAGE_BYTES = 0x10000;
/** The build's own stack is small and has no guard: a deeply nested pattern would overwrite its data. */
const STACK_BYTES = 4 * 2 ** 20;

const compiled = lazily(() => new WebAssembly.Module(readWasm('vscode-oniguruma/release/onig.wasm')));

export class OnigurumaInstance {
  private readonly wasm: Exports;
  private readonly constants = new Map<string, number>();
  private bytes: Uint8Array;
  private words: Int32Array;
  private subject = { address: 0, capacity: 0, size: 0 };
  private searches = 0;

  constructor() {
    this.wasm = new WebAssembly.Instance(compiled(), this.imports()).exports as unknown as Exports;
    this.bytes = bytesOf(this.wasm.memory);
    this.words = new Int32Array(this.wasm.memory.buffer);
    this.wasm.__wasm_call_ctors();
    this.wasm.stackRestore((this.wasm.malloc(STACK_BYTES) + STACK_BYTES) & ~15);
  }

  memoryBytes(): number {
    return this.bytes.length;
  }

  /** `options` and `syntax` are named as in oniguruma.h. */
  compile(pattern: string, options: readonly string[], syntax = 'DEFAULT'): Scanner {
    const bits = options.reduce((all, name) => all | this.constant(`ONIG_OPTION_${name}`), 0);
    const block = this.wasm.malloc(3 * pattern.length + 16);
    this.words[block >> 2] = block + 8;
    this.words[(block >> 2) + 1] = writeUtf8(pattern, this.bytes, block + 8);
    const scanner = this.wasm.createOnigScanner(block, block + 4, 1, bits, this.constant(`ONIG_SYNTAX_${syntax}`));
    // The message quotes the pattern, so it is read before that is freed.
    const result = scanner || { error: this.textAt(this.wasm.getLastOnigError()) };
    this.wasm.free(block);
    return result;
  }

  free(scanner: Scanner | undefined): void {
    if (typeof scanner === 'number') this.wasm.freeOnigScanner(scanner);
  }

  /** Makes `text` the subject of the next searches, and gives its size in bytes. */
  load(text: string): number {
    const capacity = 3 * text.length + 8;
    if (capacity > this.subject.capacity) {
      this.wasm.free(this.subject.address);
      this.subject = { address: this.wasm.malloc(capacity), capacity, size: 0 };
    }
    this.subject.size = writeUtf8(text, this.bytes, this.subject.address);
    return this.subject.size;
  }

  /** The byte offsets of the match and its groups, valid until the next call. Nothing for no match or an error. */
  search(scanner: number, from: number): Int32Array | undefined {
    // Results on long subjects are cached by this number, so each search has its own.
    this.searches = (this.searches + 1) | 0;
    const { address, size } = this.subject;
    const result = this.wasm.findNextOnigScannerMatch(scanner, this.searches, address, size, from, 0) >> 2;
    return result === 0 ? undefined : this.words.subarray(result + 2, result + 2 + 2 * this.words[result + 1]);
  }

  /** The byte after the character of the subject that starts at `offset`. */
  after(offset: number): number {
    const lead = this.bytes[this.subject.address + offset];
    return offset + Math.max(1, Math.clz32(~lead << 24));
  }

  private constant(name: string): number {
    const value = this.constants.get(name);
    if (value === undefined) throw new Error(`vscode-oniguruma does not define ${name}`);
    return value;
  }

  private textAt(address: number): string {
    return decodeUtf8(this.bytes.subarray(address, this.bytes.indexOf(0, address)));
  }

  private grow(wanted: number): boolean {
    // Oniguruma would take a refusal as an error of its own, which the package reports as no match.
    if (wanted >>> 0 > MEMORY_LIMIT_BYTES) throw new Error(`it needs more than ${MEMORY_LIMIT_BYTES / 2 ** 20} MB`);
    // Each growth is costly, and malloc asks for a little at a time.
    const size = Math.max(wanted, Math.min(this.bytes.length * 1.25, MEMORY_LIMIT_BYTES));
    this.wasm.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_BYTES));
    this.bytes = bytesOf(this.wasm.memory);
    this.words = new Int32Array(this.wasm.memory.buffer);
    return true;
  }

  private imports(): WebAssembly.Imports {
    const needed: WebAssembly.ModuleImports = {
      emscripten_memcpy_big: (to: number, from: number, size: number) => this.bytes.copyWithin(to, from, from + size),
      emscripten_resize_heap: (wanted: number) => this.grow(wanted),
      _embind_register_constant: (name: number, _type: number, value: number) =>
        this.constants.set(this.textAt(name), value),
    };
    const imports: WebAssembly.Imports = {};
    // The rest register C++ types or serve the debug build of the search.
    for (const { module: group, name } of WebAssembly.Module.imports(compiled())) {
      imports[group] ??= {};
      imports[group][name] = needed[name] ?? (() => 0);
    }
    return imports;
  }
}
