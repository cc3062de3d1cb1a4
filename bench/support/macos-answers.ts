import { modelEngine } from '../../src/compare/model-engine.js';
import { macos, macosBre, macosEnhanced, macosEnhancedBre } from '../../src/dialects/macos/index.js';

const SYNTAXES = { ere: macos, 'ere-enhanced': macosEnhanced, bre: macosBre, 'bre-enhanced': macosEnhancedBre };

export interface Recorded {
  syntax: keyof typeof SYNTAXES;
  pattern: string;
  flags?: string;
  rejected?: boolean;
  subjects?: string[];
  /** For each subject, the start and end of the match and of each group, or `null`. */
  spans?: (number[] | null)[];
}

/** `open` where the model leaves out the answer for any subject, and gives no wrong one for the others. */
export async function holdToRecord(row: Recorded): Promise<'right' | 'open' | 'wrong'> {
  const { pattern, flags = '', subjects = [], spans = [] } = row;
  const model = modelEngine(SYNTAXES[row.syntax], 'captures');
  const compiled = await model.run({ pattern, flags }, []);
  if (compiled.status === 'unknown') return 'open';
  if (compiled.status === 'rejected' || row.rejected)
    return compiled.status === 'rejected' && row.rejected ? 'right' : 'wrong';
  let isWhole = true;
  for (const [index, subject] of subjects.entries()) {
    const run = await model.run({ pattern, flags }, [subject]);
    isWhole &&= run.status === 'ok';
    if (run.status !== 'ok') continue;
    const [found] = run.answers;
    const offsets = found.matched
      ? [found.span, ...(found.groupSpans ?? [])].flatMap((span) => span ?? [-1, -1])
      : null;
    if (`${offsets}` !== `${spans[index]}`) return 'wrong';
  }
  return isWhole ? 'right' : 'open';
}
