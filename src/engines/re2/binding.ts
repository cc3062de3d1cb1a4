// RE2 as scripts/build-re2.mjs makes it, called through shim.cc.
import { decodeUtf8 } from '#platform/bytes';
import { type Held, ownBuild, WasmInstance } from '../own-build.js';

interface Exports {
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

export const RE2_BUILD = ownBuild('build/re2.wasm');

/** One instance of the module. It holds one text at a time. */
export class Re2Binding extends WasmInstance<Exports> {
  private text: Held = { address: 0, size: 0 };

  constructor() {
    super(RE2_BUILD.module());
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
    const { address, size } = this.text;
    const isValid = this.lend(template, (...held) => this.wasm.replace_all(pointer, address, size, ...held));
    return isValid ? this.reply() : { error: this.reply() };
  }

  private reply(): string {
    const start = this.wasm.reply_data();
    return decodeUtf8(this.bytes().subarray(start, start + this.wasm.reply_size()));
  }
}
