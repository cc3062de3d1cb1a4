// Holds an alternative to the conditions that it states, by running the engines alone.
import { resolveAlphabet } from '../../src/compare/alphabet.js';
import { isWithin } from '../../src/compare/inputs.js';
import type { Runner } from '../../src/compare/runner.js';
import type { Outcome } from '../../src/engines/engine.js';
import type { Compare, PatternText } from '../../src/pattern/settings.js';
import { type Alternative, patternsOf } from '../../src/translate/alternatives/types.js';

export const NOT_JUDGED = 'not judged';

/** How it disagrees with the source, if it does. `asked` is the level of the request, at which an extract holds. */
export async function refuteAlternative(
  source: Runner,
  runnerFor: (text: PatternText) => Runner,
  alternative: Alternative,
  asked: Compare,
  candidates: readonly string[],
): Promise<string | undefined> {
  const { characters, legal } = resolveAlphabet(alternative.alphabet);
  const excepted = new RegExp(alternative.except ?? '[]', 'u');
  const inputs = candidates.filter(
    (input) => isWithin(input, characters) && (legal?.test(input) ?? true) && !excepted.test(input),
  );
  const answers: Outcome[][] = [];
  for (const runner of [
    source,
    ...patternsOf(alternative).map(({ pattern, flags }) => runnerFor({ pattern, flags })),
  ]) {
    const run = await runner.run(inputs);
    if (run.status === 'unknown') return NOT_JUDGED;
    if (run.status === 'rejected') return `rejected: ${run.error}`;
    answers.push(run.answers);
  }
  const [expected, ...parts] = answers;
  const compare = alternative.kind === 'narrowed' ? alternative.compare : asked;
  const holdsAt = (at: number): boolean => {
    if (alternative.kind === 'recipe') {
      return expected[at].matched === parts.every((part, index) => part[at].matched === index < alternative.all.length);
    }
    const [a, b] = [expected[at], parts[0][at]];
    if (!a.matched || !b.matched || compare === 'match') return a.matched === b.matched;
    const span = alternative.kind === 'extract' ? b.groupSpans?.[alternative.matchGroup - 1] : b.span;
    const sameGroups = a.groups.every((text, index) => text === b.groups[alternative.groups[index] - 1]);
    return `${a.span}` === `${span}` && (compare === 'span' || sameGroups);
  };
  const input = inputs.find((_, at) => !holdsAt(at));
  return input === undefined ? undefined : `differs on ${JSON.stringify(input)}`;
}
