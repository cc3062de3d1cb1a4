import { UsageError } from '../../../pattern/errors.js';
import { groupedBy } from '../../../pattern/maps.js';
import { exists } from '../../../platform/node/file-tree.js';
import { join, relativePath, resolve } from '../../../platform/node/paths.js';
import { present } from '../../../sources/fields.js';
import type { Source } from '../../../sources/read-file.js';
import type { Config } from '../config.js';
import type { Asked } from '../request.js';
import type { GateResult } from '../result.js';
import {
  applyBaseline,
  failuresOf,
  inSameEncoding,
  type Occurrence,
  updatedBaseline,
  type WasSought,
} from './compare.js';
import { type BaselineEntry, DEFAULT_BASELINE, readBaseline, writeBaseline } from './file.js';

export interface Baseline {
  path: string;
  entries: BaselineEntry[];
  update: boolean;
}

/** Called before any pattern is checked, so that a bad baseline does not cost a whole run. */
export async function openBaseline(request: Asked, config: Config): Promise<Baseline | undefined> {
  const update = Boolean(request.updateBaseline);
  if (request.baseline === false) {
    if (update) throw new UsageError('--update-baseline cannot go with --no-baseline');
    return undefined;
  }
  const named = request.baseline === undefined ? config.baseline : resolve(request.cwd, request.baseline);
  const path = named ?? join(config.folder, DEFAULT_BASELINE);
  if (exists(path)) return { path, entries: await readBaseline(path), update };
  if (named && !update) {
    throw new UsageError(`there is no baseline at ${named}; --update-baseline makes one`, 'unreadable-file');
  }
  return update ? { path, entries: [], update } : undefined;
}

export function settleBaseline(
  { path, entries, update }: Baseline,
  found: Occurrence[],
  wasInReach: WasSought,
  cwd: string,
): Pick<GateResult, 'stale' | 'baselineUpdate'> {
  const wasSought = inSameEncoding(found, wasInReach);
  const accepted = update ? updatedBaseline(entries, found, wasSought) : entries;
  const stale = applyBaseline(accepted, found, wasSought).map(
    ({ file, pattern, flags, from, targets, examples, gone }) =>
      present({ file: relativePath(cwd, file), pattern, flags, from, targets, examples, gone }),
  );
  if (!update) return { stale };
  writeBaseline(path, accepted);
  return { stale, baselineUpdate: { file: relativePath(cwd, path), entries: accepted.length } };
}

interface Checkout {
  collection: { sources: Source[] };
  found: Occurrence[];
}

/**
 * A fix must not make a new failure of an old one: of a pattern that is built from the fixed one, or of the fixed one
 * in the mode of another call, and there on any target.
 */
export function followFixes(baseline: Baseline, before: Checkout, after: Checkout): void {
  const now = new Map(after.collection.sources.map(({ input, reading }) => [input.path, reading.patterns]));
  const [failed, failing] = [before, after].map(({ found }) =>
    groupedBy(
      found.filter(({ row }) => row.issues.length > 0),
      ({ file, row }) => `${file}:${row.pattern}`,
    ),
  );
  const targetsOf = (found: Occurrence[] = []) => found.flatMap(({ row }) => failuresOf(row).targets);
  const followers = new Map<string, string>();
  for (const { input, reading } of before.collection.sources) {
    const patterns = now.get(input.path);
    if (patterns?.length !== reading.patterns.length) continue;
    for (const [index, { pattern }] of reading.patterns.entries()) {
      const text = patterns[index].pattern;
      if (text !== pattern && failing.has(`${input.path}:${text}`)) followers.set(`${input.path}:${pattern}`, text);
    }
  }
  const followed = baseline.entries.map((entry) => {
    const pattern = followers.get(`${entry.file}:${entry.pattern}`);
    if (pattern === undefined) return entry;
    // A target that failed before, and was not accepted, still fails.
    const old = targetsOf(failed.get(`${entry.file}:${entry.pattern}`));
    const revealed = targetsOf(failing.get(`${entry.file}:${pattern}`)).filter((to) => !old.includes(to));
    return { ...entry, pattern, targets: [...new Set([...entry.targets, ...revealed])] };
  });
  if (followed.every((entry, index) => entry === baseline.entries[index])) return;
  baseline.entries = followed;
  writeBaseline(baseline.path, followed);
}
