// How many of a file's patterns translate and have an answer fit to paste, or with --check are decided, and whether
// any answer is wrong.
// Answers are judged on inputs from another seed than rxport's own, with real CRuby standing for Ruby.
//
//   npx tsx bench/real-patterns.ts FILE --to rust [--compare match] [--alphabet printable] [--mode all]
//     [--check] [--list] [--every N] [--from D]
//
// With --from, the file's patterns that D's own engine accepts are read as D.

import { parseArgs } from 'node:util';
import { charactersFor, resolveAlphabet } from '../src/compare/alphabet.js';
import { tryInputs } from '../src/compare/differential.js';
import { generateInputs, isWithin } from '../src/compare/inputs.js';
import { Runner } from '../src/compare/runner.js';
import { carryFlags } from '../src/dialects/flags.js';
import { dialectNamed, membersOf } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import { check, RxportError, translate } from '../src/index.js';
import { patternsOf } from '../src/translate/alternatives/types.js';
import { TROUBLESOME } from '../src/workflows/fuzz/subjects.js';
import { crubyOracle } from './support/cruby.js';
import { readPatternFile } from './support/pattern-file.js';
import { NOT_JUDGED, refuteAlternative } from './support/refute-alternative.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    from: { type: 'string' },
    to: { type: 'string' },
    compare: { type: 'string', default: 'captures' },
    alphabet: { type: 'string', default: 'unicode' },
    mode: { type: 'string', default: 'search' },
    seed: { type: 'string', default: '20261' },
    inputs: { type: 'string', default: '200' },
    check: { type: 'boolean' },
    every: { type: 'string', default: '1' },
    list: { type: 'boolean' },
  },
});
const { compare, alphabet, mode } = options;
const to = dialectNamed(options.to);
const sample = readPatternFile(positionals[0]).filter((_, index) => index % Number(options.every) === 0);
const rows = options.from ? await readAs(dialectNamed(options.from), sample) : sample;
const counts = {};

async function readAs(dialect, given) {
  const accepted = [];
  for (const { pattern, flags, from } of given) {
    const row = { pattern, flags: carryFlags(flags, dialectNamed(from), dialect), from: options.from };
    if ((await getEngine(dialect.engine).run(row, [])).status === 'ok') accepted.push(row);
  }
  return accepted;
}

const runnerFor = (dialect, text, call = mode) =>
  new Runner(dialect.engine === 'ruby' ? crubyOracle : getEngine(dialect.engine), text, call);

function inputsFor(from, row, text, except, within = alphabet) {
  const patterns = [from.read(row.pattern, row.flags), membersOf(to)[0].read(text.pattern, text.flags)];
  // What only the translation spells out may be newer than the source's Unicode, and is not promised.
  const [ofBoth, ofSource] = [patterns, [patterns[0]]].map((some) =>
    charactersFor(resolveAlphabet(within), some, [from, to]),
  );
  const characters = ofBoth.intersect(ofSource);
  const drawn = patterns.flatMap((each) =>
    generateInputs(each, characters, Number(options.inputs), Number(options.seed)),
  );
  const mutated = drawn
    .filter((input) => input.length < 100)
    .map((input, index) => {
      const parts = [...input];
      return parts
        .toSpliced((index * 7) % (parts.length + 1), index % 2, TROUBLESOME[index % TROUBLESOME.length])
        .join('');
    });
  const excepted = new RegExp(except ?? '[]', 'u');
  return [...new Set([...drawn, ...mutated])].filter((input) => isWithin(input, characters) && !excepted.test(input));
}

