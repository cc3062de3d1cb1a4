// The user's real topics against the pattern's meaning and each reader.
import type { Examined } from './explain.js';
import type { TopicRow } from './result.js';
import type { Selector } from './selector.js';

export async function topicRows(
  topics: readonly string[],
  meant: Selector,
  examined: readonly Examined[],
): Promise<TopicRow[]> {
  const [wanted, ...columns] = await Promise.all(
    [meant, ...examined.map(({ selector }) => selector)].map(async (selector) => {
      const run = await selector.takes(topics);
      return run.status === 'ok' ? run.answers : [];
    }),
  );
  const rows = topics.map((topic, row): TopicRow => {
    const meant = wanted[row] ?? null;
    const cells = examined.map(({ result }, column) => [result.reader, columns[column][row] ?? null] as const);
    const agrees = meant !== null && cells.every(([, taken]) => taken === meant);
    return { topic, meant, taken: Object.fromEntries(cells), agrees };
  });
  return rows.sort((a, b) => rank(a) - rank(b));
}

/** Wrong answers, then missing ones, then the topics that are meant, then the rest. */
function rank({ meant, taken, agrees }: TopicRow): number {
  if (meant !== null && Object.values(taken).includes(!meant)) return 0;
  return (agrees ? 3 : 1) + (meant ? 0 : 1);
}
