// From the paths that were asked for to the patterns in them, each with its settings.

import type { DialectOrProfile } from '../../dialects/registry.js';
import { digest } from '../../platform/node/digest.js';
import { fileError } from '../../platform/node/file-error.js';
import { isFolder } from '../../platform/node/file-tree.js';
import { isAbsolute, isInside, relativePath, resolve } from '../../platform/node/paths.js';
import type { Notice, Skipped } from '../../sources/entry.js';
import type { ReadKind } from '../../sources/kinds.js';
import { readInputFile, type Source } from '../../sources/read-file.js';
import { type Found, splitLines } from '../../sources/reading.js';
import { comparisonOf } from '../../sources/settings.js';
import { EXCLUDED, type Met, walkFolder } from '../../sources/walk.js';
import type { Config } from './config.js';
import { READER_OF } from './jobs/job.js';
import type { Unread } from './result.js';
import type { FileSettings } from './settings.js';
import { judgedTargets, targetsOf } from './settings.js';

export interface Entry extends Found {
  file: string;
  from: DialectOrProfile;
  to: DialectOrProfile[];
  flags: string;
  accept?: string[];
  source: Source;
  /** A digest of its line's text, which tells equal patterns in one file apart wherever they move. */
  context: string;
}

export interface Collection {
  sources: Source[];
  entries: Entry[];
  skipped: Skipped[];
  errors: Notice[];
  warnings: Notice[];
  unread: Unread[];
  /** One kind for each file that has more to read of it. */
  more: ReadKind[];
}

export interface CollectOptions {
  cwd: string;
  config: Config;
  /** From the request; these beat the config. */
  settings: FileSettings;
  /** The gate's own files, which a folder may hold. */
  ownFiles: readonly (string | undefined)[];
  allowEmpty?: boolean;
}

export async function collect(paths: readonly string[], options: CollectOptions): Promise<Collection> {
  const collection: Collection = {
    sources: [],
    entries: [],
    skipped: [],
    errors: [],
    warnings: [],
    unread: [],
    more: [],
  };
  const absolute = (path: string) => (path === '-' ? path : resolve(options.cwd, path));
  const named = new Set(paths.map(absolute));
  // Paths may overlap, and a file is read once.
  const hadContent = new Map<string, boolean>();
  for (const typed of new Set(paths)) {
    const root = absolute(typed);
    const nameOf = (path: string) => {
      const staysAbsolute = path === '-' || (isAbsolute(typed) && !isInside(options.cwd, path));
      return staysAbsolute ? path : relativePath(options.cwd, path) || '.';
    };
    const isWalked = root !== '-' && isFolder(root);
    const isExcluded = options.config.isExcluded(root, isWalked);
    if (isExcluded) {
      collection.unread.push({ file: nameOf(root), reason: EXCLUDED });
      if (paths.length > 1) continue;
    }
    let hasContent = false;
    const files: Iterable<Met> = isWalked ? walkFolder(root, options.config.isExcluded) : [{ path: root }];
    for (const met of isExcluded ? [] : files) {
      if (met.unread && named.has(met.path)) continue;
      if (!hadContent.has(met.path)) {
        hadContent.set(met.path, await add(met, nameOf(met.path), named.has(met.path), options, collection));
      }
      hasContent ||= hadContent.get(met.path) === true;
    }
    if (!hasContent && !options.allowEmpty) {
      const message = 'no patterns found here; --allow-empty lets that pass';
      collection.errors.push({ file: nameOf(root), code: 'no-patterns', message });
    }
  }
  return collection;
}

/** Whether the file had anything to report: a pattern, a skipped one, or an error. */
async function add(
  met: Met,
  file: string,
  named: boolean,
  options: CollectOptions,
  into: Collection,
): Promise<boolean> {
  if (met.error) {
    const { code, message } = fileError('read', file, met.error);
    into.errors.push({ file, code, message });
    return true;
  }
  const configured = options.config.settingsFor(resolve(options.cwd, met.path));
  const settings = { ...configured, ...options.settings };
  const accept = settings.accept && [...new Set([...(configured.accept ?? []), ...settings.accept])];
  const input = { path: met.path, name: file, named, settings };
  const unread = met.unread ?? (!named && options.ownFiles.includes(met.path) ? "the gate's own file" : undefined);
  const outcome = unread ? { unread } : await readInputFile(input);
  into.more.push(...('unread' in outcome ? (outcome.more ?? []) : outcome.reading.more));
  if ('unread' in outcome) {
    into.unread.push({ file, reason: outcome.unread });
    return false;
  }
  const { reading, text } = outcome;
  const source = { input, text, reading };
  const contextAt = lineDigests(text);
  const { from = 'ruby', to } = settings;
  for (const found of reading.patterns) {
    const context = contextAt(found.line);
    const settled = { from, to, ...comparisonOf(settings), ...found };
    const asked = targetsOf(settled);
    const targets = found.route ? judgedTargets(asked).filter((target) => target in READER_OF) : asked;
    const entry: Entry = { ...settled, to: targets, flags: found.flags ?? '', file, context, accept, source };
    if (targets.length === 0) {
      const reason = 'a Karafka route, and none of its readers (glibc, musl, re2) is a target';
      reading.skip(entry, 'no-reader', reason, entry.pattern);
    } else {
      into.entries.push(entry);
    }
  }
  into.sources.push(source);
  for (const skipped of reading.skipped) into.skipped.push(skipped);
  for (const error of reading.errors) into.errors.push(error);
  for (const warning of reading.warnings) into.warnings.push(warning);
  return reading.patterns.length + reading.skipped.length + reading.errors.length > 0;
}

/** Remembers each digest, since one line of a minified file can hold every pattern. */
function lineDigests(text: string): (line: number) => string {
  const lines = splitLines(text);
  const digests: string[] = [];
  return (line) => {
    digests[line] ??= digest((lines[line - 1] ?? '').trim());
    return digests[line];
  };
}
