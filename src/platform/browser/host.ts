import type * as Node from '../node/host.js';

export const setting: typeof Node.setting = () => undefined;

export const warn: typeof Node.warn = (message) => console.warn(`RxportWarning: ${message}`);

export const runtimeName: typeof Node.runtimeName = () => 'a browser';

export const runtimeVersion: typeof Node.runtimeVersion = () => globalThis.navigator?.userAgent ?? runtimeName();

/** There is nowhere to try it. */
export const compilesWithin: typeof Node.compilesWithin = () => undefined;
