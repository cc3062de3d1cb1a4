// Holds the proofs of a mode against the engines. Patterns of all dialects are sorted by what a search finds, so that
// each is compared with those that only the mode's own call can tell from it.

import { textOfPieces } from '../../src/compare/outcomes.js';
import { isSettled, pairOf, predict } from '../../src/compare/pair.js';
import type { Source } from '../../src/compare/source.js';
import type { DialectOrProfile } from '../../src/dialects/registry.js';
import { runInMode } from '../../src/engines/calls.js';
import type { Engine, Outcome } from '../../src/engines/engine.js';
import { RxportError } from '../../src/pattern/errors.js';
import type { Locale, Mode } from '../../src/pattern/settings.js';
import { sourceOf } from '../../src/workflows/request.js';

export interface Sample {
  from: DialectOrProfile;
  pattern: string;
  flags?: string;
  locale?: Locale;
  /** It judges in the place of the dialect's own. */
  engine?: Engine;
}

interface Observed {
  source: Source;
  views: string[];
  key: string;
}

/** How many patterns of each kind, the same in the mode or not, one is compared with. */
const PARTNERS = 3;

function viewOf(outcome: Outcome): string {
  if (outcome.pieces) return textOfPieces(outcome.pieces);
  const parts = outcome.matches ?? outcome.byOffset?.map((each) => each.outcome);
  return parts ? parts.map(viewOf).join(' ') : outcome.matched ? `${outcome.span}${outcome.cut ?? ''}` : '-';
}

/** `same` counts the pairs that agree on all inputs, and `proved` those of them that the models vouch for. */
export async function holdCalls(samples: Iterable<Sample>, inputs: readonly string[], mode: Mode) {
  const alphabet = `[${[...new Set(inputs.join(''))].join('')}]`;
  const result = { differing: 0, same: 0, proved: 0, unanswered: 0, faults: [] as string[] };
  const bySearch = new Map<string, Observed[]>();
  for (const { engine: judge, ...request } of samples) {
    let source: Source;
    try {
      source = sourceOf({ ...request, mode, alphabet, compare: 'span' });
    } catch (error) {
      if (error instanceof RxportError) continue;
      throw error;
    }
    const { engine: own, text } = source.runner;
    const engine = judge ?? own;
    const [first, called] = await Promise.all([engine.run(text, inputs), runInMode(engine, text, inputs, mode)]);
    if (first.status !== 'ok' || called.status !== 'ok') {
      result.unanswered++;
      continue;
    }
    const views = called.answers.map(viewOf);
    const one = { source, views, key: views.join('\n') };
    const searchKey = first.answers.map(viewOf).join();
    const earlier = bySearch.get(searchKey) ?? [];
    for (const isSame of [true, false]) {
      const kind = earlier.filter(({ key }) => (key === one.key) === isSame);
      const twins = kind.filter((other) => other.source.pattern.source === text.pattern);
      const spread = Array.from(
        { length: PARTNERS },
        (_, at) => kind[Math.floor(((at + 0.9) * kind.length) / PARTNERS)],
      );
      for (const other of new Set([...(isSame ? twins.slice(-1) : twins), ...spread].filter(Boolean))) {
        const [a, b] = earlier.length % 2 ? [one, other] : [other, one];
        const isProved = isSettled(predict(pairOf(a.source, b.source.dialect, b.source.runner.text)));
        result[isSame ? 'same' : 'differing']++;
        if (isProved && isSame) result.proved++;
        if (!isProved || isSame) continue;
        const at = a.views.findIndex((view, index) => view !== b.views[index]);
        const told = [a, b].map(
          ({ source: { dialect, pattern }, views }) =>
            `${dialect.title} /${pattern.source}/${pattern.flags} gives ${views[at]}`,
        );
        result.faults.push(`on ${JSON.stringify(inputs[at])}, ${told.join(', and ')}`);
      }
    }
    earlier.push(one);
    bySearch.set(searchKey, earlier);
  }
  return result;
}
