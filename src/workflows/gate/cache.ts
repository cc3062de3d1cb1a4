// Outcomes of jobs, kept between runs. Files are still read each time, so only what a job is asked and the software
// that answers can make one stale, and both are in its key. The file lies in a tree that is not ours, so each line is
// signed with the user's secret and no link is followed. It is replaced whole: forgery, damage, or another run at the
// same time costs at most a check that need not have been repeated.
import { UsageError } from '../../pattern/errors.js';
import { installDigest, sha256, userSigner } from '../../platform/node/digest.js';
import { fileError } from '../../platform/node/file-error.js';
import { exists, isFile, isLink } from '../../platform/node/file-tree.js';
import { join } from '../../platform/node/paths.js';
import { readBytes } from '../../platform/node/read-text.js';
import { replaceFile } from '../../platform/node/write-atomic.js';
import { CACHE_FOLDER } from '../../sources/walk.js';
import { enginesOf, type Job, type JobOutcome } from './jobs/job.js';

const MOST_CHARACTERS = 64 * 2 ** 20;
const KEY_LENGTH = 32;

/** With no folder it lasts for one command, whose second pass then checks only what has changed. */
export class Cache {
  /** A line by its key, the least recently used first. */
  private lines = new Map<string, string>();
  private readonly fresh = new Map<string, JobOutcome>();
  private readonly versions = new Map<string, Promise<string>>();
  private install = '';
  private sign?: (text: string) => string;

  private constructor(
    private readonly folder: string | undefined,
    private readonly provesFixes: boolean,
  ) {}

  /** With `provesFixes`, no stored outcome that offers a fix is used. */
  static async open(parent?: string, provesFixes = false): Promise<Cache> {
    const cache = new Cache(parent && join(parent, CACHE_FOLDER), provesFixes);
    // What keeps it from being read is told when it is saved.
    if (parent) [cache.install, cache.lines] = [installDigest(), await cache.stored().catch(() => new Map())];
    return cache;
  }

  async keyOf(job: Job): Promise<string> {
    const versions = (this.folder ? enginesOf(job) : []).map((engine) => {
      if (!this.versions.has(engine.name)) this.versions.set(engine.name, engine.info().then(JSON.stringify));
      return this.versions.get(engine.name);
    });
    return sha256(JSON.stringify([this.install, job, await Promise.all(versions)])).slice(0, KEY_LENGTH);
  }

  get(key: string): JobOutcome | undefined {
    const line = this.lines.get(key);
    if (line === undefined || this.fresh.has(key)) return this.fresh.get(key);
    this.lines.delete(key);
    this.lines.set(key, line);
    const outcome: JobOutcome = JSON.parse(line.slice(2 * KEY_LENGTH));
    return this.provesFixes && 'neutral' in outcome ? undefined : outcome;
  }

  set(key: string, outcome: JobOutcome): void {
    this.fresh.set(key, outcome);
  }

  async save(): Promise<void> {
    if (!this.folder) return;
    const added = [...this.fresh].flatMap(([key, outcome]): [string, string][] => {
      return isByChance(outcome) ? [] : [[key, this.signed(key + JSON.stringify(outcome))]];
    });
    if (added.length === 0) return;
    const others = [...(await this.stored())].filter(([key]) => !this.lines.has(key));
    const lines = [...new Map([...others, ...this.lines, ...added]).values()];
    let size = 0;
    const lastDropped = lines.findLastIndex((line) => {
      size += line.length;
      return size > MOST_CHARACTERS;
    });
    const ignoreFile = join(this.folder, '.gitignore');
    try {
      if (!exists(ignoreFile)) replaceFile(ignoreFile, '*\n');
      replaceFile(this.path, `${lines.slice(lastDropped + 1).join('\n')}\n`);
    } catch (error) {
      throw fileError('write', this.path, error);
    }
  }

  private get path(): string {
    return join(this.folder ?? '', 'outcomes');
  }

  private signed(entry: string): string {
    this.sign ??= userSigner();
    return this.sign(entry).slice(0, KEY_LENGTH) + entry;
  }

  private async stored(): Promise<Map<string, string>> {
    if (isLink(this.folder ?? ''))
      throw new UsageError(`${CACHE_FOLDER} is a link, so it is not used`, 'unwritable-file');
    if (isLink(this.path) || !isFile(this.path)) return new Map();
    const bytes = await readBytes(this.path, 4 * MOST_CHARACTERS).catch(() => new Uint8Array());
    const lines = new TextDecoder().decode(bytes).split('\n');
    const whole = lines.filter((line) => line === this.signed(line.slice(KEY_LENGTH)));
    return new Map(whole.map((line) => [line.slice(KEY_LENGTH, 2 * KEY_LENGTH), line]));
  }
}

/** Another run, or another machine, may well get an answer. */
function isByChance(outcome: JobOutcome): boolean {
  const findings = 'results' in outcome ? outcome.results.flatMap((result) => result.findings) : [];
  return 'hadMishap' in outcome || findings.some(({ code }) => code === 'worker-stopped' || code === 'internal-error');
}
