// Holds the bundled Ruby engine against CRuby 3.4, on the patterns of a JSON Lines file or on generated ones.
// Run: npx tsx bench/ruby-engine.ts [FILE] [--seed N] [--runs N]
import { isDeepStrictEqual, parseArgs } from 'node:util';
import fc from 'fast-check';
import { charactersFor, resolveAlphabet } from '../src/compare/alphabet.js';
import { generateInputs } from '../src/compare/inputs.js';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import { rubyEngine } from '../src/engines/ruby/index.js';
import type { PatternText } from '../src/pattern/settings.js';
import { mangledArbitrary, patternArbitrary } from '../src/workflows/fuzz/patterns.js';
import { subjectsFor } from '../src/workflows/fuzz/subjects.js';
import { crubyOracle } from './support/cruby.js';
import { readPatternFile } from './support/pattern-file.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, runs: { type: 'string', default: '2000' } },
});
const seed = Number(values.seed);
const texts: PatternText[] = positionals[0]
  ? readPatternFile(positionals[0])
  : fc.sample(fc.oneof(patternArbitrary('ruby'), mangledArbitrary('ruby')), { seed, numRuns: Number(values.runs) });

function subjectsOf({ pattern, flags }: PatternText): string[] {
  const reading = tryRead(DIALECTS.ruby, pattern, flags);
  if (reading instanceof Error) return ['', 'a'];
  const matching = generateInputs(reading, charactersFor(resolveAlphabet(), [reading], []), 40, seed);
  return [...matching, ...subjectsFor(pattern, seed, 20).slice(-40)];
}

const counts = { agree: 0, bothReject: 0, unknown: 0, wrong: 0 };
for (const text of texts) {
  const subjects = subjectsOf(text);
  const [theirs, ours] = await Promise.all([crubyOracle, rubyEngine].map((engine) => engine.runAll(text, subjects)));
  const gap = [ours, theirs].find((run) => run.status === 'unknown');
  let outcome: keyof typeof counts = 'wrong';
  if (gap) outcome = 'unknown';
  else if (ours.status === 'rejected' && theirs.status === 'rejected') outcome = 'bothReject';
  else if (isDeepStrictEqual(ours, theirs)) outcome = 'agree';
  counts[outcome]++;
  if (gap) console.log('unknown', JSON.stringify(text), gap.reason);
  if (outcome !== 'wrong') continue;
  const parts = (i: number) =>
    ours.status === 'ok' && theirs.status === 'ok' && !isDeepStrictEqual(ours.answers[i], theirs.answers[i]);
  console.log(
    'WRONG',
    JSON.stringify({ ...text, subject: subjects.find((_, i) => parts(i)) }),
    ours.status,
    theirs.status,
  );
}
console.log(counts);
process.exitCode = counts.wrong > 0 ? 1 : 0;
