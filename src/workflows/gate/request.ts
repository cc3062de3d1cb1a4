import { UsageError } from '../../pattern/errors.js';
import { resolve } from '../../platform/node/paths.js';
import { type Fields, isFields, optional, text, texts, wholeNumber, yesOrNo } from '../../sources/fields.js';
import type { Abortable } from '../request.js';
import type { GatePattern, ShardNumber } from './result.js';
import { type EngineSettings, type FileSettings, fileSettings, readEngineSettings } from './settings.js';

const MOST_WORKERS = 256;

export interface GateRequest extends Omit<FileSettings, 'read'>, EngineSettings, Abortable {
  read?: FileSettings['read'] | 'all';
  /** Files and folders; `-` is standard input. Default: the config's `paths`, else `cwd`. */
  paths?: string[];
  /** What relative paths start from, in the request and in the report. */
  cwd?: string;
  /** By default the nearest config file is used; `false` uses none. */
  config?: string | false;
  /** By default the config's, else rxport-baseline.json if it exists; `false` uses none. */
  baseline?: string | false;
  updateBaseline?: boolean;
  /** Let a path with no patterns pass. */
  allowEmpty?: boolean;
  /** Write the neutral spellings into the files. The result is then that of the fixed files. */
  fix?: boolean;
  /** Write nothing, and give what `fix` would do as a diff. */
  dryRun?: boolean;
  /** Keep outcomes in .rxport-cache, beside the config or else in `cwd`. */
  cache?: boolean;
  /**
   * Which patterns get translations, whose search is most of a run's time: all, none, those with an issue that the
   * baseline does not accept, or the few of these that a function picks. Neutral spellings are always sought.
   */
  translations?: boolean | 'failing' | ((failing: GatePattern[]) => GatePattern[]);
  /** `false` leaves out the alternatives. */
  alternatives?: boolean;
  jobs?: number;
  /** `i/n`, counted from 1. */
  shard?: string;
  onProgress?(done: number, total: number): void;
}

/** A request that has been checked. */
export interface Asked extends Omit<GateRequest, 'shard' | keyof FileSettings | keyof EngineSettings> {
  /** Absolute. */
  cwd: string;
  shard?: ShardNumber;
  settings: FileSettings;
  engines: EngineSettings & Abortable;
}

export function readRequest(request: GateRequest): Asked {
  if (!isFields(request as unknown)) throw new UsageError('the request must be an object');
  const fields: Fields = { ...request };
  for (const key of ['config', 'baseline']) {
    if (fields[key] !== undefined && fields[key] !== false) text(fields[key], key);
  }
  const [fix, dryRun, cache] = ['fix', 'dryRun', 'cache'].map((key) => optional(fields, key, yesOrNo));
  optional(fields, 'alternatives', yesOrNo);
  if (fields.translations !== 'failing' && typeof fields.translations !== 'function')
    optional(fields, 'translations', yesOrNo);
  const paths = optional(fields, 'paths', texts);
  if (dryRun && request.updateBaseline) throw new UsageError('--dry-run cannot go with --update-baseline');
  if ((fix || dryRun) && paths?.includes('-'))
    throw new UsageError('--fix changes files, and cannot read standard input');
  return {
    ...request,
    ...{ fix, dryRun, cache, paths },
    cwd: resolve(optional(fields, 'cwd', text) ?? '.'),
    settings: fileSettings(fields),
    engines: { ...readEngineSettings(fields), signal: request.signal },
    shard: request.shard === undefined ? undefined : parseShard(request.shard),
    jobs: optional(fields, 'jobs', workerCount),
  };
}

function workerCount(value: unknown, key: string): number {
  const jobs = wholeNumber(value, key);
  if (jobs < 1 || jobs > MOST_WORKERS) throw new UsageError(`'jobs' must be from 1 to ${MOST_WORKERS}, not ${jobs}`);
  return jobs;
}

function parseShard(shard: string): ShardNumber {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(String(shard).trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`a shard is i/n with i from 1 to n, such as 2/4, not '${shard}'`);
}
