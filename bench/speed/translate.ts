import { toRegExpDetails } from 'oniguruma-to-es';
import { translate } from '../../src/workflows/translate/run.js';
import type { Row } from '../support/pattern-file.js';
import { timeCall } from './measure.js';

/** Both read the patterns as Oniguruma's, which is all that oniguruma-to-es knows. */
export async function translateAgainstOnigurumaToEs(rows: Row[]): Promise<string[]> {
  const patterns = rows.map(({ pattern, flags }) => ({ pattern, flags: flags.replace(/[^imx]/g, '') }));
  const pass = async (translates: (text: (typeof patterns)[number]) => unknown) => {
    let count = 0;
    const ms = await timeCall(async () => {
      for (const text of patterns)
        if (
          await Promise.resolve(text)
            .then(translates)
            .catch(() => false)
        )
          count++;
    });
    return { count, each: ms / patterns.length };
  };
  const theirs = () => pass(({ pattern, flags }) => toRegExpDetails(pattern, { flags, target: 'ES2024' }));
  const ours = () => pass(async (text) => (await translate({ ...text, from: 'oniguruma', to: 'js' })).ok);
  // A first pass of each warms it up.
  await theirs();
  await ours();
  const base = await theirs();
  const { count, each } = await ours();
  return [
    `oniguruma-to-es takes ${base.each.toFixed(2)} ms a pattern, and translates ${base.count}`,
    `rxport takes ${(each / base.each).toFixed(0)} times as long (${each.toFixed(2)} ms), and translates ${count}`,
  ];
}
