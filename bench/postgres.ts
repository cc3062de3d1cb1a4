// Holds the model of PostgreSQL against PGlite where the automata do not reach: which texts are valid, and what
// patterns with backreferences, lazy repeats and options match.
//   npx tsx bench/postgres.ts [--runs 5000] [--seed 1]
import { parseArgs } from 'node:util';
import { holdPostgres } from './support/hold-postgres.js';

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '5000' }, seed: { type: 'string', default: '1' } },
});
const { faults, ...counts } = await holdPostgres(Number(values.seed), Number(values.runs));
for (const fault of faults.sort((a, b) => a.length - b.length).slice(0, 25)) console.log(fault);
console.log({ ...counts, faults: faults.length });
process.exitCode = faults.length > 0 ? 1 : 0;
