import type { Assessment } from '../../compare/verdict.js';
import { type Dialect, isSameTarget, rowNames } from '../../dialects/registry.js';
import { entryOf } from '../../pattern/maps.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Cause, Disagreement, Gap } from './result.js';

/** The disagreement that an assessment shows, if any, with the finding that explains it best. */
export function disagreementIn(assessment: Assessment, text: PatternText, to: Dialect): Disagreement | undefined {
  const { verdict, witness, findings } = assessment;
  if (verdict !== 'differs' && verdict !== 'rejected') return undefined;
  const finding = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  return { pattern: text.pattern, flags: text.flags, ...rowNames(to), verdict, ...(witness && { witness }), finding };
}

const sizeOf = ({ pattern, flags, witness }: Disagreement): number =>
  pattern.length + flags.length + (witness?.input.length ?? 0);

/** Disagreements by their cause, with the shortest one for each target. */
export class Tally {
  private readonly byCode = new Map<string, Cause>();
  private readonly byTarget = new Map<Dialect, Gap>();

  add(found: Disagreement): void {
    const { code } = found.finding;
    const cause = entryOf(this.byCode, code, () => ({ code, count: 0, examples: [] }));
    cause.count++;
    const at = cause.examples.findIndex((each) => isSameTarget(each, found));
    if (at < 0) cause.examples.push(found);
    else if (sizeOf(found) < sizeOf(cause.examples[at])) cause.examples[at] = found;
  }

  addGap(to: Dialect, reason: string): void {
    const gap = entryOf(this.byTarget, to, () => ({ ...rowNames(to), count: 0, reason }));
    gap.count++;
  }

  causes(): Cause[] {
    return [...this.byCode.values()].sort((a, b) => b.count - a.count);
  }

  gaps(): Gap[] {
    return [...this.byTarget.values()];
  }
}
