import { nodeCommand } from '#platform/programs';
import { runtimeEngine, scriptProgram } from '../runtime/engine.js';
import { olderThan } from '../runtime/version.js';

export const postgresEngine = runtimeEngine({
  name: 'postgres',
  description: 'PostgreSQL in memory, from PGlite',
  flags: 'inmspwxg',
  replaces: true,
  cStrings: true,
  programs: [scriptProgram(nodeCommand, [], 'src/engines/postgres/serve.mjs')],
  // regexp_instr came with it.
  refuseVersion: olderThan('15'),
  install: 'the npm package @electric-sql/pglite beside rxport',
  // It makes a database first.
  startupMs: 60_000,
});
