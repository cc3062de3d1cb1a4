// How many questions about real patterns are decided, and at what cost beside reading the two patterns.
//   npx tsx bench/decide.ts FILE.jsonl|FILE.yaml --from ruby --to rust [--compare match] [--alphabet printable] [--list]
// Each pattern is read in both dialects. With --reshaped it is instead compared with itself plus a tail
// that changes nothing but defeats every shortcut for equal terms, so that the answer must be "same".
import { parseArgs } from 'node:util';
import { decide } from '../src/compare/automata/index.js';
import { carryFlags } from '../src/dialects/flags.js';
import { tryRead } from '../src/dialects/read.js';
import { dialectNamed } from '../src/dialects/registry.js';
import { ANY, ahead, alternation, sequence, TEXT_END } from '../src/pattern/build.js';
import { CharSet } from '../src/pattern/char-set.js';
import type { Compare } from '../src/pattern/settings.js';
import { commonlyAssigned } from '../src/pattern/unicode/properties.js';
import { readPatternFile } from './support/pattern-file.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    from: { type: 'string', default: 'ruby' },
    to: { type: 'string', default: 'rust' },
    compare: { type: 'string', default: 'captures' },
    alphabet: { type: 'string', default: 'unicode' },
    reshaped: { type: 'boolean', default: false },
    list: { type: 'boolean', default: false },
  },
});

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const [from, to] = [values.from, values.to].map(dialectNamed);
const alphabet = values.alphabet === 'printable' ? CharSet.range(0x20, 0x7e) : commonlyAssigned();
const ALWAYS = ahead(alternation([ANY, TEXT_END]));
const counts = new Map<string, number>();
const times: number[] = [];
let readingTime = 0;

for (const { pattern, flags } of readPatternFile(positionals[0])) {
  const beforeReading = processorMs();
  const a = tryRead(from, pattern, flags);
  if (a instanceof Error) continue;
  const b = values.reshaped
    ? { ...a, root: sequence([a.root, ALWAYS]) }
    : tryRead(to, pattern, carryFlags(flags, from, to));
  if (b instanceof Error) continue;
  const groups = Array.from({ length: a.groupCount }, (_, index) => index + 1);
  const beforeDeciding = processorMs();
  const decision = decide(a, b, { alphabet, mode: 'search', compare: values.compare as Compare, groups });
  const time = processorMs() - beforeDeciding;
  times.push(time);
  readingTime += beforeDeciding - beforeReading;
  const outcome = decision.kind === 'undecided' ? `undecided (${decision.cause})` : decision.kind;
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  if (values.list && (decision.kind === 'undecided' || time > 100)) {
    console.log(`${time.toFixed(0)} ms, ${outcome}: ${JSON.stringify(pattern.slice(0, 160))}`);
  }
}

times.sort((x, y) => x - y);
const total = times.reduce((sum, time) => sum + time, 0);
const at = (share: number): string => times[Math.floor((times.length - 1) * share)].toFixed(2);
console.log([...counts].map(([outcome, count]) => `${count} ${outcome}`).join(', '));
console.log(
  `ms: median ${at(0.5)}, 90% ${at(0.9)}, 99% ${at(0.99)}, worst ${at(1)}, mean ${(total / times.length).toFixed(2)}`,
);
console.log(`deciding takes ${(total / readingTime).toFixed(1)} times as long as reading`);
