// The C++ class RE2 inside re2-wasm's binary, called directly. The package's own wrapper gives no group
// offsets, cannot anchor, copies and rescans the subject for each match, drops a leading U+FEFF from the
// text that it returns, and has a heap too small for patterns that RE2 takes.
import { bytesOf, decodeUtf8, utf8Length, writeUtf8 } from '#platform/bytes';
import { readWasm } from '#platform/wasm';
import { MEMORY_LIMIT_BYTES } from '../runs.js';
import { PAGE_BYTES, withExports, withImportedMemoryLimit } from '../wasm-binary.js';

/** All numbers below hold for this one build, which package.json pins. docs/engines.md says how to find them. */
const BUILD = { version: '1.0.2', bytes: 858_542, heapBytes: 16 * 1024 * 1024 };
/** Indexes of `RE2::RE2(StringPiece, Options)`, `RE2::~RE2` and `RE2::Match`. */
const FUNCTIONS = { construct: 3202, destruct: 3225, match: 3234 };
/** Offsets in bytes. */
const RE2_FIELDS = { error: 44, errorCode: 48, groupCount: 88, size: 128 };
/** `RE2::Options` as words: UTF-8, no logging, the default `max_mem` of 8 MB, case-sensitive. */
const DEFAULT_OPTIONS = [1, 0, 8 * 1024 * 1024, 0, 0, 1];
const ANCHOR = { none: 0, both: 2 };
const STRING_PIECE_BYTES = 8;

interface Exports {
  emscripten_stack_init(): void;
  __wasm_call_ctors(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
  construct(self: number, pattern: number, options: number): number;
  destruct(self: number): number;
  match(self: number, text: number, start: number, end: number, anchor: number, found: number, count: number): number;
}

export interface Re2Object {
  pointer: number;
  groupCount: number;
}

let compiledModule: WebAssembly.Module | undefined;

/** One instance of the module. It holds one text at a time, as a `StringPiece` followed by its bytes. */
export class Re2Binding {
  private readonly memory = new WebAssembly.Memory({
    initial: BUILD.heapBytes / PAGE_BYTES,
    maximum: MEMORY_LIMIT_BYTES / PAGE_BYTES,
  });
  private readonly wasm: Exports;
  private readonly options: number;
  private bytes = bytesOf(this.memory);
  private words = new Int32Array(this.memory.buffer);
  private text = 0;

  constructor() {
    compiledModule ??= compileModule();
    const imports = this.imports(compiledModule);
    const instance = new WebAssembly.Instance(compiledModule, { env: imports, wasi_snapshot_preview1: imports });
    this.wasm = instance.exports as unknown as Exports;
    this.wasm.emscripten_stack_init();
    this.wasm.__wasm_call_ctors();
    this.options = this.wasm.malloc(DEFAULT_OPTIONS.length * 4);
    this.words.set(DEFAULT_OPTIONS, this.options / 4);
  }

  /** The compiled pattern, or RE2's error. */
  compile(source: string): Re2Object | string {
    this.setText(source);
    const pointer = this.wasm.malloc(RE2_FIELDS.size);
    this.wasm.construct(pointer, this.text, this.options);
    const field = (offset: number) => this.words[(pointer + offset) / 4];
    const object = { pointer, groupCount: field(RE2_FIELDS.groupCount) };
    if (field(RE2_FIELDS.errorCode) === 0) return object;
    const error = this.readString(field(RE2_FIELDS.error));
    this.free(object);
    return error;
  }

  free({ pointer }: Re2Object): void {
    this.wasm.destruct(pointer);
    this.wasm.free(pointer);
  }

  /** Makes `text` the one that `match` searches, and gives its length in bytes. */
  setText(text: string): number {
    const length = utf8Length(text);
    this.wasm.free(this.text);
    this.text = this.wasm.malloc(STRING_PIECE_BYTES + length + 1);
    const data = this.text + STRING_PIECE_BYTES;
    writeUtf8(text, this.bytes, data);
    this.words[this.text / 4] = data;
    this.words[this.text / 4 + 1] = length;
    return length;
  }

  byteAt(offset: number): number {
    return this.bytes[this.text + STRING_PIECE_BYTES + offset];
  }

  /** Start and end, in bytes, of the first match from `start` and of each group; -1 for an unmatched one. */
  match({ pointer, groupCount }: Re2Object, start: number, whole: boolean): number[] | undefined {
    const count = groupCount + 1;
    const found = this.wasm.malloc(count * STRING_PIECE_BYTES);
    const end = this.words[this.text / 4 + 1];
    let offsets: number[] | undefined;
    if (this.wasm.match(pointer, this.text, start, end, whole ? ANCHOR.both : ANCHOR.none, found, count)) {
      offsets = [];
      for (let word = found / 4; offsets.length < 2 * count; word += 2) {
        const offset = this.words[word] - this.text - STRING_PIECE_BYTES;
        if (this.words[word] === 0) offsets.push(-1, -1);
        else offsets.push(offset, offset + this.words[word + 1]);
      }
    }
    this.wasm.free(found);
    return offsets;
  }

  memoryBytes(): number {
    return this.bytes.length;
  }

  /** A libc++ `std::string`: short ones lie in place, with their length in the last byte. */
  private readString(pointer: number): string {
    const last = this.bytes[pointer + 11];
    const [data, length] = last & 0x80 ? this.words.subarray(pointer / 4, pointer / 4 + 2) : [pointer, last];
    return decodeUtf8(this.bytes.subarray(data, data + length));
  }

  private imports(module: WebAssembly.Module): WebAssembly.ModuleImports {
    const imports: WebAssembly.ModuleImports = {};
    for (const { name } of WebAssembly.Module.imports(module)) {
      // Locks have nothing to do on one thread, and nobody here listens to the wrapper's registrations.
      const idle = /^(_embind_register|pthread_|__cxa_atexit|environ_get|setTempRet0)/.test(name);
      imports[name] = idle ? () => 0 : () => fail(`it called ${name}`);
    }
    return {
      ...imports,
      memory: this.memory,
      emscripten_memcpy_big: (to: number, from: number, length: number) => {
        this.bytes.copyWithin(to, from, from + length);
        return to;
      },
      emscripten_resize_heap: (needed: number) => this.grow(needed >>> 0),
      environ_sizes_get: (count: number, size: number) => {
        this.words[count / 4] = 0;
        this.words[size / 4] = 0;
        return 0;
      },
      fd_write: () => fail('it met an internal error'),
    };
  }

  private grow(needed: number): 1 {
    if (needed > MEMORY_LIMIT_BYTES) fail('out of memory');
    const wanted = Math.min(needed * 1.25, MEMORY_LIMIT_BYTES);
    this.memory.grow(Math.ceil((wanted - this.bytes.length) / PAGE_BYTES));
    this.bytes = bytesOf(this.memory);
    this.words = new Int32Array(this.memory.buffer);
    return 1;
  }
}

function compileModule(): WebAssembly.Module {
  const binary = readWasm('re2-wasm/build/wasm/re2.wasm');
  if (binary.length !== BUILD.bytes) {
    fail(`the installed re2-wasm is not release ${BUILD.version}`);
  }
  const growing = withImportedMemoryLimit(binary, BUILD.heapBytes, MEMORY_LIMIT_BYTES);
  return new WebAssembly.Module(withExports(growing, FUNCTIONS));
}

function fail(reason: string): never {
  throw new Error(reason);
}
