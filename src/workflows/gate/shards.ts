// A pattern's shard follows from its text alone. Equal patterns thus meet in one shard, where they
// are checked once and where their baseline entries can be found.
import { UsageError } from '../../pattern/errors.js';
import { distinctBy } from '../../pattern/maps.js';
import { digest } from '../../platform/node/digest.js';
import { readTextFile } from '../../platform/node/read-text.js';
import type { Notice } from '../../sources/entry.js';
import { checkVersion, isFields, parseJson, within } from '../../sources/fields.js';
import type { Entry } from './collect.js';
import { type GateResult, type ShardNumber, STATUSES } from './result.js';
import { ALL_SKIPPED, assemble, byPlace } from './summary.js';

/** A report is many times the size of its corpus. This is near the longest string that Node can hold. */
const REPORT_BYTES = 500 * 2 ** 20;
const LISTS = ['patterns', 'skipped', 'errors', 'warnings', 'stale', 'unread'] as const;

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
      entry.locale,
    ]);
  return digest(JSON.stringify(asked));
}

/** The result of the whole run, from the results of all of its shards. */
export function mergeGateResults(results: readonly GateResult[]): GateResult {
  if (!Array.isArray(results) || !results.every(isResult)) {
    throw new UsageError('cannot merge: the results must be a list of what gate() returns', 'bad-report');
  }
  checkComplete(results);
  // Every shard reads every file, and so repeats what is said about them.
  const distinct = (notices: Notice[]): Notice[] => distinctBy(notices, (notice) => JSON.stringify(notice));
  const { version, summary, shard, fixes, baselineUpdate, ...common } = results[0];
  return assemble(summary.files, {
    ...common,
    patterns: results.flatMap((result) => result.patterns),
    errors: distinct(results.flatMap((result) => result.errors)),
    warnings: distinct(results.flatMap((result) => result.warnings)).filter(({ code }) => code !== ALL_SKIPPED),
    stale: results.flatMap((result) => result.stale),
  });
}

export async function readGateResult(path: string): Promise<GateResult> {
  const text = await readTextFile(path, REPORT_BYTES);
  return within(path, () => {
    const result = parseJson(text);
    if (isFields(result)) checkVersion(result, 'report');
    if (!isResult(result)) throw new UsageError("this is not a report of 'rxport gate --format json'", 'bad-report');
    return result;
  });
}

function isResult(value: unknown): value is GateResult {
  const isList = (list: unknown) => Array.isArray(list) && list.every(isFields);
  if (!isFields(value) || !isFields(value.summary) || !LISTS.every((key) => isList(value[key]))) return false;
  return (value as unknown as GateResult).patterns.every(
    (row) =>
      [row.file, row.pattern, row.flags].every((text) => typeof text === 'string') &&
      STATUSES.includes(row.status) &&
      isList(row.issues) &&
      isList(row.results) &&
      row.results.every((result) => isList(result.findings)),
  );
}

// A merge that lacks a shard would pass for patterns that nobody checked.
function checkComplete(results: readonly GateResult[]): void {
  const refusal = (fault: string) => new UsageError(`cannot merge: ${fault}`, 'bad-shards');
  if (results.length === 0) throw refusal('name the JSON report of each shard');
  const shards = results.map(({ shard }) => shard ?? { index: 1, count: 1, digest: '' });
  const [{ count, digest }] = shards;
  if (results.length > 1 && results.some(({ shard }) => !shard)) throw refusal('a report was made without --shard');
  if (shards.some((shard) => shard.count !== count || shard.digest !== digest)) {
    throw refusal('the reports come from different patterns, settings or numbers of shards');
  }
  for (let index = 1; index <= count; index++) {
    const times = shards.filter((shard) => shard.index === index).length;
    if (times !== 1) throw refusal(`shard ${index}/${count} is ${times === 0 ? 'missing' : 'given twice'}`);
  }
}
