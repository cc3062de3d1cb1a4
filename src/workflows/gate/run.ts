// paths → files → entries → jobs on the engines → issues → fixes → baseline → one sorted result.

import type { UsageError } from '../../pattern/errors.js';
import { append } from '../../pattern/maps.js';
import { exists, realPath } from '../../platform/node/file-tree.js';
import { dirname, isInside, relativePath, resolve } from '../../platform/node/paths.js';
import type { Notice } from '../../sources/entry.js';
import { countKinds } from '../../sources/kinds.js';
import { Lines } from '../../sources/lines.js';
import type { Source } from '../../sources/read-file.js';
import { CACHE_FOLDER, foldersUpToRepository } from '../../sources/walk.js';
import { addTranslations, translatesAtOnce } from './answers.js';
import type { Occurrence, WasSought } from './baseline/compare.js';
import { type Baseline, followFixes, openBaseline, settleBaseline } from './baseline/index.js';
import { Cache } from './cache.js';
import { type Collection, collect, type Entry } from './collect.js';
import { type Config, loadConfig } from './config.js';
import { type Plan, planFixes } from './fix/plan.js';
import { describeFixes, writeFixes } from './fix/write.js';
import { checkEntries, type RunOptions } from './jobs/index.js';
import { checkInEachMode } from './jobs/modes.js';
import { judge, warningsOn } from './judge.js';
import { type Asked, type GateRequest, readRequest } from './request.js';
import type { Fixes, GatePattern, GateResult } from './result.js';
import { isInShard, runDigest } from './shards.js';
import { assemble } from './summary.js';

export type { GateRequest } from './request.js';
export type * from './result.js';
export { mergeGateResults } from './shards.js';

/**
 * Checks every pattern under `request.paths`. A bad request, config or baseline rejects with a
 * `UsageError`; a bad file or row is listed in the result's `errors` while the rest is checked.
 */
export async function gate(request: GateRequest = {}): Promise<GateResult> {
  const asked = readRequest(request);
  const config = await loadConfig(asked.config, asked.cwd);
  return runGate(asked, config, await Cache.open(asked.cache ? config.folder : undefined, asked.fix || asked.dryRun));
}

export async function runGate(asked: Asked, config: Config, cache: Cache): Promise<GateResult> {
  const { cwd, shard, dryRun = false } = asked;
  const baseline = await openBaseline(asked, config);
  const paths = [asked.paths, config.paths].find((list) => list?.length) ?? ['.'];
  const examineAll = () => examine(paths, asked, config, cache, baseline);
  let examined = await examineAll();
  const unwritten: Notice[] = [];
  let fixes: Fixes | undefined;
  asked.signal?.throwIfAborted();
  if (asked.fix || dryRun) {
    const plans = dryRun ? examined.plans : writeFixes(examined.plans, unwritten);
    fixes = describeFixes(plans, dryRun);
    if (!dryRun && plans.length > 0) {
      const before = examined;
      examined = await examineAll();
      if (baseline) followFixes(baseline, before, examined);
    }
  }
  const { collection, found, untranslated, wasSought } = examined;
  const { sources, skipped, errors, warnings, unread, nextEdition } = collection;
  const isOurs: WasSought = (entry) => isInShard(entry.pattern, shard) && wasSought(entry);
  const settled = baseline ? settleBaseline(baseline, found, isOurs, cwd) : { stale: [] };
  await addTranslations(asked, untranslated, (entries) => checkEntries(entries, cache, runOptions(asked, config)));
  await cache.save().catch(({ code, message }: UsageError) => warnings.push({ file: CACHE_FOLDER, code, message }));
  const folder = relativePath(foldersUpToRepository(cwd).at(-1) as string, cwd);
  return assemble(sources.length, {
    ...(folder && { folder }),
    ...(shard && { shard: { ...shard, digest: runDigest(collection.entries) } }),
    ...(fixes && { fixes }),
    ...settled,
    patterns: found.map(({ row }) => row),
    skipped,
    errors: [...errors, ...unwritten],
    warnings,
    unread,
    ...(collection.more.length > 0 && { more: countKinds(collection.more) }),
    ...(nextEdition.patterns + nextEdition.calls > 0 && { nextEdition }),
  });
}

