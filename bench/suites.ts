// Runs another project's test suite: no verdict and no translation may be wrong on a row's own subject, which rxport
// is not shown. Usage: tsx bench/suites.ts FILE ruby|glibc|musl [EVERY_NTH]. FILE is JSON Lines of `Row`.
// For ruby, CRuby is the judge, and the bundled engine is held against it too.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { charactersFor, resolveAlphabet } from '../src/compare/alphabet.js';
import { isWithin } from '../src/compare/inputs.js';
import { differenceOf } from '../src/compare/outcomes.js';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS, type DialectName } from '../src/dialects/registry.js';
import type { Engine, Outcome } from '../src/engines/engine.js';
import { getEngine } from '../src/engines/index.js';
import { check, type PatternText, type TargetResult } from '../src/index.js';
import type { Pattern } from '../src/pattern/tree.js';
import { crubyOracle } from './support/cruby.js';

interface Row extends PatternText {
  subject: string;
}

const SOURCES = ['ruby', 'glibc', 'musl'] as const;
const TARGETS: DialectName[] = ['ruby', 'oniguruma', 're2', 'rust', 'js', 'glibc', 'musl'];
const PATIENT = { timeoutMs: 30_000 };

const [file, name, nth = '1'] = process.argv.slice(2);
const from = SOURCES.find((each) => each === name);
if (!file || !from) throw new Error('usage: tsx bench/suites.ts FILE ruby|glibc|musl [EVERY_NTH]');
const judge = from === 'ruby' ? crubyOracle : getEngine(from);
const counts = new Map<string, number>();

function count(what: string, wrong?: unknown): void {
  const key = wrong === undefined ? what : `${what} WRONG`;
  counts.set(key, (counts.get(key) ?? 0) + 1);
  if (wrong === undefined) return;
  console.log(key, JSON.stringify(wrong));
  process.exitCode = 1;
}

async function outcomeOn(
  engine: Engine,
  text: PatternText,
  subject: string,
): Promise<Outcome | 'rejected' | 'unknown'> {
  const run = await engine.run(text, [subject], PATIENT);
  return run.status === 'ok' ? run.answers[0] : run.status;
}

async function holdPromises(rows: readonly Row[], reading: Pattern, result: TargetResult): Promise<void> {
  const { to, verdict, target, witness } = result;
  const translation = result.translation ?? result.nearTranslation;
  const promised = verdict === 'portable' ? { ...target, groups: undefined, except: undefined } : translation;
  const engine = getEngine(DIALECTS[to].engine);
  if (witness) {
    const there = await outcomeOn(judge, rows[0], witness.input);
    const parts = typeof there === 'string' || differenceOf(there, witness.to, 'captures') !== undefined;
    count('witnesses', parts ? undefined : { ...rows[0], to, witness });
  }
  if (!promised) return count(verdict === 'unknown' ? 'unknown, no translation' : 'no translation');
  const read = tryRead(DIALECTS[to], promised.pattern, promised.flags);
  const readings = read instanceof Error ? [reading] : [reading, read];
  const characters = charactersFor(resolveAlphabet(), readings, [DIALECTS[to], DIALECTS[from as DialectName]]);
  for (const row of rows) {
    if (!isWithin(row.subject, characters) || (promised.except && new RegExp(promised.except, 'u').test(row.subject))) {
      count('subjects excepted');
      continue;
    }
    const [expected, actual] = [
      await outcomeOn(judge, row, row.subject),
      await outcomeOn(engine, promised, row.subject),
    ];
    if (expected === 'unknown' || actual === 'unknown') count('subjects unanswered');
    else {
      const isRight =
        typeof expected !== 'string' &&
        typeof actual !== 'string' &&
        !differenceOf(expected, actual, 'captures', promised.groups);
      count(
        verdict === 'portable' ? 'portable' : 'translated',
        isRight ? undefined : { ...row, to, promised, expected, actual },
      );
    }
  }
}

const byPattern = new Map<string, Row[]>();
for (const line of readFileSync(file, 'utf8').split('\n').filter(Boolean)) {
  const row: Row = JSON.parse(line);
  const key = `${row.flags}/${row.pattern}`;
  byPattern.set(key, [...(byPattern.get(key) ?? []), row]);
}
for (const rows of [...byPattern.values()].filter((_, index) => index % Number(nth) === 0)) {
  const [{ pattern, flags }] = rows;
  for (const row of from === 'ruby' ? rows : []) {
    const [theirs, ours] = [
      await outcomeOn(judge, row, row.subject),
      await outcomeOn(getEngine(from), row, row.subject),
    ];
    if (theirs === 'unknown' || ours === 'unknown') count('bundled engine unanswered');
    else count('bundled engine', isDeepStrictEqual(ours, theirs) ? undefined : { ...row, ours, theirs });
  }
  const reading = tryRead(DIALECTS[from], pattern, flags);
  const { status } = await judge.run({ pattern, flags }, [], PATIENT);
  if (reading instanceof Error && reading.code !== 'invalid-pattern') count('past a limit');
  else if (status !== 'unknown')
    count('validity', reading instanceof Error === (status === 'rejected') ? undefined : rows[0]);
  if (reading instanceof Error || status !== 'ok') continue;
  const { results } = await check({ pattern, flags, from, to: TARGETS.filter((to) => to !== from) });
  for (const result of results) await holdPromises(rows, reading, result);
}
console.log(
  [...counts]
    .sort()
    .map(([what, number]) => `${what}: ${number}`)
    .join('\n'),
);
