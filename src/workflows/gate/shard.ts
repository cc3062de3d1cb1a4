// A pattern's shard follows from its text alone. Equal patterns thus meet in one shard, where they
// are checked once and where their baseline entries can be found.
import { UsageError } from '../../pattern/errors.js';
import type { Entry } from './collect.js';
import { digest } from './digest.js';
import type { Shard } from './result.js';
import { byPlace } from './summary.js';

export type ShardNumber = Pick<Shard, 'index' | 'count'>;

export function parseShard(text: string): ShardNumber {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(String(text).trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`a shard is i/n with i from 1 to n, such as 2/4, not '${text}'`);
}

export function isInShard(pattern: string, shard: ShardNumber | undefined): boolean {
  return !shard || Number.parseInt(digest(pattern), 16) % shard.count === shard.index - 1;
}

/** Leaves file names out, as the jobs of a CI matrix may check out into different folders. */
export function runDigest(entries: readonly Entry[]): string {
  const asked = entries
    .toSorted(byPlace)
    .map((entry) => [
      entry.line,
      entry.pattern,
      entry.flags,
      entry.from,
      entry.to,
      entry.compare,
      entry.alphabet,
      entry.mode,
    ]);
  return digest(JSON.stringify(asked));
}
