// Speed as ratios, the two sides of each measured in this one run. docs/measurements.md explains each row.
//
//   npm run bench -- [FILE] [--only PART,…] [--every N] [--release FOLDER]
//
// FILE holds Ruby patterns as JSON Lines. The default is the shared ruby-stdlib.jsonl, or else our own corpus.
// The parts are green, json, password, translate and cold; grep, cache, engines and scale run only when named.
// --every takes every Nth pattern. --release names a built checkout of the last release, which is else built once.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { packagePath } from '../src/platform/node/package-root.js';
import { gateFromCache } from './speed/cache.js';
import { coldCheck, passwordCheck } from './speed/check.js';
import { gateAgainstEngines, gateAgainstGrep, gateAsJson, gateAtScale, greenGate } from './speed/gate.js';
import { releasedCommand } from './speed/release.js';
import { translateAgainstOnigurumaToEs } from './speed/translate.js';
import { type Row, readOwnCorpus, readPatternFile } from './support/pattern-file.js';

type Part = (rows: Row[], release: () => string) => string[] | Promise<string[]>;

const USUAL = {
  green: greenGate,
  json: gateAsJson,
  password: passwordCheck,
  translate: translateAgainstOnigurumaToEs,
  cold: coldCheck,
};
const PARTS: Record<string, Part> = {
  ...USUAL,
  grep: gateAgainstGrep,
  cache: gateFromCache,
  engines: gateAgainstEngines,
  scale: gateAtScale,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: Object.keys(USUAL).join() },
    every: { type: 'string', default: '1' },
    release: { type: 'string' },
  },
});
const parts = values.only.split(',');
const unknown = parts.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`there is no part '${unknown}'; the parts are ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}

const file = positionals[0] ?? [packagePath('../shared/data/ruby-stdlib.jsonl')].find(existsSync);
const all = (file ? readPatternFile(file) : readOwnCorpus()).filter(({ from }) => from === 'ruby');
const rows = all.filter((_, index) => index % Number(values.every) === 0);
const release = (): string => releasedCommand(values.release);
console.log(
  `${rows.length} patterns of ${file ?? 'corpus/'}; Node ${process.version}, ${availableParallelism()} cores`,
);
for (const name of parts) for (const line of await PARTS[name](rows, release)) console.log(`${name}: ${line}`);
