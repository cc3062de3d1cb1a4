// The host's TRE, the library behind agrep, which also finds matches with errors in them.

import type { Engine } from '../engine.js';
import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { SHIM, SHIM_SOURCE } from './shim.js';

const tre = runtimeEngine({
  ...SHIM,
  name: 'tre',
  description: "the host's TRE, for approximate matching",
  programs: nativePrograms('tre-shim', SHIM_SOURCE, ['-DTRE', '-ltre']),
  install: "a C compiler and TRE's headers (Debian: libtre-dev)",
});

/** The cheapest match need not be the longest, so anchors have to ask for the whole subject. */
export const treEngine: Engine = {
  ...tre,
  async run(text, subjects, options) {
    if (options?.mode !== 'full') return tre.run(text, subjects, options);
    const compiled = await tre.run(text, [], options);
    if (compiled.status !== 'ok') return compiled;
    return tre.run({ ...text, pattern: `^(?:${text.pattern})$` }, subjects, { ...options, mode: 'search' });
  },
};
