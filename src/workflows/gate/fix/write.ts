// Carries a plan out, or shows what it would do.
import { UsageError } from '../../../pattern/errors.js';
import { editedBytes, editTextFile } from '../../../platform/node/edit-text.js';
import { identityOf } from '../../../platform/node/file-tree.js';
import { type Change, unifiedDiff } from '../../../platform/node/unified-diff.js';
import type { Notice } from '../../../sources/entry.js';
import { applyEdits } from '../../../translate/neutral.js';
import type { Fixes } from '../result.js';
import type { Plan } from './plan.js';

type Edited = Pick<Plan, 'source' | 'edits'>;

/** The plans that were carried out. A file that cannot be written is an error, and costs no other its fixes. */
export function writeFixes<Each extends Edited>(plans: readonly Each[], errors: Notice[]): Each[] {
  const written = new Map<string, string>();
  return plans.filter(({ source: { input, text }, edits }) => {
    const [file, after] = [identityOf(input.path), applyEdits(text, edits)];
    try {
      // Two names can lead to one file.
      if (written.get(file) !== after) editTextFile(input.path, input.name, text, after);
      written.set(file, after);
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
  return { written: !dryRun, patterns, ...(dryRun && unifiedDiff(plans.map(changeOf))) };
}

export function changeOf({ source: { input, text }, edits }: Edited): Change {
  const after = applyEdits(text, edits);
  const change: Change = { name: input.name, texts: [text, after] };
  try {
    return { ...change, bytes: editedBytes(input.path, input.name, text, after) };
  } catch {
    // The real run says why it cannot be written.
    return change;
  }
}
