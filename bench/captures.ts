// Generated Oniguruma patterns with groups in loops, lookbehinds and calls: their JavaScript translations and functions
// against Oniguruma, on every short text.
//   npx tsx bench/captures.ts [--seed 1] [--count 100] [--shapes loops,lookbehinds,references,calls,recursion]
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import { CAPTURING_PATTERNS, holdToOniguruma } from './support/capturing-patterns.js';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '100' },
    shapes: { type: 'string', default: Object.keys(CAPTURING_PATTERNS).join() },
  },
});

for (const [shape, patterns] of Object.entries(CAPTURING_PATTERNS)) {
  if (!values.shapes.split(',').includes(shape)) continue;
  const counts = { patterns: 0, translations: 0, functions: 0, wrong: 0 };
  for (const pattern of new Set(fc.sample(patterns, { numRuns: Number(values.count), seed: Number(values.seed) }))) {
    if (tryRead(DIALECTS.oniguruma, pattern) instanceof Error) continue;
    const { translated, find, wrong } = await holdToOniguruma(pattern);
    counts.patterns++;
    counts.translations += Number(translated.ok);
    counts.functions += Number(Boolean(find));
    if (wrong.length > 0) console.log(`WRONG ${++counts.wrong}: ${pattern} on ${JSON.stringify(wrong[0]).slice(-200)}`);
  }
  console.log(shape, counts);
  if (counts.wrong > 0) process.exitCode = 1;
}
