// Whether anything in the files of a run may depend on a pattern's text. Each reader notes where values go: from a
// pattern or a named slot, into another slot or to a use. For `A = [/\d/]` and, in any file, `A.map(r => r.source)`:
//
//   the pattern → A → r → its text is read
//
// Slots are told apart by name alone, and a list, an object or a function counts as whatever it holds or returns. So
// the answer errs toward "it may".
import { type Doubt, textUsed } from './certainty.js';
import type { Place } from './entry.js';

export interface Step {
  into?: string;
  /** `read`: its text is. `lost`: it goes to code that is not followed, unless some file leads on from `into`. */
  use?: 'read' | 'lost';
  line?: number;
}

export const into = (slot: string): Step => ({ into: slot });

export class Flows {
  readonly steps = new Map<string, Step[]>();

  constructor(readonly file: string) {}

  /** A slot that no other file can name. */
  local(name: string): string {
    return `${name}\0${this.file}`;
  }

  /** The slot of the pattern that was found there. */
  at({ line, column }: Omit<Place, 'file'>): string {
    return this.local(`${line}:${column}`);
  }

  add(slot: string, steps: readonly Step[]): void {
    if (steps.length === 0) return;
    const known = this.steps.get(slot);
    if (!known) this.steps.set(slot, [...steps]);
    // One read settles it.
    else if (known.at(-1)?.use !== 'read') known.push(...steps);
  }
}

/** The doubt about each of `starts`, and about the slots on their way, that has one. */
export function textUses(files: readonly Flows[], starts: Iterable<string>): Map<string, Doubt> {
  const users = new Map<string, Flows[]>();
  for (const flows of files) {
    for (const slot of flows.steps.keys()) if (!users.get(slot)?.push(flows)) users.set(slot, [flows]);
  }
  const doubts = new Map<string, Doubt>();
  const feeders = new Map<string, string[]>([...starts].map((slot) => [slot, []]));
  // Both loops run on over the entries that they add.
  for (const slot of feeders.keys()) {
    for (const { file, steps } of users.get(slot) ?? []) {
      for (const { into: next, use, line } of steps.get(slot) ?? []) {
        if (next !== undefined && users.has(next)) {
          if (!feeders.get(next)?.push(slot)) feeders.set(next, [slot]);
        } else if (use && !doubts.has(slot)) {
          const what = use === 'read' ? 'its text may be read' : 'it is handed to code that may read its text';
          doubts.set(slot, textUsed(`${what}, at ${file}:${line}`));
        }
      }
    }
  }
  for (const [slot, doubt] of doubts) {
    for (const feeder of feeders.get(slot) ?? []) if (!doubts.has(feeder)) doubts.set(feeder, doubt);
  }
  return doubts;
}
