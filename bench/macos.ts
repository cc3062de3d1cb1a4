// Holds the model of macOS against recorded answers of Apple's regex code.
//
//   npx tsx bench/macos.ts FILE.jsonl
//
// A row is {syntax, pattern, flags?} with `rejected`, or with `subjects` and `spans`. docs/measurements.md has more.
import { readFileSync } from 'node:fs';
import { holdToRecord } from './support/macos-answers.js';

const [file] = process.argv.slice(2);
if (!file) throw new Error('usage: bench/macos.ts FILE.jsonl');
const rows = readFileSync(file, 'utf8').trim().split('\n');
const counts = { right: 0, open: 0, wrong: 0 };
for (const row of rows) {
  const result = await holdToRecord(JSON.parse(row));
  counts[result]++;
  if (result === 'wrong') console.log(`wrong: ${row}`);
}
const share = ((100 * counts.right) / rows.length).toFixed(1);
console.log(`${rows.length} patterns: ${share}% answered whole, ${counts.open} not, ${counts.wrong} wrong`);
process.exitCode = counts.wrong > 0 ? 1 : 0;
