export const SHIM_SOURCE = 'src/engines/libc/shim.c';

/** What is true of shim.c, whichever library it is built on. */
export const SHIM = { flags: 'in', cStrings: true } as const;