/** Tries to refute the claim that `text` means on each of `members` what the row means. */
async function refute(row, members, text, { groups, except } = {}, call = mode) {
  if (options.inputs === '0') return;
  const from = dialectNamed(row.from);
  const source = runnerFor(from, row, call);
  const inputs = inputsFor(from, row, text, except);
  for (const member of members) {
    const trial = await tryInputs({ from: source, to: runnerFor(member, text, call), compare, groups }, inputs);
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
  const result = await translate({ ...row, to: to.name, compare, alphabet, mode });
  await measureAlternatives(row, result);
  if (!result.ok) return count('refused', row, summary(result.findings));
  count('translated');
  count(result.except ? `${result.evidence} with except` : result.evidence);
  await refute(row, membersOf(to), result, result);
  if (mode !== 'search' || compare === 'match') return;
  const warning = result.findings.find(({ code }) => code === 'first-match-only');
  if (warning) count(warning.code, row, warning.message);
  else await refute(row, membersOf(to), result, result, 'all');
}

/** Raw, or as an escape in any dialect. It is told from the text, so that it does not rest on rxport's own readers. */
function rareCharactersIn(text) {
  const short = { v: '\v', f: '\f', a: '\x07', e: '\x1b', 0: '\0' };
  const octal = (_, digits) => String.fromCodePoint(Number.parseInt(digits, 8));
  const decoded = text
    .replace(/(?<!\\)\\([0-3][0-7]{2})/g, octal)
    .replace(/\\(?:[xu]\{([\dA-Fa-f]+)\}|x([\dA-Fa-f]{2})|u([\dA-Fa-f]{4})|(.))/gs, (_, a, b, c, other) =>
      other ? (short[other] ?? other) : String.fromCodePoint(Number.parseInt(a ?? b ?? c, 16)),
    );
  return decoded.match(/(?![\t\n\r])[\p{Cc}\p{Cf}\u2028\u2029\u017f\u2126\u212a\u212b\ufb00-\ufb17]/gu) ?? [];
}

function isPasteable(texts, source) {
  const whole = texts.map(({ pattern }) => pattern).join('');
  const own = rareCharactersIn(source);
  return (
    whole.length <= 2 * source.length + 30 && rareCharactersIn(whole).every((character) => own.includes(character))
  );
}

async function measureAlternatives(row, result) {
  const from = dialectNamed(row.from);
  for (const alternative of options.inputs === '0' ? [] : (result.alternatives ?? [])) {
    const inputs = patternsOf(alternative).flatMap((text) =>
      inputsFor(from, row, text, undefined, alternative.alphabet),
    );
    // One for a newer release has no engine here that is sure to run it.
    const judged = alternative.needs ? to.extended : to;
    for (const member of judged ? membersOf(judged) : []) {
      const fault = await refuteAlternative(
        runnerFor(from, row),
        (text) => runnerFor(member, text),
        alternative,
        compare,
        inputs,
      );
      if (fault)
        count(
          fault === NOT_JUDGED ? fault : 'WRONG',
          row,
          `${JSON.stringify(alternative)} on ${member.name}: ${fault}`,
        );
    }
  }
  const short = result.alternatives?.find((alternative) => isPasteable(patternsOf(alternative), row.pattern));
  const isExact = result.ok && isPasteable([result], row.pattern);
  if (!isExact && !short) {
    const nearest = result.ok ? result.pattern : summary(result.findings);
    return count(
      'nothing to paste',
      row,
      `${nearest.slice(0, 200)}\n    ${JSON.stringify(result.alternatives)?.slice(0, 300)}`,
    );
  }
  count('pasteable');
  count(`pasteable: ${isExact ? 'the translation' : [short.compare ?? short.kind, short.alphabet].join(', ')}`);
}

async function measureCheck(row) {
  const [result] = (await check({ ...row, to: [to.name], compare, alphabet, mode })).results;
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
console.log(`${rows.length} patterns to ${to.name}, compare ${compare}, alphabet ${alphabet}, mode ${mode}`);
for (const [label, number] of Object.entries({ WRONG: 0, ...counts }).sort()) {
  console.log(`  ${label}: ${number} (${((100 * number) / rows.length).toFixed(1)}%)`);
}
process.exitCode = counts.WRONG ? 1 : 0;
