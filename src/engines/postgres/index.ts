import { cacheFolder } from '#platform/helper-cache';
import { nodeCommand } from '#platform/programs';
import type { Program } from '../../platform/programs.js';
import { runtimeEngine, scriptProgram } from '../runtime/engine.js';
import { olderThan } from '../runtime/version.js';

const helper = scriptProgram(nodeCommand, [], 'src/engines/postgres/serve.mjs');

/** With a folder in which to keep an empty database, which takes seconds to make. */
function caching(): Program | undefined {
  const program = helper();
  try {
    return program && { ...program, args: [...program.args, cacheFolder()] };
  } catch {
    return program;
  }
}

export const postgresEngine = runtimeEngine({
  name: 'postgres',
  description: 'PostgreSQL in memory, from PGlite',
  flags: 'inmspwxg',
  replaces: true,
  cStrings: true,
  programs: [caching],
  // regexp_instr came with it.
  refuseVersion: olderThan('15'),
  install: 'the npm package @electric-sql/pglite beside rxport',
  startupMs: 60_000,
});
