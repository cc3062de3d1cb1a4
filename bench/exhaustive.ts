// Holds each dialect's model against its engine: all patterns up to a size, then random larger ones.
//   npx tsx bench/exhaustive.ts [--dialects js,ruby] [--size 4] [--random 5000] [--seed 1] [--mode full]
// Real CRuby judges Ruby. With --mode all, split, offset or sticky it holds the proofs between the dialects instead.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { dialectNamed } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import { type Mode, startsAnywhere } from '../src/pattern/settings.js';
import { crubyOracle } from './support/cruby.js';
import { holdCalls, type Sample } from './support/hold-calls.js';
import { holdToEngine } from './support/hold-to-engine.js';
import { patternOfSize } from './support/random-patterns.js';
import { GRAMMARS, type Grammar, patternsUpTo, stringsUpTo, type TestedDialect } from './support/small-patterns.js';

const FAULTS_SHOWN = 25;
/** Other ways to run a dialect, which step in their own ways. */
const VARIANTS: Partial<Record<TestedDialect, Partial<Sample>[]>> = {
  js: [{ flags: 'u' }, { flags: 'y' }],
  pcre2: [{ from: 'php' }],
  musl: [{ locale: 'C' }],
};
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

const mode = values.mode as Mode;
const samples: Sample[] = [];

for (const name of values.dialects.split(',') as TestedDialect[]) {
  const own: Grammar = GRAMMARS[name];
  const hasSearchStart = startsAnywhere(mode) && dialectNamed(name).syntax.assertions.includes('\\G');
  const grammar = hasSearchStart ? { ...own, atoms: [...own.atoms, '\\G'] } : own;
  const dialect = dialectNamed(name);
  const larger = fc.oneof(...RANDOM_SIZES.map((size) => patternOfSize(grammar, size)));
  const random = fc.sample(larger, { seed: Number(values.seed), numRuns: Number(values.random) });
  const texts = [...patternsUpTo(grammar, Number(values.size)), ...random];
  const sources = new Set(texts.map((text) => dialect.vocabulary.respell?.(text) ?? text));
  const engine = name === 'ruby' ? crubyOracle : getEngine(dialect.engine);
  if (startsAnywhere(mode)) {
    for (const variant of [{ engine }, ...(VARIANTS[name] ?? [])])
      for (const pattern of sources) samples.push({ from: name, pattern, ...variant });
    continue;
  }
  const { known, comparisons, unanswered, faults } = await holdToEngine(dialect, engine, sources, inputs, mode);
  const levels = Object.entries(known).map(([level, count]) => `${level} ${count}`);
  console.log(
    `${name}: ${comparisons} comparisons, ${faults.length} faults, ${unanswered} unanswered; patterns known up to ${levels.join(', ')}`,
  );
  report(faults, comparisons);
}

if (startsAnywhere(mode)) {
  const texts = [
    ...new Set([
      ...stringsUpTo('ab\n', 3),
      ...stringsUpTo('aé😀', 4).filter((each) => [...each].length < 3),
      'abab',
      'aaba',
    ]),
  ];
  const { faults, ...counts } = await holdCalls(samples, texts, mode);
  console.log(`${mode}: ${samples.length} patterns, ${faults.length} faults; pairs: ${JSON.stringify(counts)}`);
  report(faults, counts.differing);
}

function report(faults: string[], comparisons: number): void {
  for (const fault of faults.sort((a, b) => a.length - b.length).slice(0, FAULTS_SHOWN)) console.log(`  ${fault}`);
  if (faults.length > 0 || comparisons === 0) process.exitCode = 1;
}
