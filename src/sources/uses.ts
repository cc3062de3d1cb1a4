// What the files of a run do with a pattern: how they call it, and whether they may depend on its text. A file is
// traced only if it has a pattern, or holds a name that one reaches.
//
//   const [{ doubt, calls }] = await new Uses(sources).of(source, [found]);

import type { DialectOrProfile } from '../dialects/registry.js';
import { append, entryOf } from '../pattern/maps.js';
import { MODES } from '../pattern/settings.js';
import { exists } from '../platform/node/file-tree.js';
import { join, relativePath } from '../platform/node/paths.js';
import { readBytes } from '../platform/node/read-text.js';
import { type Doubt, textUsed } from './certainty.js';
import { type Call, Flows, type Run, type Step } from './flows.js';
import { formatByName } from './formats.js';
import { Project } from './project.js';
import { readAgain, type Source } from './read-file.js';
import { type Found, Reading } from './reading.js';
import { foldersUpToRepository, walkFolder } from './walk.js';

export interface Use {
  /** Why it must not be rewritten. */
  doubt?: Doubt;
  calls: Call[];
  /** One of its calls is a `split` with a limit. */
  hasLimit: boolean;
  /** One of its calls stops after a number of matches or replacements. */
  hasCount: boolean;
  /** The other engines that its text is handed to. */
  hosts: DialectOrProfile[];
}

interface Slot {
  doubt?: Doubt;
  /** Its calls and its hosts. */
  ends: Set<Run | DialectOrProfile>;
  /** One that is aside gets the doubt alone. */
  feeders: { slot: Slot; isAside: boolean }[];
}

/** In UTF-16 units. A trace is kept, and takes far more memory than its text. */
const LARGEST_TRACED = 4 * 2 ** 20;

export class Uses {
  private readonly languages = new Map<string, Graph>();

  /** With `cwd`, the other files of the repository that holds it count too, as they must before a file is changed. */
  constructor(
    private readonly sources: readonly Source[],
    private readonly cwd?: string,
  ) {}

  /** `patterns` are of `source`, which is one of the run's. */
  async of(source: Source, patterns: readonly Found[]): Promise<Use[]> {
    const { language } = source.reading;
    let slots: Slot[] = [];
    if (language !== undefined && patterns.length > 0) {
      const graph = entryOf(this.languages, language, () => new Graph(() => this.filesIn(language)));
      slots = await graph.explore(source, patterns);
    }
    return patterns.map((found, index) => {
      const ends = [...(found.calls ?? []), ...(slots[index]?.ends ?? [])].sort();
      const calls = new Set(ends.filter(isCall).map((call) => underFlags(call, found)));
      const hosts = ends.filter((end) => !isCall(end) && end !== 'limit' && end !== 'count') as DialectOrProfile[];
      const [hasLimit, hasCount] = [ends.includes('limit'), ends.includes('count')];
      return { doubt: found.doubt ?? slots[index]?.doubt, calls: [...calls], hasLimit, hasCount, hosts };
    });
  }

  private async filesIn(language: string): Promise<Source[]> {
    const files = this.sources.filter(({ reading }) => reading.language === language);
    const root = this.cwd && foldersUpToRepository(this.cwd).at(-1);
    if (!this.cwd || !root || !exists(join(root, '.git'))) return files;
    const read = new Set(files.map(({ input }) => input.path));
    for (const { path, unread } of walkFolder(root, () => false)) {
      if (unread || read.has(path) || formatByName(path)?.replace(/^ts$/, 'js') !== language) continue;
      const name = relativePath(this.cwd, path);
      const text = await readBytes(path).then(String, () => '');
      files.push({ input: { path, name, named: false, settings: {} }, text, reading: new Reading(name) });
    }
    return files;
  }
}

/** In JavaScript the flags, and not the method alone, say whether a search goes on. */
function underFlags(call: Call, { from, flags = '' }: Found): Call {
  if (from !== 'js' || call === 'split') return call;
  if (flags.includes('y')) return 'sticky';
  return flags.includes('g') ? call : 'search';
}

