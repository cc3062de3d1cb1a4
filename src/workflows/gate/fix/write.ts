// Carries a plan out, or shows what it would do.
import { UsageError } from '../../../pattern/errors.js';
import { editTextFile } from '../../../platform/node/edit-text.js';
import type { Notice } from '../../../sources/entry.js';
import { applyEdits } from '../../../translate/neutral.js';
import type { Fixes } from '../result.js';
import type { Plan } from './plan.js';

/** The plans that were carried out. A file that cannot be written is an error, and costs no other its fixes. */
export function writeFixes(plans: readonly Plan[], errors: Notice[]): Plan[] {
  return plans.filter(({ source: { input, text }, edits }) => {
    try {
      editTextFile(input.path, input.name, text, applyEdits(text, edits));
      return true;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      errors.push({ file: input.name, code: error.code, message: error.message });
      return false;
    }
  });
}

export function describeFixes(plans: readonly Plan[], dryRun: boolean): Fixes {
  const patterns = plans.flatMap(({ rows }) =>
    rows.map(({ file, line, pattern, neutral }) => ({ file, line, pattern, neutral: neutral?.pattern ?? pattern })),
  );
  return { written: !dryRun, patterns, ...(dryRun && { diff: plans.map(diffOf).join('') }) };
}

/** An edit never adds a line or takes one away. So each changed line is a hunk, with no context. */
function diffOf({ source: { input, text }, edits }: Plan): string {
  const [before, after] = [text, applyEdits(text, edits)].map((each) => each.split(/(?<=\n)/));
  const marked = (sign: string, line: string) =>
    sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
  const hunks = before.flatMap((line, index) =>
    line === after[index] ? [] : `@@ -${index + 1} +${index + 1} @@\n${marked('-', line)}${marked('+', after[index])}`,
  );
  return `--- a/${input.name}\n+++ b/${input.name}\n${hunks.join('')}`;
}
