// A page starts no program. The runtime engines ask `cannotStartPrograms` first, so the rest is never called.
import type * as node from '../node/programs.js';

export const cannotStartPrograms: typeof node.cannotStartPrograms = 'it does not run in a browser';
export const nodeCommand = 'node';
export const systemName = 'a browser';

export function refuse(): never {
  throw new Error(cannotStartPrograms);
}

export const shippedFile: typeof node.shippedFile = refuse;
export const startChild: typeof node.startChild = refuse;
export const runTool: typeof node.runTool = refuse;
export const outputOf: typeof node.outputOf = refuse;
