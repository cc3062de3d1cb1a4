// How many of a file's patterns translate, or with --check are decided, and whether any answer is wrong.
// Answers are judged on inputs from another seed than rxport's own, with real CRuby standing for Ruby.
//
//   npx tsx bench/real-patterns.ts FILE --to rust [--compare match] [--alphabet printable] [--check] [--list]
import { parseArgs } from 'node:util';
import { charactersFor, resolveAlphabet } from '../src/compare/alphabet.js';
import { tryInputs } from '../src/compare/differential.js';
import { generateInputs, isWithin } from '../src/compare/inputs.js';
import { Runner } from '../src/compare/runner.js';
import { dialectNamed, membersOf } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import { check, RxportError, translate } from '../src/index.js';
import { TROUBLESOME } from '../src/workflows/fuzz/subjects.js';
import { crubyOracle } from './support/cruby.js';
import { readPatternFile } from './support/pattern-file.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    to: { type: 'string' },
    compare: { type: 'string', default: 'captures' },
    alphabet: { type: 'string', default: 'unicode' },
    seed: { type: 'string', default: '20261' },
    inputs: { type: 'string', default: '200' },
    check: { type: 'boolean' },
    list: { type: 'boolean' },
  },
});
const { compare, alphabet } = options;
const to = dialectNamed(options.to);
const rows = readPatternFile(positionals[0]);
const counts = {};

const runnerFor = (dialect, text) =>
  new Runner(dialect.engine === 'ruby' ? crubyOracle : getEngine(dialect.engine), text, 'search');

function inputsFor(from, row, text, except) {
  const patterns = [from.read(row.pattern, row.flags), membersOf(to)[0].read(text.pattern, text.flags)];
  const characters = charactersFor(resolveAlphabet(alphabet), patterns, [from, to]);
  const drawn = patterns.flatMap((each) =>
    generateInputs(each, characters, Number(options.inputs), Number(options.seed)),
  );
  const spiced = drawn
    .filter((input) => input.length < 100)
    .map((input, index) => {
      const parts = [...input];
      return parts
        .toSpliced((index * 7) % (parts.length + 1), index % 2, TROUBLESOME[index % TROUBLESOME.length])
        .join('');
    });
  const excepted = new RegExp(except ?? '[]', 'u');
  return [...new Set([...drawn, ...spiced])].filter((input) => isWithin(input, characters) && !excepted.test(input));
}

/** Tries to refute the claim that `text` means on each of `members` what the row means. */
async function refute(row, members, text, { groups, except } = {}) {
  if (options.inputs === '0') return;
  const from = dialectNamed(row.from);
  const source = runnerFor(from, row);
  const inputs = inputsFor(from, row, text, except);
  for (const member of members) {
    const trial = await tryInputs({ from: source, to: runnerFor(member, text), compare, groups }, inputs);
    if (trial.status === 'unknown') count('not judged', row, trial.reason);
    else if (trial.status !== 'agree') count('WRONG', row, JSON.stringify({ to: member.name, text, ...trial }));
  }
}

function count(label, row, detail) {
  counts[label] = (counts[label] ?? 0) + 1;
  if (detail !== undefined && (options.list || label === 'WRONG')) {
    console.log(`${label}: ${JSON.stringify(row.pattern).slice(0, 200)} ${row.flags}\n    ${detail}`);
  }
}

const summary = (findings) => findings.map(({ code, message, help }) => `${code}: ${message} (${help})`)[0];

async function measureTranslation(row) {
  const result = await translate({ ...row, to: to.name, compare, alphabet });
  if (!result.ok) return count('refused', row, summary(result.findings));
  count('translated');
  count(result.except ? `${result.evidence} with except` : result.evidence);
  await refute(row, membersOf(to), result, result);
}

async function measureCheck(row) {
  const [result] = (await check({ ...row, to: [to.name], compare, alphabet })).results;
  const decided = result.verdict !== 'unknown' && result.evidence !== 'tested';
  count(decided ? 'decided' : 'not decided', row, decided ? undefined : summary(result.findings));
  count(result.verdict);
  if (result.verdict === 'portable') await refute(row, [dialectNamed(result.to)], result.target);
  if (!result.witness) return;
  const [from, target] = [runnerFor(dialectNamed(row.from), row), runnerFor(dialectNamed(result.to), result.target)];
  const replay = await tryInputs({ from, to: target, compare }, [result.witness.input]);
  if (replay.status === 'agree')
    count('WRONG', row, `the witness ${JSON.stringify(result.witness.input)} shows nothing`);
}

for (const row of rows) {
  try {
    await (options.check ? measureCheck(row) : measureTranslation(row));
  } catch (error) {
    count(
      error instanceof RxportError ? 'invalid' : 'WRONG',
      row,
      error instanceof RxportError ? error.message : error.stack,
    );
  }
}
console.log(`${rows.length} patterns to ${to.name}, compare ${compare}, alphabet ${alphabet}`);
for (const [label, number] of Object.entries({ WRONG: 0, ...counts })) {
  console.log(`  ${label}: ${number} (${((100 * number) / rows.length).toFixed(1)}%)`);
}
process.exitCode = counts.WRONG ? 1 : 0;
