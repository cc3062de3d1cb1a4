import { scripts, versions, wasm } from '#embedded';
import type * as Node from '../node/wasm.js';
import { fromBase64 } from './bytes.js';

export const readWasm: typeof Node.readWasm = (name) => fromBase64(wasm[name]);

export const packageVersion: typeof Node.packageVersion = (name) => versions[name];

export const runScript: typeof Node.runScript = (name, scope) => scripts[name](scope);
