import type { Engine, EngineName, RunOptions } from '../engine.js';

export const SHIM_SOURCE = 'src/engines/libc/shim.c';

/** What is true of shim.c, whichever library it is built on. */
export const SHIM = { flags: 'in', cStrings: true } as const;

/** The same libc, called without REG_EXTENDED. */
export function basicEngine(libc: Engine, name: EngineName): Engine {
  const description = `${libc.name}'s regcomp without REG_EXTENDED`;
  return {
    ...withOptions(libc, { settings: { basic: true } }),
    name,
    info: async () => ({ ...(await libc.info()), name, description }),
  };
}

/** `engine` with these options on every call. */
export function withOptions(engine: Engine, fixed: RunOptions): Engine {
  const merged = (given?: RunOptions): RunOptions => ({
    ...given,
    ...fixed,
    settings: { ...given?.settings, ...fixed.settings },
  });
  return {
    name: engine.name,
    info: () => engine.info(),
    run: (text, subjects, options) => engine.run(text, subjects, merged(options)),
    runAll: (text, subjects, options) => engine.runAll(text, subjects, merged(options)),
  };
}
