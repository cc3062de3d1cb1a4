// Holds the answers that rest on glibc's model against those of the real glibc. The model answers in a child process
// that has no runtimes. It exits with 1 if the model gives a wrong verdict, witness or translation.
//
//   npx tsx bench/glibc-model.ts [FILE…] [--every N] [--runs N] [--seed N] [--to glibc]
//
// With no file and no --runs it takes the project's own corpus.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { check, equiv, match, RxportError, translate } from '../src/index.js';
import { patternArbitrary } from '../src/workflows/fuzz/patterns.js';
import { readOwnCorpus, readPatternFile } from './support/pattern-file.js';
import { mangledArbitrary, referringArbitrary, tangledArbitrary } from './support/pattern-shapes.js';

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: 'string', default: '1' },
    runs: { type: 'string' },
    seed: { type: 'string', default: '1' },
    to: { type: 'string', default: 'glibc' },
  },
});

/** Other dialects on glibc, and glibc's own patterns on itself and on musl. */
function generated(numRuns: number) {
  const shapes = [patternArbitrary, tangledArbitrary, referringArbitrary, mangledArbitrary];
  const pairs = [
    ['ruby', options.to],
    ['js', options.to],
    ['musl', options.to],
    ['glibc', 'musl'],
    ['glibc', 'rust'],
  ];
  const rows = pairs.flatMap(([from, to]) => shapes.map((shape) => shape(from).map((text) => ({ ...text, from, to }))));
  return fc.sample(fc.oneof(...rows), { numRuns, seed: Number(options.seed) });
}

async function answerTo(row) {
  try {
    const [{ verdict, witness, target }] = (await check({ ...row, to: [row.to], translations: false })).results;
    const { pattern, flags, groups, except } = await translate({ ...row, alternatives: false });
    return {
      verdict,
      witness,
      target,
      translation: pattern === undefined ? undefined : { pattern, flags, groups, except },
    };
  } catch (error) {
    if (error instanceof RxportError) return { verdict: 'invalid' };
    throw error;
  }
}

/** Whether the real engines give the witness's two outcomes. */
async function isReal({ witness, target }, row): Promise<boolean> {
  const gives = async (text, on, { span }) => {
    const [{ answers }] = (await match({ ...text, from: on, on: [on], subjects: [witness.input] })).results;
    return `${answers?.[0].matches?.[0]?.span}` === `${span}`;
  };
  return (await gives(row, row.from, witness.from)) && (await gives(target, row.to, witness.to));
}

async function judgeVerdict(model, real, row): Promise<string> {
  if (model.witness && !(await isReal(model, row))) return 'WRONG witness';
  if (model.verdict === real.verdict) return 'same verdict';
  if (model.verdict === 'unknown') return 'verdict left unknown';
  return real.verdict === 'unknown' && model.verdict !== 'portable'
    ? 'verdict that glibc left unknown'
    : 'WRONG verdict';
}

async function judgeTranslation({ translation }, real, row): Promise<string> {
  if (JSON.stringify(translation) === JSON.stringify(real.translation))
    return translation ? 'same translation' : 'refused by both';
  if (!translation) return 'translation lost';
  const { verdict } = await equiv({ a: row, b: { ...translation, from: row.to }, compare: 'span' });
  return verdict === 'same' ? 'other translation' : 'WRONG translation';
}

if (process.env.RXPORT_NO_RUNTIMES) {
  const answers = [];
  for (const row of JSON.parse(readFileSync(0, 'utf8'))) answers.push(await answerTo(row));
  console.log(JSON.stringify(answers));
} else {
  const listed = files.length > 0 || options.runs ? files.flatMap((file) => readPatternFile(file)) : readOwnCorpus();
  // Where the source's runtime is missing too, two models would be compared.
  const bundled = listed.filter(({ from }) => !['python', 'java', 'pcre2', 'fancy'].includes(from));
  const rows = [
    ...bundled.filter((_, index) => index % Number(options.every) === 0).map((row) => ({ ...row, to: options.to })),
    ...generated(Number(options.runs ?? 0)),
  ];
  const child = { input: JSON.stringify(rows), env: { ...process.env, RXPORT_NO_RUNTIMES: '1' }, maxBuffer: 2 ** 30 };
  const modelled = JSON.parse(execFileSync(process.execPath, [...process.execArgv, process.argv[1]], child));
  const counts = {};
  for (const [index, row] of rows.entries()) {
    const [model, real] = [modelled[index], await answerTo(row)];
    if (model.verdict === 'invalid' && real.verdict === 'invalid') continue;
    for (const outcome of [await judgeVerdict(model, real, row), await judgeTranslation(model, real, row)]) {
      counts[outcome] = (counts[outcome] ?? 0) + 1;
      if (!/^same|both$/.test(outcome))
        console.log(
          outcome,
          JSON.stringify([row, model, real], (key, value) => (key === 'target' ? undefined : value)),
        );
    }
  }
  console.log(counts);
  process.exitCode = Number(Object.keys(counts).some((outcome) => outcome.startsWith('WRONG')));
}
