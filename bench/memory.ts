// Calls the built library on ever new patterns, and fails if the memory that it keeps goes on growing.
//   node --expose-gc --import tsx bench/memory.ts [CALLS]
import { setImmediate } from 'node:timers/promises';
import { packagePath } from '../src/platform/node/package-root.js';

const { check, match, translate }: typeof import('../src/index.js') = await import(packagePath('dist', 'index.js'));

const CALLS = Number(process.argv[2] ?? 100_000);
const CHECKPOINTS = 10;
/** Bounded caches and engines fill up and are dropped by turns, so the peaks of the two halves are compared. */
const MOST_GROWTH_MB = { heap: 4, rss: 48 };

const TARGETS = ['re2', 'rust', 'js', 'glibc', 'musl', 'oniguruma'] as const;
const SHAPES: ((word: string, letter: string) => string)[] = [
  (word) => `${word}\\d+`,
  (word) => `^(${word}|b)$`,
  (word, letter) => `[a-f${letter}]${word}`,
  (word) => `(?i)${word}`,
  (word) => `\\A${word}(?!x)`,
  (word, letter) => `${letter}?${word}\\h{2}`,
  (word) => `(?<n${word}>a)\\.`,
];

/** The counts of kinds, shapes and targets share no factor, so every combination comes up. */
function call(index: number): Promise<unknown> {
  const word = index.toString(36);
  const pattern = SHAPES[index % SHAPES.length](word, String.fromCodePoint(0x4e00 + (index % 20_000)));
  const to = TARGETS[index % TARGETS.length];
  if (index % 5 === 0) return check({ pattern, to: [to], compare: 'match' });
  if (index % 5 === 1) return translate({ pattern, to, compare: 'match' });
  return match({ pattern, subjects: [`a${word}12`], on: ['ruby', to] });
}

async function kept(): Promise<{ heap: number; rss: number }> {
  if (!globalThis.gc) throw new Error('run node with --expose-gc');
  // WebAssembly memory is released a turn after its instance is collected.
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await setImmediate();
  }
  const { heapUsed, rss } = process.memoryUsage();
  return { heap: heapUsed / 2 ** 20, rss: rss / 2 ** 20 };
}

const readings: Awaited<ReturnType<typeof kept>>[] = [];
for (let done = 0; readings.length < CHECKPOINTS; ) {
  while (done < (CALLS * (readings.length + 1)) / CHECKPOINTS) await call(done++);
  const reading = await kept();
  readings.push(reading);
  console.log(`${done} calls: heap ${reading.heap.toFixed(1)} MB, RSS ${reading.rss.toFixed(0)} MB`);
}
for (const kind of ['heap', 'rss'] as const) {
  const sizes = readings.map((reading) => reading[kind]);
  const growth = Math.max(...sizes.slice(CHECKPOINTS / 2)) - Math.max(...sizes.slice(0, CHECKPOINTS / 2));
  console.log(`${kind}: the second half peaks ${growth.toFixed(1)} MB above the first`);
  if (growth > MOST_GROWTH_MB[kind]) process.exitCode = 1;
}
