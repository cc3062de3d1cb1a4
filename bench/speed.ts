// Speed as ratios, the two sides of each measured in this one run. docs/measurements.md explains each row.
//
//   npm run bench -- [FILE] [--only gate,release,cache,cold,engines,scale,translate]
//
// FILE holds Ruby patterns as JSON Lines. The default is the shared ruby-stdlib.jsonl, or else our own corpus.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { packagePath } from '../src/platform/node/package-root.js';
import { gateFromCache } from './speed/cache.js';
import { coldCheck } from './speed/cold.js';
import { gateAgainstEngines, gateAgainstFirstRelease, gateAgainstGrep, gateAtScale } from './speed/gate.js';
import { translateAgainstOnigurumaToEs } from './speed/translate.js';
import { readOwnCorpus, readPatternFile } from './support/pattern-file.js';

const PARTS = {
  cold: coldCheck,
  gate: gateAgainstGrep,
  release: gateAgainstFirstRelease,
  cache: gateFromCache,
  engines: gateAgainstEngines,
  scale: gateAtScale,
  translate: translateAgainstOnigurumaToEs,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: Object.keys(PARTS).join() } },
});
const parts = values.only.split(',');
const unknown = parts.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`there is no part '${unknown}'; the parts are ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}

const file = positionals[0] ?? [packagePath('../shared/data/ruby-stdlib.jsonl')].find(existsSync);
const rows = (file ? readPatternFile(file) : readOwnCorpus()).filter(({ from }) => from === 'ruby');
console.log(
  `${rows.length} patterns of ${file ?? 'corpus/'}; Node ${process.version}, ${availableParallelism()} cores`,
);
for (const name of parts) for (const line of await PARTS[name](rows)) console.log(`${name}: ${line}`);
