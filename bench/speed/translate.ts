import { pathToFileURL } from 'node:url';
import { COMMAND } from '../support/command.js';
import type { Row } from '../support/pattern-file.js';
import { ratioText, type Times, timeProgram } from './measure.js';
import { RELEASE } from './release.js';

/** The second of two passes, in a process of its own, so that neither side pays for the other's garbage. */
const SCRIPT = `
import { readFileSync } from 'node:fs';
const { library, options, patterns } = JSON.parse(readFileSync(0, 'utf8'));
const { translate, toRegExpDetails } = await import(library);
const translates = async (text) =>
  translate ? (await translate({ ...text, ...options })).ok : toRegExpDetails(text.pattern, { ...options, flags: text.flags });
async function pass() {
  const [started, used] = [performance.now(), process.cpuUsage()];
  let count = 0;
  for (const text of patterns) if (await translates(text).catch(() => false)) count++;
  const { user, system } = process.cpuUsage(used);
  return { ms: performance.now() - started, cpuMs: (user + system) / 1000, count };
}
await pass();
console.log(JSON.stringify(await pass()));`;

/** Its pass is so short that one alone says little. */
const ROUNDS_OF_THEIRS = 5;

/** Both read the patterns as Oniguruma's, which is all that oniguruma-to-es knows. */
export function translateAgainstOnigurumaToEs(rows: Row[], release: () => string): string[] {
  const patterns = rows.map(({ pattern, flags }) => ({ pattern, flags: flags.replace(/[^imx]/g, '') }));
  const time = (library: string | URL, options: object): Times & { count: number } => {
    const input = JSON.stringify({ library, options, patterns });
    return JSON.parse(timeProgram(process.execPath, ['--input-type=module', '-e', SCRIPT], input).stdout);
  };
  const theirs = Array.from({ length: ROUNDS_OF_THEIRS }, () =>
    time(import.meta.resolve('oniguruma-to-es'), { target: 'ES2024' }),
  ).sort((a, b) => a.cpuMs - b.cpuMs)[ROUNDS_OF_THEIRS >> 1];
  const line = (name: string, command: string, options = {}): string => {
    const ours = time(new URL('index.js', pathToFileURL(command)), { from: 'oniguruma', to: 'js', ...options });
    const ratio = ratioText(ours, theirs, 'times as long as oniguruma-to-es');
    return `${name}: ${ratio}; ${ours.count} and ${theirs.count} translated`;
  };
  return [
    line(RELEASE, release()),
    line('now', COMMAND),
    line('alternatives: false', COMMAND, { alternatives: false }),
  ];
}
