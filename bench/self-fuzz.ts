// Turns the fuzzer on rxport itself: every verdict, witness and translation for generated and mangled patterns is
// tried on the real engines, with CRuby judging Ruby.
// Run: npx tsx bench/self-fuzz.ts [--seed N] [--pairs N] [--seconds N] [--from D,D] [--to D,D] [--modes M,M]
//   [--corpus FILE]
import { parseArgs } from 'node:util';
import { DIALECT_NAMES, dialectNamed } from '../src/dialects/registry.js';
import type { Mode } from '../src/pattern/settings.js';
import { visible } from '../src/pattern/visible.js';
import { type Found, selfFuzz } from './self-fuzz/run.js';
import { readPatternFile } from './support/pattern-file.js';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    pairs: { type: 'string', default: '2000' },
    seconds: { type: 'string', default: 'Infinity' },
    from: { type: 'string', default: DIALECT_NAMES.join() },
    to: { type: 'string', default: DIALECT_NAMES.join() },
    modes: { type: 'string' },
    corpus: { type: 'string' },
  },
});
const dialects = (list: string) => list.split(',').map((name) => dialectNamed(name).name);

function describe({
  request: { pattern, flags, from, compare, alphabet, mode },
  to,
  detail,
}: Omit<Found, 'kind'>): string {
  return visible(`${from} -> ${to ?? 'any'} /${pattern}/${flags} (${compare}, ${alphabet}, ${mode}): ${detail}`);
}

const started = performance.now();
const seconds = (): number => (performance.now() - started) / 1000;
const { claims, failures, examples } = await selfFuzz({
  seed: Number(values.seed),
  pairs: Number(values.pairs),
  from: dialects(values.from),
  to: dialects(values.to),
  modes: values.modes?.split(',') as Mode[] | undefined,
  corpus: values.corpus === undefined ? undefined : readPatternFile(values.corpus),
  isOver: () => seconds() > Number(values.seconds),
  onSlow: (request, to, spent) =>
    console.error(`(slow) ${describe({ request, to, detail: `${Math.round(spent)} s` })}`),
  onFailure: (found) => console.error(`${found.kind}: ${describe(found)}`),
});

for (const kind of new Set(examples.map((found) => found.kind))) {
  console.log(kind);
  for (const line of new Set(examples.filter((found) => found.kind === kind).map(describe))) console.log(`  ${line}`);
}
console.log({ seed: Number(values.seed), seconds: Math.round(seconds()), claims, failures });
process.exitCode = examples.length > 0 ? 1 : 0;
