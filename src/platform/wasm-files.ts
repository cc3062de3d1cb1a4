// What the bundled engines are made of. Node reads these from the disk; the build for browsers embeds them.

/** Our own builds under `build/`, and files of packages. */
export const WASM_FILES = [
  'build/librdkafka-regexp.wasm',
  'build/musl.wasm',
  'build/re2.wasm',
  'rregex/lib/rregex.wasm',
  'vscode-oniguruma/release/onig.wasm',
] as const;

/** Those whose version an engine reports. */
export const PACKAGES = ['re2js', 'rregex', 'vscode-oniguruma'] as const;

/** CommonJS scripts that are evaluated anew for each instance, each with the names that its caller supplies. */
export const SCRIPTS = {
  'rregex/lib/commonjs.cjs': ['module', 'require', '__dirname', 'WebAssembly', 'FinalizationRegistry'],
} as const;

export type WasmFile = (typeof WASM_FILES)[number];
export type PackageName = (typeof PACKAGES)[number];
export type ScriptName = keyof typeof SCRIPTS;
export type Scope<Name extends ScriptName> = Record<(typeof SCRIPTS)[Name][number], unknown>;
