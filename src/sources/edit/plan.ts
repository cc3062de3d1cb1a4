// Safe edits: new texts for the patterns of a file, put in only where there is no doubt. None is kept unless the file,
// read again, gives just the patterns that are wanted, and the same comments.
//
//   const { edits, outcomes } = await planEdits(source, [{ found, pattern: '[0-9]' }], new Uses(sources));
import { dialectNamed } from '../../dialects/registry.js';
import { applyEdits, type Edit, isSameInOwnDialect } from '../../translate/neutral.js';
import { type Doubt, notInPlace } from '../certainty.js';
import { Lines } from '../lines.js';
import { readAgain, type Source } from '../read-file.js';
import type { Found, Reading } from '../reading.js';
import type { Uses } from '../uses.js';
import { guessEdits } from './place.js';

export interface Wish {
  /** One of the source's `reading.patterns`. */
  found: Found;
  pattern: string;
  /** Absent where they stay. */
  flags?: string;
  /** Ways to edit the file, the likeliest first. By default they are guessed from the two patterns. */
  ways?: Edit[][];
}

export interface EditPlan {
  edits: Edit[];
  /** For each wish, its edits, or why it is left. */
  outcomes: (Edit[] | Doubt)[];
}

interface Attempt extends Wish {
  /** Among the file's patterns. */
  index: number;
  /** The first is the one being tried. */
  ways: Edit[][];
}

const LEFT = {
  unparsed: notInPlace('the file does not parse'),
  nested: notInPlace('it is part of another pattern that is rewritten'),
  elsewhere: notInPlace('its text is not all written here'),
  misread: notInPlace('the file would not be read back as meant'),
};
/** Each read-back parses the whole file, so a large one gets few. */
const READ_BACKS = { least: 3, most: 64, units: 16 * 2 ** 20 };

/** A doubt in the place of a wish is its own outcome. */
export async function planEdits(source: Source, given: readonly (Wish | Doubt)[], uses: Uses): Promise<EditPlan> {
  const wishes = given.filter((each) => 'found' in each);
  const { text, reading } = source;
  const isBroken = reading.errors.some(({ code }) => code === 'bad-syntax');
  const lines = new Lines(text);
  const indexes = new Map(reading.patterns.map((found, index) => [found, index]));
  const outcomes = new Map<Found, Edit[] | Doubt>();
  const attempts: Attempt[] = [];
  const used = await uses.of(
    source,
    wishes.map(({ found }) => found),
  );
  const placed = wishes.map((wish, index) => ({ wish, use: used[index], span: lines.spanOf(wish.found) }));
  let end = 0;
  for (const { wish, use, span } of placed.sort((a, b) => a.span[0] - b.span[0])) {
    const doubt = use.doubt ?? (isBroken ? LEFT.unparsed : span[0] < end ? LEFT.nested : undefined);
    const ways = doubt ? [] : [...(wish.ways ?? guessEdits(text, span, wish.found.pattern, wish.pattern))];
    outcomes.set(wish.found, doubt ?? (ways.length > 0 ? LEFT.misread : LEFT.elsewhere));
    if (ways.length === 0) continue;
    attempts.push({ ...wish, ways, index: indexes.get(wish.found) as number });
    end = span[1];
  }
  const kept = await settle(source, attempts);
  for (const { found, ways } of kept) outcomes.set(found, ways[0]);
  return {
    edits: editsOf(kept),
    outcomes: given.map((each) => ('found' in each ? (outcomes.get(each.found) ?? []) : each)),
  };
}

function editsOf(attempts: readonly Attempt[]): Edit[] {
  return attempts.flatMap(({ ways }) => ways[0]);
}

/** All at once, as parsing is what costs; by halves where an edit breaks more than its own literal. */
async function settle(source: Source, attempts: Attempt[]): Promise<Attempt[]> {
  let settled: Attempt[] = [];
  const batches = attempts.length > 0 ? [attempts] : [];
  const allowed = Math.max(READ_BACKS.least, Math.min(READ_BACKS.most, READ_BACKS.units / source.text.length));
  for (let reads = 0; batches.length > 0 && reads < allowed; reads++) {
    const pending = batches.pop() as Attempt[];
    const kept = [...settled, ...pending];
    const after = await readBack(source, applyEdits(source.text, editsOf(kept)));
    const isWrong = ({ found, pattern, flags = found.flags ?? '', index }: Attempt) =>
      after !== undefined &&
      (after[index].pattern !== pattern || (after[index].flags ?? '') !== flags || after[index].doubt);
    const culprits = pending.length === 1 ? pending : pending.filter(isWrong);
    if (after && !kept.some(isWrong) && othersKeepMeaning(after, source, kept)) {
      settled = kept;
    } else if (culprits.length === 0) {
      batches.push(pending.slice(pending.length >> 1), pending.slice(0, pending.length >> 1));
    } else {
      for (const { ways } of culprits) ways.shift();
      const rest = pending.filter(({ ways }) => ways.length > 0);
      if (rest.length > 0) batches.push(rest);
    }
  }
  return settled;
}

/** `undefined` if anything but the text and flags of patterns has changed. */
async function readBack({ input, reading: before }: Source, text: string): Promise<Found[] | undefined> {
  const after = await readAgain(text, input);
  const outline = ({ patterns, errors, comments }: Reading): string =>
    JSON.stringify([
      patterns.map(({ pattern, flags, line, column, endLine, endColumn, keyPath, doubt, ...rest }) => rest),
      errors.length,
      comments.map(({ text }) => text),
    ]);
  return after && outline(after) === outline(before) ? after.patterns : undefined;
}

/** A pattern that is built from an edited one changes with it. */
function othersKeepMeaning(after: Found[], { reading, input }: Source, kept: Attempt[]): boolean {
  const edited = new Set(kept.map(({ index }) => index));
  return after.every(({ pattern, flags = '', from, expect, doubt }, index) => {
    if (edited.has(index)) return true;
    const { pattern: old, flags: oldFlags = '', doubt: oldDoubt } = reading.patterns[index];
    if (oldFlags !== flags || oldDoubt?.code !== doubt?.code) return false;
    if (old === pattern) return true;
    const dialect = dialectNamed(from ?? input.settings.from ?? 'ruby');
    return expect === undefined && isSameInOwnDialect(dialect, old, { pattern, flags });
  });
}
