// The table that a report starts with: what is behind the failures, and what would remove them.

import { CAUSES } from '../../pattern/codes.js';
import { append } from '../../pattern/maps.js';
import { type Reach, rarity } from '../../pattern/reach.js';
import type { GatePattern, GateResult, Issue } from '../../workflows/gate/result.js';
import { clipped, counted } from '../text.js';
import { codesOf, obscurity, reachOf } from './view.js';

interface Remedy {
  heading: string;
  option: string;
  cures(row: GatePattern): boolean;
}

/** The settings that ask less of a pattern, from the one that gives up least. */
const SETTINGS: readonly Remedy[] = [
  { heading: 'everyday', option: '--alphabet everyday', cures: (row) => showsOnlyOn('rare', ['unicode'], row) },
  { heading: 'match', option: '--compare match', cures: ({ passesAsMatch }) => passesAsMatch === true },
  {
    heading: 'printable',
    option: '--alphabet printable',
    cures: (row) => showsOnlyOn('lines', ['unicode', 'everyday', 'line', 'ascii'], row),
  },
];
const FIX: Remedy = { heading: '--fix', option: '--fix', cures: ({ fix }) => fix !== undefined };

export interface Cause {
  rows: GatePattern[];
  patterns: number;
  code: string;
  /** The plainest input that shows it in any pattern. */
  reach: string;
  meaning: string;
}

export const isOpen = (issue: Issue): boolean => !issue.baselined;

/** The most common first. A pattern counts for each of its causes. */
export function causeTable({ patterns }: GateResult, counts: (issue: Issue) => boolean = isOpen): Cause[] {
  const byCode = new Map<string, { row: GatePattern; issue: Issue }[]>();
  for (const row of patterns) {
    for (const issue of row.issues.filter(counts)) {
      for (const code of codesOf(row, issue)) append(byCode, code, { row, issue });
    }
  }
  const causes = [...byCode].map(([code, cases]): Cause => {
    const [{ kind, reach }] = cases
      .map(({ row, issue }) => ({ kind: issue.kind, reach: reachOf(row, issue, code) }))
      .sort((a, b) => obscurity(a) - obscurity(b));
    const rows = [...new Set(cases.map(({ row }) => row))];
    return {
      code: code.replace(/[^\w-]/g, '?'),
      rows,
      patterns: rows.length,
      reach: clipped(reach ?? (kind === 'rejected' ? kind : '-')),
      meaning: CAUSES.get(code) ?? clipped(cases[0].issue.message, 80),
    };
  });
  return causes.sort((a, b) => b.patterns - a.patterns || (a.code < b.code ? -1 : 1));
}

/** The headings, and a row for each cause. A column that would say nothing is left out. */
export function causeCells(result: GateResult): string[][] {
  const causes = causeTable(result);
  const column = (heading: string, cell: (cause: Cause) => string | number) => [
    heading,
    ...causes.map(cell).map(String),
  ];
  const columns = [
    column('cause', ({ code }) => code),
    column('patterns', ({ patterns }) => patterns),
    column('reach', ({ reach }) => reach),
    ...[FIX, ...SETTINGS].map((remedy) => column(remedy.heading, ({ rows }) => curedBy(remedy, rows))),
    column('meaning', ({ meaning }) => meaning),
  ].filter((cells) => cells.slice(1).some((cell) => cell !== '0' && cell !== '-'));
  return columns[0]?.map((_, row) => columns.map((cells) => cells[row])) ?? [];
}

/** What to do next, a sentence a line. */
export function remedyLines({ patterns }: GateResult): string[] {
  const rows = patterns.filter(({ issues }) => issues.some(isOpen));
  if (rows.length === 0) return [];
  const counts = SETTINGS.map((setting) => curedBy(setting, rows));
  // The first that passes more than half, or else the one that passes the most.
  const enough = Math.min(Math.floor(rows.length / 2) + 1, Math.max(...counts));
  const best = counts.findIndex((count) => count >= enough);
  const fixed = curedBy(FIX, rows);
  const gains = [
    fixed > 0 && `--fix would remove ${fixed}`,
    enough > 0 && `${SETTINGS[best].option} would pass ${counts[best]}`,
  ].filter(Boolean);
  const lead = gains.length > 0 ? [`Of ${counted(rows.length, 'pattern')}, ${gains.join(', and ')}.`] : [];
  const isAcceptable = (row: GatePattern): boolean =>
    row.issues.filter(isOpen).every((issue) => codesOf(row, issue).every((code) => CAUSES.has(code)));
  const accept = rows.some(isAcceptable) ? '--accept CAUSE, or ' : '';
  return [
    ...lead,
    `To live with ${gains.length > 0 ? 'the rest' : 'them'}: ${accept}--update-baseline to fail only on new ones.`,
  ];
}

/** No remedy makes an example go the other way. */
function curedBy({ cures }: Remedy, rows: readonly GatePattern[]): number {
  return rows.filter((row) => row.issues.every(({ example }) => example === undefined) && cures(row)).length;
}

/** Whether it was checked under one of `alphabets`, and fails on no input plainer than `reach`. */
function showsOnlyOn(reach: Reach, alphabets: readonly string[], row: GatePattern): boolean {
  const isRare = (issue: Issue) => rarity(reachOf(row, issue)) >= rarity(reach);
  return !row.kafka && alphabets.includes(row.alphabet ?? 'unicode') && row.issues.filter(isOpen).every(isRare);
}
