// The edits that put neutral spellings into one file.
import { type EditPlan, planEdits } from '../../../sources/edit/plan.js';
import { routeWisher } from '../../../sources/edit/routes.js';
import type { Lines } from '../../../sources/lines.js';
import type { Source } from '../../../sources/read-file.js';
import type { Uses } from '../../../sources/uses.js';
import type { GatePattern } from '../result.js';

export interface Plan extends Omit<EditPlan, 'outcomes'> {
  source: Source;
  rows: GatePattern[];
}

/** `rows` are of this file. Each that has a neutral spelling gets its `fix`, or why it is `left`. */
export async function planFixes(
  source: Source,
  lines: Lines,
  rows: readonly GatePattern[],
  uses: Uses,
): Promise<Plan | undefined> {
  if (source.input.path === '-') return undefined;
  const keyOf = (at: Pick<GatePattern, 'line' | 'column' | 'pattern'>) => `${at.line}:${at.column}:${at.pattern}`;
  const patterns = new Map(source.reading.patterns.map((found) => [keyOf(found), found]));
  const wishFor = routeWisher(source, lines);
  const wishes = rows.flatMap((row) => {
    const found = patterns.get(keyOf(row));
    patterns.delete(keyOf(row));
    if (!found || !row.neutral) return [];
    const { pattern } = row.neutral;
    const wish = found.route ? wishFor(found, pattern, pattern !== row.kafka?.fix?.pattern) : { found, pattern };
    return { row, wish };
  });
  const { outcomes, ...plan } = await planEdits(
    source,
    wishes.map(({ wish }) => wish),
    uses,
  );
  for (const [index, outcome] of outcomes.entries()) {
    if ('code' in outcome) wishes[index].row.left = outcome;
    else wishes[index].row.fix = outcome.map(({ span, text }) => ({ ...lines.regionOf(span), text }));
  }
  return plan.edits.length > 0 ? { ...plan, source, rows: rows.filter(({ fix }) => fix) } : undefined;
}
