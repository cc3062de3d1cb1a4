import type * as Node from '../node/clock.js';

export const canStopScripts: typeof Node.canStopScripts = false;

/** Nothing can stop a script from within. A page that takes any pattern runs us in a worker, and ends that. */
export const runStoppably: typeof Node.runStoppably = (_ms, task) => ({ value: task() });

export const runUnderOneTimeout: typeof Node.runUnderOneTimeout = (_ms, task) => task();

export const afterPromises: typeof Node.afterPromises = (task) => task();

export const processorTime: typeof Node.processorTime = () => performance.now();
