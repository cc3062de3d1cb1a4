import { scripts, versions, wasm } from '#embedded';
import type * as Node from '../node/wasm.js';

export const readWasm: typeof Node.readWasm = (name) => {
  const binary = atob(wasm[name]);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
};

export const packageVersion: typeof Node.packageVersion = (name) => versions[name];

export const runScript: typeof Node.runScript = (name, scope) => scripts[name](scope);
