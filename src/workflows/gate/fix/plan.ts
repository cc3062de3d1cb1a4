// The edits that put neutral spellings into one file. None is kept unless the file, read again, gives just the
// patterns that are wanted, and the same comments.
import { dialectNamed } from '../../../dialects/registry.js';
import type { Span } from '../../../pattern/finding.js';
import { guessEdits } from '../../../sources/edit/place.js';
import type { Lines } from '../../../sources/lines.js';
import { readText } from '../../../sources/read-file.js';
import { type Found, Reading } from '../../../sources/reading.js';
import { applyEdits, type Edit, isSameInOwnDialect } from '../../../translate/neutral.js';
import type { Source } from '../collect.js';
import type { GatePattern } from '../result.js';

export interface Plan {
  source: Source;
  rows: GatePattern[];
  edits: Edit[];
  /** Patterns that are built from a fixed one, and so change with it: the new text by the old. */
  followers: Map<string, string>;
}

interface Attempt {
  row: GatePattern;
  /** Among the file's patterns. */
  index: number;
  span: Span;
  /** The first is the one being tried. */
  guesses: Edit[][];
}

/** Code that reads a pattern's text may put it where the new spelling means something else, as into a bracket. */
const READS_TEXT = String.raw`\s*[?&]?\.\s*(?:source|pattern|toString|inspect)\b`;

/** `rows` are of this file. Those that can be fixed get their `fix`. */
export async function planFixes(source: Source, lines: Lines, rows: readonly GatePattern[]): Promise<Plan | undefined> {
  if (source.input.path === '-' || source.reading.errors.some(({ code }) => code === 'bad-syntax')) return undefined;
  const attempts: Attempt[] = [];
  for (const row of rows) {
    const attempt = attemptAt(row, source, lines);
    const overlaps = ({ span }: Attempt) => attempt && span[0] < attempt.span[1] && attempt.span[0] < span[1];
    if (attempt && !attempts.some(overlaps)) attempts.push(attempt);
  }
  const { kept, followers } = await settle(source, { kept: [], followers: new Map() }, attempts);
  for (const { row, guesses } of kept) {
    row.fix = guesses[0].map(({ span, text }) => ({ ...lines.regionOf(span), text }));
  }
  return kept.length > 0 ? { source, rows: kept.map(({ row }) => row), edits: editsOf(kept), followers } : undefined;
}

function attemptAt(row: GatePattern, { text, reading }: Source, lines: Lines): Attempt | undefined {
  const isRow = ({ line, column, pattern }: Found) =>
    line === row.line && column === row.column && pattern === row.pattern;
  if (!row.neutral) return undefined;
  const span = lines.spanOf(row);
  if (isReadAsText(text, span)) return undefined;
  const guesses = guessEdits(text.slice(...span), row.pattern, row.neutral.pattern).map((edits) =>
    edits.map((edit): Edit => ({ ...edit, span: [span[0] + edit.span[0], span[0] + edit.span[1]] })),
  );
  return guesses.length > 0 ? { row, index: reading.patterns.findIndex(isRow), span, guesses } : undefined;
}

function isReadAsText(text: string, [start, end]: Span): boolean {
  if (new RegExp(`^\\)?${READS_TEXT}`).test(text.slice(end, end + 40))) return true;
  const name = /(\w+)\s*(?::[^=\n]*)?[=:]\s*(?:[\w.]+\(\s*)?$/.exec(text.slice(Math.max(0, start - 120), start))?.[1];
  return name !== undefined && new RegExp(`\\b${name}${READS_TEXT}|RegExp\\(\\s*${name}\\s*,`).test(text);
}

function editsOf(attempts: readonly Attempt[]): Edit[] {
  return attempts.flatMap(({ guesses }) => guesses[0]);
}

interface Settled extends Pick<Plan, 'followers'> {
  kept: Attempt[];
}

/** All at once, as parsing is what costs; by halves where an edit breaks more than its own literal. */
async function settle(source: Source, settled: Settled, pending: Attempt[]): Promise<Settled> {
  if (pending.length === 0) return settled;
  const kept = [...settled.kept, ...pending];
  const found = await readBack(source, applyEdits(source.text, editsOf(kept)));
  const isWrong = ({ row, index }: Attempt) => found !== undefined && found[index].pattern !== row.neutral?.pattern;
  const followers = found && !kept.some(isWrong) && followersIn(found, source, kept);
  if (followers) return { kept, followers };
  const culprits = pending.length === 1 ? pending : pending.filter(isWrong);
  if (culprits.length === 0) {
    const half = pending.length >> 1;
    return settle(source, await settle(source, settled, pending.slice(0, half)), pending.slice(half));
  }
  for (const { guesses } of culprits) guesses.shift();
  return settle(
    source,
    settled,
    pending.filter(({ guesses }) => guesses.length > 0),
  );
}

/** `undefined` if anything but the text of patterns has changed. */
async function readBack({ input, reading: before }: Source, text: string): Promise<Found[] | undefined> {
  const after = new Reading(before.file);
  try {
    await readText(text, input, after);
  } catch {
    return undefined;
  }
  const outline = ({ patterns, errors, comments }: Reading): string =>
    JSON.stringify([
      patterns.map((found) => ({ ...found, pattern: 0, column: 0, endColumn: 0 })),
      errors.length,
      comments,
    ]);
  return outline(after) === outline(before) ? after.patterns : undefined;
}

/** `undefined` if one of them would not mean what it meant. */
function followersIn(found: Found[], { reading, input }: Source, kept: Attempt[]): Plan['followers'] | undefined {
  const fixed = new Set(kept.map(({ index }) => index));
  const followers = new Map<string, string>();
  for (const [index, { pattern, flags = '', from, expect }] of found.entries()) {
    const old = reading.patterns[index].pattern;
    if (old === pattern || fixed.has(index)) continue;
    const dialect = dialectNamed(from ?? input.settings.from ?? 'ruby');
    if (expect !== undefined || !isSameInOwnDialect(dialect, old, { pattern, flags })) return undefined;
    followers.set(old, pattern);
  }
  return followers;
}
