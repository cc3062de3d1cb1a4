// Holds each dialect's model against its engine: all patterns up to a size, then random larger ones.
//   npx tsx bench/exhaustive.ts [--dialects js,ruby] [--size 4] [--random 5000] [--seed 1] [--mode full]
// Real CRuby judges Ruby.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { dialectNamed } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import type { Mode } from '../src/pattern/settings.js';
import { crubyOracle } from './support/cruby.js';
import { holdToEngine } from './support/hold-to-engine.js';
import { patternOfSize } from './support/random-patterns.js';
import { GRAMMARS, patternsUpTo, stringsUpTo, type TestedDialect } from './support/small-patterns.js';

const FAULTS_SHOWN = 25;
const RANDOM_SIZES = [5, 6, 7, 8, 10];

const { values } = parseArgs({
  options: {
    dialects: { type: 'string', default: Object.keys(GRAMMARS).join() },
    size: { type: 'string', default: '4' },
    random: { type: 'string', default: '5000' },
    seed: { type: 'string', default: '1' },
    mode: { type: 'string', default: 'search' },
  },
});
const inputs = [...new Set([...stringsUpTo('ab\n', 3), ...stringsUpTo('ab', 4)])];

for (const name of values.dialects.split(',') as TestedDialect[]) {
  const dialect = dialectNamed(name);
  const larger = fc.oneof(...RANDOM_SIZES.map((size) => patternOfSize(GRAMMARS[name], size)));
  const random = fc.sample(larger, { seed: Number(values.seed), numRuns: Number(values.random) });
  const texts = [...patternsUpTo(GRAMMARS[name], Number(values.size)), ...random];
  const sources = new Set(texts.map((text) => dialect.vocabulary.respell?.(text) ?? text));
  const engine = name === 'ruby' ? crubyOracle : getEngine(dialect.engine);
  const { known, comparisons, unanswered, faults } = await holdToEngine(
    dialect,
    engine,
    sources,
    inputs,
    values.mode as Mode,
  );
  const levels = Object.entries(known).map(([level, count]) => `${level} ${count}`);
  console.log(
    `${name}: ${comparisons} comparisons, ${faults.length} faults, ${unanswered} unanswered; patterns known up to ${levels.join(', ')}`,
  );
  for (const fault of faults.sort((a, b) => a.length - b.length).slice(0, FAULTS_SHOWN)) console.log(`  ${fault}`);
  if (faults.length > 0 || comparisons === 0) process.exitCode = 1;
}
