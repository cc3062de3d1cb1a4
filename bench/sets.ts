// A set of real patterns on many subjects, beside the crate's RegexSet alone.
// Usage: tsx bench/sets.ts FILE [MEMBERS] [SUBJECTS]. FILE is read as support/pattern-file.ts does.
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import { charactersFor, resolveAlphabet } from '../src/compare/alphabet.js';
import { generateInputs } from '../src/compare/inputs.js';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import { matchSet } from '../src/index.js';
import { readPatternFile } from './support/pattern-file.js';

const [file, memberCount = '1000', subjectCount = '1000'] = process.argv.slice(2);
if (!file) throw new Error('usage: tsx bench/sets.ts FILE [MEMBERS] [SUBJECTS]');

const readings = readPatternFile(file)
  .map(({ pattern, flags }) => tryRead(DIALECTS.rust, pattern, flags.replace(/[^ims]/g, '')))
  .flatMap((reading) => (reading instanceof Error ? [] : reading))
  .slice(0, Number(memberCount));
const patterns = readings.map(({ source, flags }) => ({ pattern: source, flags }));
const printable = charactersFor(resolveAlphabet('printable'), [], []);
// Each is drawn from one member, so that most of them match something.
const subjects = Array.from({ length: Number(subjectCount) }, (_, index) => {
  const drawn = generateInputs(readings[index % readings.length], printable, 12, index);
  return drawn[drawn.length >> 1];
});

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, seconds: number]> {
  const { user, system } = process.cpuUsage();
  const result = await work();
  const used = process.cpuUsage({ user, system });
  return [result, (used.user + used.system) / 1e6];
}

/** In as few equal parts as the size limit allows. */
function onRegexSetAlone(first: number, end: number): number[][] {
  const { RRegexSet } = createRequire(import.meta.url)('rregex');
  const sources = patterns.slice(first, end).map(({ pattern, flags }) => (flags ? `(?${flags})${pattern}` : pattern));
  let set: { matches(subject: string): number[] };
  try {
    set = new RRegexSet(sources);
  } catch (error) {
    if (end - first === 1) throw error;
    const [low, high] = [onRegexSetAlone(first, (first + end) >> 1), onRegexSetAlone((first + end) >> 1, end)];
    return low.map((members, index) => [...members, ...high[index]]);
  }
  return subjects.map((subject) => Array.from(set.matches(subject), (member) => first + member));
}

const [expected, alone] = await timed(() => onRegexSetAlone(0, patterns.length));
console.log(`${patterns.length} members, ${subjects.length} subjects, ${expected.flat().length} matches`);
console.log(`RegexSet alone: ${alone.toFixed(1)} s of CPU`);
for (const on of [['rust' as const], undefined]) {
  const [{ results, findings }, seconds] = await timed(() => matchSet({ patterns, from: 'rust', subjects, on }));
  const members = results[0].answers.map((answer) => answer.status === 'ok' && answer.members);
  const isRight = isDeepStrictEqual(members, expected);
  const engines = results.map(({ engine }) => engine).join(', ');
  console.log(`matchSet on ${engines}: ${seconds.toFixed(1)} s, ${(seconds / alone).toFixed(2)} times that`);
  const codes = [...results[0].findings, ...findings].map(({ code, message }) =>
    code === 'undecided' ? message : code,
  );
  console.log(
    `  ${[...new Set(codes)].map((code) => `${codes.filter((each) => each === code).length} ${code}`).join('; ')}`,
  );
  if (!isRight) console.log('  WRONG: its members are not those of RegexSet');
  if (!isRight) process.exitCode = 1;
}
