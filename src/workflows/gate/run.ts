// paths → files → entries → jobs on the engines → issues → baseline → one sorted result.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { UsageError } from '../../pattern/errors.js';
import type { Occurrence, WasSought } from './baseline/compare.js';
import { openBaseline, settleBaseline } from './baseline/index.js';
import { type Collection, collect } from './collect.js';
import { fileSettings, loadConfig } from './config.js';
import { type Fields, isFields, optional, text, texts, wholeNumber } from './fields.js';
import { checkEntries } from './jobs/index.js';
import { judge } from './judge.js';
import { isInside } from './paths.js';
import type { GateRequest, GateResult } from './result.js';
import { readEngineSettings } from './settings.js';
import { isInShard, parseShard, runDigest } from './shard.js';
import { assemble } from './summary.js';
import { EXCLUDED } from './walk.js';

export { mergeGateResults } from './merge.js';
export * from './result.js';

const MOST_WORKERS = 256;

/**
 * Checks every pattern under `request.paths`. A bad request, config or baseline rejects with a
 * `UsageError`; a bad file or row is listed in the result's `errors` while the rest is checked.
 */
export async function gate(request: GateRequest = {}): Promise<GateResult> {
  if (!isFields(request as unknown)) throw new UsageError('the request must be an object');
  const fields: Fields = { ...request };
  const cwd = resolve(optional(fields, 'cwd', text) ?? '.');
  for (const key of ['config', 'baseline']) {
    if (fields[key] !== undefined && fields[key] !== false) text(fields[key], key);
  }
  const settings = fileSettings(fields);
  const shard = request.shard === undefined ? undefined : parseShard(request.shard);
  const jobs = optional(fields, 'jobs', wholeNumber);
  if (jobs !== undefined && (jobs < 1 || jobs > MOST_WORKERS)) {
    throw new UsageError(`'jobs' must be from 1 to ${MOST_WORKERS}, not ${jobs}`);
  }
  const config = await loadConfig(request.config, cwd);
  const engines = { ...config.engines, ...readEngineSettings(fields) };
  const baseline = await openBaseline(request, config, cwd);
  const paths = [optional(fields, 'paths', texts), config.paths].find((list) => list?.length) ?? ['.'];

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
    if (!existsSync(file)) return true;
    if (routes.some((route) => route.text === pattern && resolve(cwd, route.file) === file)) return false;
    return roots.some((root) => isInside(root, file)) && !isUnderAny(passedOver, file);
  };
}

function isUnderAny(places: ReadonlySet<string>, path: string): boolean {
  return places.has(path) || (dirname(path) !== path && isUnderAny(places, dirname(path)));
}
