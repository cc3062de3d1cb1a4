// Holds today's failures against a baseline. An entry accepts one occurrence of a pattern, so a
// copy of an old offender is a new failure, while the offender itself may move anywhere.

import { groupedBy } from '../../../pattern/maps.js';
import { statusOf } from '../judge.js';
import type { GatePattern, Issue } from '../result.js';
import { targetKey } from '../settings.js';
import type { BaselineEntry } from './file.js';

export interface Occurrence {
  row: GatePattern;
  /** Absolute. */
  file: string;
  context: string;
}

/** Whether this run would have met the entry's pattern if it still stood in its file. */
export type WasSought = (entry: BaselineEntry) => boolean;

type Stale = BaselineEntry & { gone?: true };
type Pairs = Map<BaselineEntry, Occurrence>;

/** Marks the issues that the baseline accepts, and returns what it accepts in vain. */
export function applyBaseline(entries: BaselineEntry[], found: Occurrence[], wasSought: WasSought): Stale[] {
  const pairs = pair(entries, found, wasSought);
  const stale: Stale[] = [];
  for (const entry of entries) {
    const row = pairs.get(entry)?.row;
    if (!row) {
      if (wasSought(entry)) stale.push({ ...entry, gone: true });
      continue;
    }
    for (const issue of row.issues) if (accepts(entry, issue)) issue.baselined = true;
    row.status = statusOf(row.issues);
    const now = failuresOf(row);
    const targets = entry.targets.filter((to) => wasChecked(row, to) && !now.targets.includes(to));
    const examples = entry.examples?.filter((example) => !now.examples.includes(example));
    if (targets.length > 0 || examples?.length) stale.push({ ...entry, targets, examples });
  }
  return stale;
}

/** Today's failures, and those of the old ones that this run says nothing about. */
export function updatedBaseline(entries: BaselineEntry[], found: Occurrence[], wasSought: WasSought): BaselineEntry[] {
  const pairs = pair(entries, found, wasSought);
  const oldTargets = new Map([...pairs].map(([entry, occurrence]) => [occurrence, entry.targets]));
  const current = found.map((occurrence): BaselineEntry => {
    const { row, file, context } = occurrence;
    const { targets, examples } = failuresOf(row);
    const unchecked = oldTargets.get(occurrence)?.filter((to) => !wasChecked(row, to)) ?? [];
    const { pattern, flags, from } = row;
    return { file, pattern, flags, from, ...encodingOf(row), targets: [...targets, ...unchecked], examples, context };
  });
  return [
    ...entries.filter((entry) => !pairs.has(entry) && !wasSought(entry)),
    ...current.filter(({ targets, examples }) => targets.length > 0 || examples?.length),
  ];
}

/** The surest matches first: the same file and line text, the same file, the same line text, and then any. */
function pair(entries: BaselineEntry[], found: Occurrence[], wasSought: WasSought): Pairs {
  const pairs: Pairs = new Map();
  // An entry goes to a failing occurrence before one that passes. Candidates are taken from the end.
  const fails = ({ row }: Occurrence) => Number(row.issues.length > 0);
  const free = new Set(found.toReversed().sort((a, b) => fails(a) - fails(b)));
  for (const shared of [['file', 'context'], ['file'], ['context'], []] as const) {
    const keyOf = (asked: GatePattern | BaselineEntry, place: Occurrence | BaselineEntry) =>
      JSON.stringify([textOf(asked), encodingOf(asked), ...shared.map((name) => place[name])]);
    const candidates = groupedBy(free, (occurrence) => keyOf(occurrence.row, occurrence));
    for (const entry of entries) {
      // A pattern has moved to another file only if it is known to have left its own.
      if (pairs.has(entry) || (shared[0] !== 'file' && !wasSought(entry))) continue;
      const occurrence = candidates.get(keyOf(entry, entry))?.pop();
      if (occurrence && free.delete(occurrence)) pairs.set(entry, occurrence);
    }
  }
  return pairs;
}

/** A run says nothing of an entry whose pattern it met, but read in another way. So one baseline serves both runs. */
export function inSameEncoding(found: Occurrence[], wasSought: WasSought): WasSought {
  const placeOf = (asked: GatePattern | BaselineEntry, file: string): string => file + textOf(asked);
  const wayOf = (asked: GatePattern | BaselineEntry, file: string): string =>
    placeOf(asked, file) + JSON.stringify(encodingOf(asked));
  const [places, ways] = [placeOf, wayOf].map((keyOf) => new Set(found.map(({ row, file }) => keyOf(row, file))));
  return (entry) => wasSought(entry) && (ways.has(wayOf(entry, entry.file)) || !places.has(placeOf(entry, entry.file)));
}

function textOf({ pattern, flags, from }: GatePattern | BaselineEntry): string {
  return JSON.stringify([pattern, flags, from]);
}

function encodingOf({ alphabet, locale }: GatePattern | BaselineEntry): Pick<BaselineEntry, 'alphabet' | 'locale'> {
  if (alphabet === 'bytes') return { alphabet };
  return locale === 'C' ? { locale } : {};
}

function accepts({ targets, examples = [] }: BaselineEntry, issue: Issue): boolean {
  return issue.example === undefined ? targets.includes(targetKey(issue)) : examples.includes(issue.example);
}

export function failuresOf({ issues }: GatePattern): Required<Pick<BaselineEntry, 'targets' | 'examples'>> {
  return {
    targets: [...new Set(issues.filter(({ example }) => example === undefined).map(targetKey))],
    examples: [...new Set(issues.flatMap(({ example }) => example ?? []))],
  };
}

function wasChecked(row: GatePattern, target: string): boolean {
  return row.results.some((result) => targetKey(result) === target);
}
