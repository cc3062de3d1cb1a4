// From the paths that were asked for to the patterns in them, each with its settings.

import type { DialectOrProfile } from '../../dialects/registry.js';
import type { Mode } from '../../pattern/settings.js';
import { digest } from '../../platform/node/digest.js';
import { fileError } from '../../platform/node/file-error.js';
import { isFolder } from '../../platform/node/file-tree.js';
import { isAbsolute, isInside, relativePath, resolve } from '../../platform/node/paths.js';
import type { Notice, Skipped } from '../../sources/entry.js';
import type { ReadKind } from '../../sources/kinds.js';
import { readInputFile, type Source } from '../../sources/read-file.js';
import { type Found, splitLines } from '../../sources/reading.js';
import { comparisonOf } from '../../sources/settings.js';
import { Uses } from '../../sources/uses.js';
import { EXCLUDED, type Met, walkFolder } from '../../sources/walk.js';
import type { Config } from './config.js';
import { mayCross, modesOf, readAcrossFiles, readersOf } from './edition.js';
import { READER_OF } from './jobs/job.js';
import type { NextEdition, Unread } from './result.js';
import { type FileSettings, judgedTargets, targetsOf } from './settings.js';

export interface Entry extends Found {
  file: string;
  from: DialectOrProfile;
  to: DialectOrProfile[];
  flags: string;
  accept?: string[];
  /** The modes of its other calls, in which it is checked once it passes in `mode`. */
  laterModes?: Mode[];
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
  /** Those of `unread` that the config does not exclude, so that their patterns may still count. */
  passedOver: Unread[];
  /** One kind for each file that has more to read of it. */
  more: ReadKind[];
  nextEdition: NextEdition;
  uses: Uses;
}

export interface CollectOptions {
  cwd: string;
  config: Config;
  /** From the request; these beat the config. */
  settings: FileSettings;
  /** The gate's own files, which a folder may hold. */
  ownFiles: readonly (string | undefined)[];
  allowEmpty?: boolean;
  /** Files will be changed, so uses are sought in the whole repository. */
  willEdit?: boolean;
}

export async function collect(paths: readonly string[], options: CollectOptions): Promise<Collection> {
  const sources: Source[] = [];
  const collection: Collection = {
    sources,
    entries: [],
    skipped: [],
    errors: [],
    warnings: [],
    unread: [],
    passedOver: [],
    more: [],
    nextEdition: { patterns: 0, calls: 0 },
    uses: new Uses(sources, options.willEdit ? options.cwd : undefined),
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
  collection.nextEdition.patterns = await readAcrossFiles(sources);
  for (const source of sources) await addEntries(source, collection);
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
  const input = { path: met.path, name: file, named, settings: { ...settings, accept } };
  const unread = met.unread ?? (!named && options.ownFiles.includes(met.path) ? "the gate's own file" : undefined);
  const outcome = unread ? { unread } : await readInputFile(input);
  into.more.push(...('unread' in outcome ? (outcome.more ?? []) : outcome.reading.more));
  if ('unread' in outcome) {
    const entry = { file, reason: outcome.unread };
    into.unread.push(entry);
    if (!met.isExcluded) into.passedOver.push(entry);
    return false;
  }
  const { reading, text } = outcome;
  into.sources.push({ input, text, reading });
  return reading.patterns.length + reading.skipped.length + reading.errors.length > 0;
}

async function addEntries(source: Source, into: Collection): Promise<void> {
  const { reading, text, input } = source;
  const settings: FileSettings = input.settings;
  const { from = 'ruby', to, accept, crossing, edition } = settings;
  const { file } = reading;
  const contextAt = lineDigests(text);
  const uses = await into.uses.of(source, reading.patterns);
  for (const [index, found] of reading.patterns.entries()) {
    const use = uses[index];
    const context = contextAt(found.line);
    const settled: Found & Pick<Entry, 'from' | 'laterModes'> = { from, to, ...comparisonOf(settings), ...found };
    // A file tells its language, and only the settings can tell the release.
    if (from.startsWith(`${settled.from}@`)) settled.from = from;
    const [mode = 'search', ...laterModes] = settled.mode || found.route || settled.toMode ? [] : modesOf(use);
    const hasMode = mode !== 'search' || laterModes.length > 0;
    // A corpus names no place in a program, so all its entries count.
    if (crossing && !settled.to && !(reading.isCorpus && !reading.hasShape) && reading.format !== 'text') {
      settled.to = readersOf(found, use, source);
      if (settled.to.length === 0) continue;
    } else if (edition === 2 && use.hosts.length > 0) {
      settled.to = [...new Set([...(use.calls.length > 0 ? targetsOf(settled) : []), ...use.hosts])];
    }
    if (edition !== 2) into.nextEdition.calls += Number(hasMode || use.hosts.length > 0);
    else if (hasMode) Object.assign(settled, { mode, laterModes });
    const asked = targetsOf(settled);
    const targets = found.route ? judgedTargets(asked).filter((target) => target in READER_OF) : asked;
    const entry: Entry = { ...settled, to: targets, flags: found.flags ?? '', file, context, accept, source };
    if (targets.length === 0) {
      const reason = `a Karafka route, and none of its readers (${Object.keys(READER_OF).join(', ')}) is a target`;
      reading.skip(entry, 'no-reader', reason, entry.pattern);
    } else {
      into.entries.push(entry);
    }
  }
  for (const skipped of crossing && !to && !mayCross(source) ? [] : reading.skipped) into.skipped.push(skipped);
  for (const error of reading.errors) into.errors.push(error);
  for (const warning of reading.warnings) into.warnings.push(warning);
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