interface Examined {
  collection: Collection;
  wasSought: WasSought;
  found: Occurrence[];
  untranslated: (Occurrence & { entry: Entry })[];
  plans: Plan[];
}

function runOptions({ engines, jobs, onProgress, alternatives }: Asked, config: Config): RunOptions {
  return { ...config.engines, ...engines, jobs, onProgress, alternatives };
}

/** Reads and checks the files as they are now, and writes nothing. */
async function examine(
  paths: string[],
  asked: Asked,
  config: Config,
  cache: Cache,
  baseline?: Baseline,
): Promise<Examined> {
  const { cwd, settings, shard } = asked;
  const allowEmpty = asked.allowEmpty ?? config.allowEmpty;
  const collection = await collect(paths, {
    cwd,
    config,
    settings,
    ownFiles: [config.file, baseline?.path],
    allowEmpty,
    willEdit: asked.fix || asked.dryRun,
  });
  const wasSought = soughtTest(paths, collection, cwd);
  // Copies, since a check may move an entry on to its next mode, and all shards must digest the same entries.
  const entries = collection.entries.filter(({ pattern }) => isInShard(pattern, shard)).map((entry) => ({ ...entry }));
  const translates = translatesAtOnce(asked, baseline);
  const outcomes = await checkInEachMode(entries, (some) =>
    checkEntries(some, cache, runOptions(asked, config), translates),
  );

  const found: Examined['untranslated'] = [];
  const failing = new Map<Source, GatePattern[]>();
  for (const [index, entry] of entries.entries()) {
    const { file, line, column, id, pattern, context, source } = entry;
    const outcome = outcomes[index];
    if ('error' in outcome) {
      collection.errors.push({ file, line, column, ...(id && { id }), ...outcome.error, pattern });
      continue;
    }
    const row = judge(entry, outcome);
    if (entry.route) {
      const { judgeRouting } = await import('./routing.js');
      collection.warnings.push(...(await judgeRouting(row, entry, runOptions(asked, config))));
    }
    found.push({ row, file: resolve(cwd, file), context, entry });
    collection.warnings.push(...warningsOn(row, entry.accept));
    if (row.issues.length > 0) append(failing, source, row);
  }
  const plans: Plan[] = [];
  // A link that was met in a folder may lead to someone else's file.
  const roots = ['.', ...paths].map((path) => realPath(resolve(cwd, path)));
  const isOurs = (path: string) => roots.some((root) => isInside(root, realPath(path)));
  for (const [source, rows] of failing) {
    const lines = new Lines(source.text);
    for (const row of rows) {
      const { endLine, endColumn } = lines.regionOf(lines.spanOf(row));
      Object.assign(row, { endLine, endColumn, lineHash: lines.hashOf(row.line) });
    }
    const plan = isOurs(source.input.path) && (await planFixes(source, lines, rows, collection.uses));
    if (plan) plans.push(plan);
  }
  return { collection, wasSought, found, untranslated: found.filter(({ entry }) => !translates(entry)), plans };
}

/**
 * A run speaks for the files under its paths that it read whole, and for those that are gone or that the config
 * excludes. It says nothing about a route that none of its targets reads.
 */
function soughtTest(paths: readonly string[], { errors, passedOver, skipped }: Collection, cwd: string): WasSought {
  const roots = paths.map((path) => resolve(cwd, path));
  const placesOf = (items: { file: string }[]) => new Set(items.map(({ file }) => resolve(cwd, file)));
  const broken = placesOf(errors.filter(({ code }) => code !== 'no-patterns'));
  const unread = placesOf(passedOver);
  const routes = skipped.filter(({ code }) => code === 'no-reader');
  return ({ file, pattern }) => {
    if (isUnderAny(broken, file)) return false;
    if (!exists(file)) return true;
    if (routes.some((route) => route.text === pattern && resolve(cwd, route.file) === file)) return false;
    return roots.some((root) => isInside(root, file)) && !isUnderAny(unread, file);
  };
}

function isUnderAny(places: ReadonlySet<string>, path: string): boolean {
  return places.has(path) || (dirname(path) !== path && isUnderAny(places, dirname(path)));
}
