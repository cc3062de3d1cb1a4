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

/** A machine's speed drifts, so the sides run by turns. */
const ROUNDS = 5;

/** Both read the patterns as Oniguruma's, which is all that oniguruma-to-es knows. */
export function translateAgainstOnigurumaToEs(rows: Row[], release: () => string): string[] {
  const patterns = rows.map(({ pattern, flags }) => ({ pattern, flags: flags.replace(/[^imx]/g, '') }));
  const time = (library: string | URL, options: object): Times & { count: number } => {
    const input = JSON.stringify({ library, options, patterns });
    return JSON.parse(timeProgram(process.execPath, ['--input-type=module', '-e', SCRIPT], input).stdout);
  };
  const ours = (command: string, options = {}) =>
    time(new URL('index.js', pathToFileURL(command)), { from: 'oniguruma', to: 'js', ...options });
  const sides = Object.entries({
    theirs: () => time(import.meta.resolve('oniguruma-to-es'), { target: 'ES2024' }),
    [RELEASE]: () => ours(release()),
    now: () => ours(COMMAND),
    'alternatives: false': () => ours(COMMAND, { alternatives: false }),
  });
  const rounds = Array.from({ length: ROUNDS }, () => sides.map(([, run]) => run()));
  const [theirs, ...medians] = sides.map(
    (_, at) => rounds.map((round) => round[at]).sort((a, b) => a.ms - b.ms)[ROUNDS >> 1],
  );
  return medians.map((each, at) => {
    const ratio = ratioText(each, theirs, 'times as long as oniguruma-to-es');
    return `${sides[at + 1][0]}: ${ratio}; ${each.count} and ${theirs.count} translated`;
  });
}
