// scripts/build-browser.mjs makes this module from wasm-files.ts.
declare module '#embedded' {
  /** In base64. */
  export const wasm: Record<string, string>;
  export const versions: Record<string, string>;
  export const scripts: Record<string, (scope: object) => void>;
}
