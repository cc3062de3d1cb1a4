import { pathToFileURL } from 'node:url';
import { COMMAND } from '../support/command.js';
import type { Row } from '../support/pattern-file.js';
import { ratioText, type Times, timeProgram } from './measure.js';
import { RELEASE } from './release.js';

/**
 * Each build runs in a process of its own. After a pass to warm up, the two translators take turns, so that a change
 * in the machine's load meets both.
 */
const SCRIPT = `
import { readFileSync } from 'node:fs';
const { toRegExpDetails } = await import(${JSON.stringify(import.meta.resolve('oniguruma-to-es'))});
const { library, patterns } = JSON.parse(readFileSync(0, 'utf8'));
const { translate } = await import(library);
const sides = [
  async ({ pattern, flags }) => toRegExpDetails(pattern, { flags, target: 'ES2024' }),
  async (text) => (await translate({ ...text, from: 'oniguruma', to: 'js' })).ok,
];
const cpuMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
async function pass(turn) {
  const totals = sides.map(() => ({ ms: 0, cpuMs: 0, count: 0 }));
  for (let start = 0; start < patterns.length; start += turn) {
    for (const [side, total] of totals.entries()) {
      const before = [performance.now(), cpuMs()];
      for (const text of patterns.slice(start, start + turn)) if (await sides[side](text).catch(() => false)) total.count++;
      total.ms += performance.now() - before[0];
      total.cpuMs += cpuMs() - before[1];
    }
  }
  return totals;
}
await pass(patterns.length);
console.log(JSON.stringify(await pass(400)));`;

/** Both read the patterns as Oniguruma's, which is all that oniguruma-to-es knows. */
export function translateAgainstOnigurumaToEs(rows: Row[], release: () => string): string[] {
  const patterns = rows.map(({ pattern, flags }) => ({ pattern, flags: flags.replace(/[^imx]/g, '') }));
  return Object.entries({ [RELEASE]: release(), now: COMMAND }).map(([name, command]) => {
    const input = JSON.stringify({ library: new URL('index.js', pathToFileURL(command)), patterns });
    const { stdout } = timeProgram(process.execPath, ['--input-type=module', '-e', SCRIPT], input);
    const [theirs, ours]: (Times & { count: number })[] = JSON.parse(stdout);
    const ratio = ratioText(ours, theirs, 'times as long as oniguruma-to-es');
    return `${name}: ${ratio}; ${ours.count} and ${theirs.count} translated`;
  });
}
