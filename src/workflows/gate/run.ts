// paths → files → entries → jobs on the engines → issues → baseline → one sorted result.
import { exists } from '../../platform/node/file-tree.js';
import { dirname, isInside, resolve } from '../../platform/node/paths.js';
import type { Occurrence, WasSought } from './baseline/compare.js';
import { openBaseline, settleBaseline } from './baseline/index.js';
import { type Collection, collect } from './collect.js';
import { loadConfig } from './config.js';
import { checkEntries } from './jobs/index.js';
import { judge } from './judge.js';
import type { GateRequest } from './request.js';
import { readRequest } from './request.js';
import type { GateResult } from './result.js';
import { isInShard, runDigest } from './shards.js';
import { assemble } from './summary.js';
import { EXCLUDED } from './walk.js';

export type { GateRequest } from './request.js';
export type * from './result.js';
export { mergeGateResults } from './shards.js';

/**
 * Checks every pattern under `request.paths`. A bad request, config or baseline rejects with a
 * `UsageError`; a bad file or row is listed in the result's `errors` while the rest is checked.
 */
export async function gate(request: GateRequest = {}): Promise<GateResult> {
  const asked = readRequest(request);
  const { cwd, settings, shard, jobs } = asked;
  const config = await loadConfig(asked.config, cwd);
  const engines = { ...config.engines, ...asked.engines };
  const baseline = await openBaseline(asked, config);
  const paths = [asked.paths, config.paths].find((list) => list?.length) ?? ['.'];

  const ownFiles = [config.file, baseline?.path];
  const collection = await collect(paths, { cwd, config, settings, ownFiles, allowEmpty: request.allowEmpty });
  const { files, skipped, errors, warnings, unread } = collection;
  const wasSought = soughtTest(paths, collection, cwd);
  const entries = collection.entries.filter(({ pattern }) => isInShard(pattern, shard));
  const outcomes = await checkEntries(entries, { ...engines, jobs, onProgress: request.onProgress });

  const found: Occurrence[] = [];
  for (const [index, entry] of entries.entries()) {
    const { file, line, column, pattern, context } = entry;
    const outcome = outcomes[index];
    if ('error' in outcome) errors.push({ file, line, column, ...outcome.error, pattern });
    else found.push({ row: judge(entry, outcome), file: resolve(cwd, file), context });
  }
  const isOurs: WasSought = (entry) => isInShard(entry.pattern, shard) && wasSought(entry);
  return assemble(files, {
    ...(shard && { shard: { ...shard, digest: runDigest(collection.entries) } }),
    ...(baseline ? settleBaseline(baseline, found, isOurs, cwd) : { stale: [] }),
    patterns: found.map(({ row }) => row),
    skipped,
    errors,
    warnings,
    unread,
  });
}

/**
 * A run speaks for the files under its paths that it read whole, and for those that are gone or that the config
 * excludes. It says nothing about a route that none of its targets reads.
 */
function soughtTest(paths: readonly string[], { errors, unread, skipped }: Collection, cwd: string): WasSought {
  const roots = paths.map((path) => resolve(cwd, path));
  const placesOf = (items: { file: string }[]) => new Set(items.map(({ file }) => resolve(cwd, file)));
  const broken = placesOf(errors.filter(({ code }) => code !== 'no-patterns'));
  const passedOver = placesOf(unread.filter(({ reason }) => reason !== EXCLUDED));
  const routes = skipped.filter(({ code }) => code === 'no-reader');
  return ({ file, pattern }) => {
    if (isUnderAny(broken, file)) return false;
    if (!exists(file)) return true;
    if (routes.some((route) => route.text === pattern && resolve(cwd, route.file) === file)) return false;
    return roots.some((root) => isInside(root, file)) && !isUnderAny(passedOver, file);
  };
}

function isUnderAny(places: ReadonlySet<string>, path: string): boolean {
  return places.has(path) || (dirname(path) !== path && isUnderAny(places, dirname(path)));
}
