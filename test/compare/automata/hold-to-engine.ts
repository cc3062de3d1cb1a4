// Holds a dialect's model, as its reader and the automata make it, against its real engine.
import { predictAll } from '../../../src/compare/automata/index.js';
import type { Dialect } from '../../../src/dialects/dialect.js';
import { tryRead } from '../../../src/dialects/read.js';
import type { Engine, Outcome } from '../../../src/engines/engine.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import type { Span } from '../../../src/pattern/finding.js';
import { COMPARE_LEVELS, type Compare, type Mode, reaches } from '../../../src/pattern/settings.js';
import type { Caveat } from '../../../src/pattern/tree.js';

export type Spans = (Span | null)[] | undefined;

export interface Tally {
  /** Patterns by the highest level that the model vouches for. */
  known: Record<Compare | 'nothing', number>;
  comparisons: number;
  /** At most one for each pattern. */
  faults: string[];
}

export function spansOf(outcome: Outcome): Spans {
  return outcome.matched ? [outcome.span, ...(outcome.groupSpans ?? [])] : undefined;
}

/** What a comparison at `level` sees. */
export function viewAt(level: Compare, spans: Spans): string {
  if (!spans || level === 'match') return spans ? 'match' : 'none';
  const seen = level === 'span' ? spans.slice(0, 1) : spans.slice(0, spans.findLastIndex(Boolean) + 1);
  return seen.map((span) => span?.join('-') ?? 'unset').join(' ');
}

function covers({ characters }: Caveat, input: string): boolean {
  return characters.equals(CharSet.all) || characters.overlaps(CharSet.fromText(input));
}

export async function holdToEngine(
  dialect: Dialect,
  engine: Engine,
  sources: Iterable<string>,
  inputs: readonly string[],
  mode: Mode,
): Promise<Tally> {
  const tally: Tally = { known: { captures: 0, span: 0, match: 0, nothing: 0 }, comparisons: 0, faults: [] };
  for (const source of sources) {
    const pattern = tryRead(dialect, source);
    if (pattern instanceof Error) continue;
    const predictions = predictAll(pattern, inputs, mode);
    if (!Array.isArray(predictions)) {
      tally.known.nothing++;
      continue;
    }
    const levelFor = (input: string): Compare | undefined =>
      COMPARE_LEVELS.findLast(
        (level) =>
          reaches(predictions[0].known, level) &&
          !pattern.caveats.some((caveat) => reaches(level, caveat.level) && covers(caveat, input)),
      );
    tally.known[levelFor('') ?? 'nothing']++;
    if (!levelFor('')) continue;
    const run = await engine.run({ pattern: source, flags: '' }, inputs, { mode, timeoutMs: 500 });
    if (run.status !== 'ok') continue;
    for (const [index, input] of inputs.entries()) {
      const level = levelFor(input);
      if (!level) continue;
      tally.comparisons++;
      const [expected, predicted] = [spansOf(run.answers[index]), predictions[index].spans].map((spans) =>
        viewAt(level, spans),
      );
      if (expected === predicted) continue;
      tally.faults.push(
        `/${source}/ on ${JSON.stringify(input)}: the engine gives ${expected}, the model ${predicted}`,
      );
      break;
    }
  }
  return tally;
}
