// Holds the analysis of running time against recheck, which reads JavaScript only: so other patterns are translated
// first. recheck brings large binaries and is no dependency, so install it for the run:
//   npm install --no-save --omit=optional recheck@4.5
//   npx tsx bench/running-time.ts FILE… [--random COUNT] [--seed N] [--recheck PATH]
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { resolveAlphabet } from '../src/compare/alphabet.js';
import { confirm } from '../src/compare/growth/confirm.js';
import { growthOf } from '../src/compare/growth/index.js';
import { Runner } from '../src/compare/runner.js';
import { tryRead } from '../src/dialects/read.js';
import { type DialectName, dialectNamed } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import type { PatternText } from '../src/pattern/settings.js';
import { translate } from '../src/workflows/translate/run.js';
import { nestedRepeats } from './support/nested-repeats.js';
import { type Row, readPatternFile } from './support/pattern-file.js';

interface Diagnosis {
  status: 'safe' | 'vulnerable' | 'unknown';
  complexity?: { type: string };
  attack?: { string: string };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    random: { type: 'string', default: '0' },
    seed: { type: 'string', default: '1' },
    recheck: { type: 'string', default: 'recheck' },
  },
});
process.env.RECHECK_SYNC_BACKEND = 'pure';
const recheck: { checkSync(pattern: string, flags: string, options: object): Diagnosis } = createRequire(
  import.meta.url,
)(values.recheck);
const RECHECK_OPTIONS = { timeout: 1500, randomSeed: 1 };
/** recheck's own attack counts as confirmed if V8 does not finish it in this time. */
const ATTACK_MS = 200;

async function inJavaScript({ pattern, flags, from }: Row): Promise<PatternText | undefined> {
  if (from === 'js') return { pattern, flags };
  const request = { pattern, flags, from: from as DialectName, to: 'js', compare: 'match' } as const;
  const result = await translate(request).catch(() => undefined);
  return result?.ok ? { pattern: result.pattern, flags: result.flags } : undefined;
}

async function measure(name: string, rows: readonly Row[]): Promise<number> {
  const count = { patterns: 0, exponential: 0, polynomial: 0, unconfirmed: 0, unsettled: 0, recheck: 0, missed: 0 };
  for (const row of rows) {
    const text = await inJavaScript(row);
    const reading = text && tryRead(dialectNamed('js'), text.pattern, text.flags);
    if (!text || !reading || reading instanceof Error) continue;
    count.patterns++;
    const runner = new Runner(getEngine('js'), text, 'search');
    const growth = growthOf(reading, { alphabet: resolveAlphabet().characters, mode: 'search' });
    const isConfirmed = growth.degree > 1 && (await confirm(runner, growth)) !== undefined;
    const isExponential = isConfirmed && growth.degree === Infinity;
    if (growth.degree > 1) count[isExponential ? 'exponential' : isConfirmed ? 'polynomial' : 'unconfirmed']++;
    if (!growth.isSettled) count.unsettled++;
    // Without a repeat of a group, nothing is exponential; recheck takes seconds on some such patterns.
    if (!/\)[*+{]/.test(text.pattern)) continue;
    const { complexity, attack } = recheck.checkSync(text.pattern, text.flags, RECHECK_OPTIONS);
    if (complexity?.type !== 'exponential' || !attack) continue;
    if ((await runner.probe(attack.string, ATTACK_MS)).status !== 'unknown') continue;
    count.recheck++;
    if (isExponential) continue;
    count.missed++;
    console.log(
      `missed /${text.pattern}/${text.flags} (degree ${growth.degree}): ${JSON.stringify(attack.string.slice(0, 60))}`,
    );
  }
  console.log(
    `${name}: ${count.patterns} patterns; confirmed on V8: ${count.exponential} exponential, ${count.polynomial} polynomial;`,
    `${count.unconfirmed} predicted but not confirmed, so not reported; ${count.unsettled} past the budget;`,
    `recheck confirms ${count.recheck} as exponential, of which ${count.missed} are missed`,
  );
  return count.missed;
}

let missed = 0;
for (const path of positionals) missed += await measure(path, readPatternFile(path));
if (values.random !== '0') {
  const patterns = fc.sample(nestedRepeats, { seed: Number(values.seed), numRuns: Number(values.random) });
  missed += await measure(
    'generated',
    patterns.map((pattern) => ({ pattern, flags: '', from: 'js' })),
  );
}
process.exitCode = missed > 0 ? 1 : 0;
