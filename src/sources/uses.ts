// What the files of a run do with a pattern: how they call it, and whether they may depend on its text. A file is
// traced only once a pattern is found to reach a name that it holds, so a run that asks nothing pays nothing.
//
//   const [{ doubt, calls }] = await new Uses(sources).of(source, [found]);
import { type Doubt, textUsed } from './certainty.js';
import { type Call, Flows, type Step } from './flows.js';
import { readText, type Source } from './read-file.js';
import { type Found, Reading } from './reading.js';

export interface Use {
  /** Why it must not be rewritten. */
  doubt?: Doubt;
  calls: Call[];
}

interface Slot {
  doubt?: Doubt;
  calls: Set<Call>;
  feeders: { slot: Slot; asPart: boolean }[];
}

const WORD = /[\p{ID_Continue}$]+/gu;

export class Uses {
  private readonly languages = new Map<string, Graph>();

  constructor(private readonly sources: readonly Source[]) {}

  /** `patterns` are of `source`, which is one of the run's. */
  async of(source: Source, patterns: readonly Found[]): Promise<Use[]> {
    const { language } = source.reading;
    let slots: Slot[] = [];
    if (language !== undefined && patterns.length > 0) {
      const graph =
        this.languages.get(language) ?? new Graph(this.sources.filter(({ reading }) => reading.language === language));
      this.languages.set(language, graph);
      slots = await graph.explore(source, patterns);
    }
    return patterns.map((found, index) => {
      const calls = [...(found.calls ?? []), ...(slots[index]?.calls ?? [])].map((call) => underFlags(call, found));
      return { doubt: found.doubt ?? slots[index]?.doubt, calls: [...new Set(calls)].sort() };
    });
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
  private readonly traced = new Set<Source>();
  private readonly steps = new Map<string, { file: string; steps: Step[] }[]>();
  private readonly slots = new Map<string, Slot>();
  private holders?: Map<string, Source[]>;

  constructor(private readonly sources: readonly Source[]) {}

  async explore(source: Source, patterns: readonly Found[]): Promise<Slot[]> {
    await this.trace(source);
    const fresh: [string, Slot][] = [];
    const slotNamed = (name: string): Slot => {
      if (!this.slots.has(name)) {
        this.slots.set(name, { calls: new Set(), feeders: [] });
        fresh.push([name, this.slots.get(name) as Slot]);
      }
      return this.slots.get(name) as Slot;
    };
    const own = new Flows(source.reading.file);
    const starts = patterns.map((found) => slotNamed(own.at(found)));
    for (const [name, slot] of fresh) {
      for (const holder of this.holdersOf(name)) {
        await this.trace(holder);
        const { file, errors } = holder.reading;
        if (errors.length > 0) slot.doubt ??= textUsed(`${file} may use it, and cannot be read`);
      }
      for (const { file, steps } of this.steps.get(name) ?? []) {
        for (const { move, line, asPart } of steps) {
          if (move === 'read') {
            slot.doubt ??= textUsed(`its text may be read at ${file}:${line}`);
          } else if (move === 'lost' || (typeof move === 'object' && move.orLost && !this.steps.has(move.into))) {
            slot.doubt ??= textUsed(`at ${file}:${line} it goes to code that may read its text`);
          } else if (typeof move === 'object') {
            const next = slotNamed(move.into);
            next.feeders.push({ slot, asPart });
            inherit(slot, next, asPart);
          } else if (!asPart) {
            slot.calls.add(move);
          }
        }
      }
    }
    // The loop runs on over the slots that it adds.
    const changed = fresh.map(([, slot]) => slot);
    for (const next of changed) {
      for (const { slot, asPart } of next.feeders) if (inherit(slot, next, asPart)) changed.push(slot);
    }
    return starts;
  }

  private holdersOf(slot: string): readonly Source[] {
    if (slot.includes('\0')) return [];
    const word = slot.split(' ')[0].match(WORD)?.at(-1);
    if (word === undefined) return this.sources;
    if (!this.holders) {
      this.holders = new Map();
      for (const source of this.sources) {
        for (const each of new Set(source.text.match(WORD))) {
          if (!this.holders.get(each)?.push(source)) this.holders.set(each, [source]);
        }
      }
    }
    return this.holders.get(word) ?? [];
  }

  private async trace(source: Source): Promise<void> {
    if (this.traced.has(source)) return;
    this.traced.add(source);
    const { file } = source.reading;
    const flows = new Flows(file);
    // A file that cannot be read has said so already.
    await readText(source.text, source.input, new Reading(file, flows)).catch(() => {});
    for (const [slot, steps] of flows.steps) {
      if (!this.steps.get(slot)?.push({ file, steps })) this.steps.set(slot, [{ file, steps }]);
    }
  }
}

/** Whether `slot` learned anything from the one that it feeds. */
function inherit(slot: Slot, next: Slot, asPart: boolean): boolean {
  const [doubt, size] = [slot.doubt, slot.calls.size];
  slot.doubt ??= next.doubt;
  if (!asPart) for (const call of next.calls) slot.calls.add(call);
  return slot.doubt !== doubt || slot.calls.size > size;
}
