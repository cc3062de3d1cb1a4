// Asks CRuby for its character properties and case folds, for the bundled Ruby engine. The engine has tables of
// its own so that a mistake in the translator's cannot hide on both sides of a comparison.
// Run: npx tsx scripts/generate-ruby-engine-tables.ts
import { writeFileSync } from 'node:fs';
import type { CharSet } from '../src/pattern/char-set.js';
import { encodeSet } from '../src/pattern/unicode/encoding.js';
import { PROPERTY_TABLES } from '../src/pattern/unicode/properties.generated.js';
import { unicodeProperty } from '../src/pattern/unicode/properties.js';
import { namePool } from './unicode/candidates.js';
import { type Oracle, onigurumaOracle, Probe, rubyOracle, startRuby } from './unicode/oracles.js';

const probe = Probe.around(Object.keys(PROPERTY_TABLES).map((key) => unicodeProperty(key).set));
const evaluate = await startRuby();
const askWasmRuby = rubyOracle(probe, evaluate);
/** The WebAssembly build is 3.4.1, and later releases have put the join controls among the word characters. */
const askRuby: Oracle = (name) => askWasmRuby(/^\\p\{word\}$/i.test(name) ? `[${name}\\p{Join_Control}]` : name);
const askOniguruma = await onigurumaOracle(probe);

const namesBySet = new Map<string, string[]>();
for (const name of namePool('@ruby/3.4-wasm-wasi/dist/ruby.wasm')) {
  const set = askRuby(`\\p{${name}}`);
  if (set) namesBySet.set(encodeSet(set), [...(namesBySet.get(encodeSet(set)) ?? []), name]);
}
const folds = evaluate<number[][]>(
  `$probe.chars.filter_map { |c| (c + c.downcase(:fold)).codepoints if c.downcase(:fold) != c }`,
);
const wordDrift = (askRuby('\\p{Word}') as CharSet).minus(askOniguruma('[\\p{Word}]') as CharSet);

const HEADER = '// Made by scripts/generate-ruby-engine-tables.ts. Do not edit.\n';
const rows = [...namesBySet].map(([set, names]) => `|${names.join('|')}|:${set}\n`).join('');
writeFileSync(
  'src/engines/ruby/tables.generated.ts',
  `${HEADER}
/** A line for each property: its names between bars, a colon, and its encoded set. */
export const PROPERTIES: string = \`\n${rows}\`;

/** Each character that folds, then what it folds to, in base 36. */
export const FOLDS: string = '${folds.map((row) => row.map((point) => point.toString(36)).join(' ')).join()}';

/** Word characters to Ruby that are none to Oniguruma. */
export const WORD_DRIFT: string = '${encodeSet(wordDrift)}';
`,
);
