// The table that a report starts with: what is behind the failures, and what would remove them.
import { CAUSES } from '../../pattern/codes.js';
import type { GatePattern, GateResult, Issue } from '../../workflows/gate/result.js';
import { clipped, codesOf, counted, obscurity, reachOf } from './view.js';

/** How many patterns there are, and how many of them each remedy would take off the list. */
interface Counts {
  patterns: number;
  fix: number;
  everyday: number;
  match: number;
}

export interface Cause extends Counts {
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
      for (const code of codesOf(row, issue))
        if (!byCode.get(code)?.push({ row, issue })) byCode.set(code, [{ row, issue }]);
    }
  }
  const causes = [...byCode].map(([code, cases]): Cause => {
    const [{ kind, reach }] = cases
      .map(({ row, issue }) => ({ kind: issue.kind, reach: reachOf(row, issue, code) }))
      .sort((a, b) => obscurity(a) - obscurity(b));
    return {
      code: code.replace(/[^\w-]/g, '?'),
      ...countsOf([...new Set(cases.map(({ row }) => row))]),
      reach: clipped(reach ?? (kind === 'rejected' ? kind : '-')),
      meaning: CAUSES.get(code) ?? clipped(cases[0].issue.message, 80),
    };
  });
  return causes.sort((a, b) => b.patterns - a.patterns || (a.code < b.code ? -1 : 1));
}

export const CAUSE_HEADINGS = ['cause', 'patterns', 'reach', '--fix', 'everyday', 'match', 'meaning'];

export function causeCells({ code, patterns, reach, fix, everyday, match, meaning }: Cause): string[] {
  return [code, patterns, reach, fix, everyday, match, meaning].map(String);
}

/** What to do next, a sentence a line. */
export function remedyLines({ patterns }: GateResult): string[] {
  const { patterns: all, fix, everyday, match } = countsOf(patterns.filter(({ issues }) => issues.some(isOpen)));
  if (all === 0) return [];
  return [
    `Of ${counted(all, 'pattern')}, --fix would remove ${fix}, --alphabet everyday ${everyday} and --compare match ${match}.`,
    'To live with the rest: --accept CAUSE, or --update-baseline to fail only on new ones.',
  ];
}

function countsOf(rows: readonly GatePattern[]): Counts {
  // No remedy makes an example go the other way.
  const curable = rows.filter(({ issues }) => issues.every(({ example }) => example === undefined));
  const isRare = (row: GatePattern): boolean =>
    (row.alphabet ?? 'unicode') === 'unicode' &&
    row.issues.filter(isOpen).every((issue) => reachOf(row, issue) === 'rare');
  return {
    patterns: rows.length,
    fix: curable.filter(({ fix }) => fix).length,
    everyday: curable.filter(isRare).length,
    match: curable.filter(({ passesAsMatch }) => passesAsMatch).length,
  };
}