/** The flows of one language. */
class Graph {
  /** For each file that has been traced, why its trace is not whole. */
  private readonly traced = new Map<Source, Doubt | undefined>();
  private readonly steps = new Map<string, (Step & { file: string })[]>();
  private readonly slots = new Map<string, Slot>();
  private project?: Project<Source>;

  constructor(private readonly files: () => Promise<Source[]>) {}

  async explore(source: Source, patterns: readonly Found[]): Promise<Slot[]> {
    const doubt = await this.trace(source);
    if (doubt && source.reading.errors.length === 0)
      return patterns.map(() => ({ doubt, ends: new Set(), feeders: [] }));
    const fresh: { name: string; slot: Slot; isInstance: boolean }[] = [];
    const slotNamed = (name: string, isInstance = false): Slot =>
      entryOf(this.slots, `${isInstance} ${name}`, () => {
        const slot: Slot = { ends: new Set(), feeders: [] };
        fresh.push({ name, slot, isInstance });
        return slot;
      });
    const own = new Flows(source.reading.file);
    const starts = patterns.map((found) => slotNamed(own.at(found)));
    for (const { name, slot, isInstance } of fresh) {
      const steps = await this.stepsFrom(name, slot);
      for (const step of steps) {
        const { move, file, line, asPart, isPastMember } = step;
        if (isInstance && isPastMember) continue;
        if (move === 'read') {
          slot.doubt ??= textUsed(`its text may be read at ${file}:${line}`);
        } else if (move === 'lost') {
          slot.doubt ??= textUsed(`at ${file}:${line} it goes to code that may read its text`);
        } else if (typeof move === 'string' || 'host' in move) {
          if (!asPart) slot.ends.add(typeof move === 'string' ? move : move.host);
        } else if (move.otherwise && (await this.stepsFrom(move.into, slot)).length === 0) {
          for (const instead of move.otherwise) steps.push({ ...step, move: instead });
        } else {
          const isAside = asPart || move.perhaps === true;
          const next = slotNamed(move.into, isInstance || move.asMember);
          next.feeders.push({ slot, isAside });
          inherit(slot, next, isAside);
        }
      }
    }
    // The loop runs on over the slots that it adds.
    const changed = fresh.map(({ slot }) => slot);
    for (const next of changed) {
      for (const { slot, isAside } of next.feeders) if (inherit(slot, next, isAside)) changed.push(slot);
    }
    return starts;
  }

  /** In every file that can name the slot. `asker` is in doubt if one of them cannot be traced. */
  private async stepsFrom(name: string, asker: Slot): Promise<(Step & { file: string })[]> {
    for (const holder of await this.holdersOf(name)) {
      const gap = await this.trace(holder);
      asker.doubt ??= gap;
    }
    return [...(this.steps.get(name) ?? [])];
  }

  private async holdersOf(slot: string): Promise<readonly Source[]> {
    if (slot.includes('\0')) return [];
    this.project ??= new Project(await this.files());
    return this.project.holding(slot.split(' ')[0]);
  }

  private async trace(source: Source): Promise<Doubt | undefined> {
    if (this.traced.has(source)) return this.traced.get(source);
    const { file } = source.reading;
    const flows = new Flows(file);
    const isLarge = source.text.length > LARGEST_TRACED;
    const reading = isLarge ? undefined : await readAgain(source.text, source.input, flows);
    for (const [slot, steps] of flows.steps) for (const step of steps) append(this.steps, slot, { ...step, file });
    const gap = textUsed(`${file} may use it, and ${isLarge ? 'is too large to trace' : 'does not parse'}`);
    return this.traced.set(source, reading?.errors.length === 0 ? undefined : gap).get(source);
  }
}

const isCall = (end: string): end is Call => MODES.includes(end as Call);

/** Whether `slot` learned anything from the one that it feeds. */
function inherit(slot: Slot, next: Slot, isAside: boolean): boolean {
  const [doubt, size] = [slot.doubt, slot.ends.size];
  slot.doubt ??= next.doubt;
  if (!isAside) for (const end of next.ends) slot.ends.add(end);
  return slot.doubt !== doubt || slot.ends.size > size;
}
