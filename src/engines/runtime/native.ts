// A helper in C, on serve.h.
import { builtHelper, cRecipe } from '#platform/helper-cache';
import { shippedFile } from '#platform/programs';
import type { Program } from '../../platform/programs.js';
import { MEMORY_LIMIT_BYTES } from '../runs.js';
import type { Runtime } from './engine.js';

export const nativeProgram = (command: string): Program => ({ command, args: [String(MEMORY_LIMIT_BYTES)] });

/** The one in `build/`, if there is one and it serves on this machine; else one compiled into the user's cache. */
export function nativePrograms(name: string, source: string, options?: readonly string[]): Runtime['programs'] {
  return [
    () => {
      const built = shippedFile(`build/${name}`);
      return built === undefined ? undefined : nativeProgram(built);
    },
    async () => nativeProgram(await builtHelper(cRecipe(name, source, options))),
  ];
}
