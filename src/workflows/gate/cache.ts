// Outcomes of jobs, kept between runs. Files are still read each time, so only what a job is asked and the software
// that answers can make one stale, and both are in its key. Each line has a checksum, and the file is replaced whole:
// damage, or another run at the same time, costs at most a check that need not have been repeated.
import { installDigest, sha256 } from '../../platform/node/digest.js';
import { exists } from '../../platform/node/file-tree.js';
import { join } from '../../platform/node/paths.js';
import { readBytes } from '../../platform/node/read-text.js';
import { writeFileAtomic } from '../../platform/node/write-atomic.js';
import { CACHE_FOLDER } from '../../sources/walk.js';
import { enginesOf, type Job, type JobOutcome } from './jobs/job.js';

const MOST_CHARACTERS = 64 * 2 ** 20;
const KEY_LENGTH = 32;
/** Another run, or another machine, may well get an answer. */
const BY_CHANCE = /"code":"(?:worker-stopped|internal-error)"|time limit of \d+ ms|crashed|memory/;

/** With no folder it lasts for one command, whose second pass then checks only what has changed. */
export class Cache {
  /** A line by its key, the least recently used first. */
  private lines = new Map<string, string>();
  private readonly fresh = new Map<string, JobOutcome>();
  private readonly versions = new Map<string, Promise<string>>();
  private install = '';

  private constructor(private readonly folder?: string) {}

  static async open(parent?: string): Promise<Cache> {
    const cache = new Cache(parent && join(parent, CACHE_FOLDER));
    if (parent) [cache.install, cache.lines] = [installDigest(), await cache.stored()];
    return cache;
  }

  async keyOf(job: Job): Promise<string> {
    const versions = (this.folder ? enginesOf(job) : []).map((engine) => {
      if (!this.versions.has(engine.name)) this.versions.set(engine.name, engine.info().then(JSON.stringify));
      return this.versions.get(engine.name);
    });
    return short(JSON.stringify([this.install, job, await Promise.all(versions)]));
  }

  get(key: string): JobOutcome | undefined {
    const line = this.lines.get(key);
    if (line === undefined) return this.fresh.get(key);
    this.lines.delete(key);
    this.lines.set(key, line);
    return JSON.parse(line.slice(2 * KEY_LENGTH));
  }

  set(key: string, outcome: JobOutcome): void {
    this.fresh.set(key, outcome);
  }

  async save(): Promise<void> {
    if (!this.folder) return;
    const added = [...this.fresh].flatMap(([key, outcome]): [string, string][] => {
      const json = JSON.stringify(outcome);
      return BY_CHANCE.test(json) ? [] : [[key, short(key + json) + key + json]];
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
    if (!exists(ignoreFile)) writeFileAtomic(ignoreFile, '*\n');
    writeFileAtomic(this.path, `${lines.slice(lastDropped + 1).join('\n')}\n`);
  }

  private get path(): string {
    return join(this.folder ?? '', 'outcomes');
  }

  private async stored(): Promise<Map<string, string>> {
    const bytes = await readBytes(this.path, 4 * MOST_CHARACTERS).catch(() => new Uint8Array());
    const lines = new TextDecoder().decode(bytes).split('\n');
    const whole = lines.filter((line) => line.startsWith(short(line.slice(KEY_LENGTH))));
    return new Map(whole.map((line) => [line.slice(KEY_LENGTH, 2 * KEY_LENGTH), line]));
  }
}

function short(text: string): string {
  return sha256(text).slice(0, KEY_LENGTH);
}
