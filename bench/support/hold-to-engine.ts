// Holds a dialect's model, as its reader and the automata make it, against its real engine.
import { predictAll } from '../../src/compare/automata/index.js';
import { tryRead } from '../../src/dialects/read.js';
import type { Dialect } from '../../src/dialects/registry.js';
import type { Engine, Outcome } from '../../src/engines/engine.js';
import { CharSet } from '../../src/pattern/char-set.js';
import type { Span } from '../../src/pattern/finding.js';
import { COMPARE_LEVELS, type Compare, type Mode, reaches } from '../../src/pattern/settings.js';

export type Spans = (Span | null)[] | undefined;

export interface Tally {
  /** Patterns by the highest level that the model vouches for. */
  known: Record<Compare | 'nothing', number>;
  comparisons: number;
  /** Patterns that the engine rejected or gave up on. */
  unanswered: number;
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

export async function holdToEngine(
  dialect: Dialect,
  engine: Engine,
  sources: Iterable<string>,
  inputs: readonly string[],
  asked: Mode,
): Promise<Tally> {
  const mode = dialect.host?.mode ?? asked;
  const tally: Tally = {
    known: { captures: 0, span: 0, match: 0, nothing: 0 },
    comparisons: 0,
    unanswered: 0,
    faults: [],
  };
  for (const source of sources) {
    const pattern = tryRead(dialect, source);
    if (pattern instanceof Error) continue;
    const predictions = predictAll(pattern, inputs, mode);
    if (!Array.isArray(predictions)) {
      tally.known.nothing++;
      continue;
    }
    const [everywhere, someCharacters] = [true, false].map((all) =>
      pattern.caveats.filter((caveat) => caveat.characters.equals(CharSet.all) === all),
    );
    const level = COMPARE_LEVELS.findLast(
      (each) =>
        reaches(dialect.host?.compare ?? 'captures', each) &&
        reaches(predictions[0].known, each) &&
        !everywhere.some((caveat) => reaches(each, caveat.level)),
    );
    tally.known[level ?? 'nothing']++;
    if (!level) continue;
    // These are not even run, since glibc can carry a fault from one subject to the next.
    const subjects = inputs.filter(
      (input) => !someCharacters.some((caveat) => caveat.characters.overlaps(CharSet.fromText(input))),
    );
    const run = await engine.run({ pattern: source, flags: '' }, subjects, { mode, timeoutMs: 1000 });
    if (run.status !== 'ok') {
      tally.unanswered++;
      continue;
    }
    for (const [index, input] of subjects.entries()) {
      tally.comparisons++;
      const expected = viewAt(level, spansOf(run.answers[index]));
      const predicted = viewAt(level, predictions[inputs.indexOf(input)].spans);
      if (expected === predicted) continue;
      tally.faults.push(
        `/${source}/ on ${JSON.stringify(input)}: the engine gives ${expected}, the model ${predicted}`,
      );
      break;
    }
  }
  return tally;
}
