// rregex keeps its instance in module variables, so a fresh instance takes a fresh evaluation of its script.
import { readWasm, runScript } from '#platform/wasm';
import { MEMORY_LIMIT_BYTES } from '../runs.js';
import { withMemoryLimit } from '../wasm-binary.js';

export const FLAGS = 'imsxUuR';
/** The newline ends a trailing comment; where there is none, `(?x)` makes it mean nothing. */
export const END_OF_COMMENT = '(?x)\n';

/** In UTF-8 bytes. */
export interface Range {
  start: number;
  end: number;
}

export interface Captures {
  /** The match and then the groups, with unmatched ones left out. */
  get: Range[];
  name: Record<string, Range | undefined>;
}

export interface Regex {
  find(text: string): Range | null | undefined;
  findAt(text: string, byte: number): Range | null | undefined;
  split(text: string): string[];
  findAll(text: string): Range[];
  captures(text: string): Captures | null | undefined;
  capturesAll(text: string): Captures[];
  /** One entry for the match and one for each group. */
  captureNames(): (string | null | undefined)[];
  replaceAll(text: string, template: string): string;
  free(): void;
}

export interface RegexSet {
  /** The indexes of the members that match, in order. */
  matches(text: string): ArrayLike<number>;
  free(): void;
}

export interface Rregex {
  RRegexSet: new (sources: string[]) => RegexSet;
  RRegex: new (source: string) => Regex;
  __wasm: { memory: WebAssembly.Memory };
}

let compiledModule: WebAssembly.Module | undefined;

export function loadRregex(): Rregex {
  const module = { exports: {} };
  runScript('rregex/lib/commonjs.cjs', {
    module,
    // All that it asks of `util`, `path` and `fs`. The module comes from `boundedModule`.
    require: () => ({ TextDecoder, TextEncoder, join: () => '', readFileSync: () => undefined }),
    __dirname: '',
    WebAssembly: { Module: boundedModule, Instance: WebAssembly.Instance },
    // A finalizer would call into an instance that was dropped for being broken, and throw where nobody catches.
    FinalizationRegistry: undefined,
  });
  return module.exports as Rregex;
}

/** Stands in for the constructor `WebAssembly.Module`. */
function boundedModule(): WebAssembly.Module {
  compiledModule ??= new WebAssembly.Module(withMemoryLimit(readWasm('rregex/lib/rregex.wasm'), MEMORY_LIMIT_BYTES));
  return compiledModule;
}

export function tryCompile({ RRegex }: Rregex, source: string): Regex | string {
  return unlessRefused(() => new RRegex(source));
}

/** What is compiled, or the crate's error. Traps and stack overflows, which are subclasses, are thrown. */
export function unlessRefused<Compiled>(compile: () => Compiled): Compiled | string {
  try {
    return compile();
  } catch (error) {
    if (error instanceof Error && error.name === 'Error') return error.message;
    throw error;
  }
}

/** The last line of a parse error; those before it repeat the pattern. */
export function causeIn(message: string): string {
  return /\nerror: (.*)$/.exec(message)?.[1] ?? message;
}

export function anchored(source: string): string {
  return `\\A(?:${source}${END_OF_COMMENT})\\z`;
}
