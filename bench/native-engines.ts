// Holds a bundled engine against a native build, on our corpus, on generated patterns and on those of FILE.
// Usage: tsx bench/native-engines.ts ruby|re2|musl [FILE] [--prefix DIR] [--runs N] [--seed N]
// DIR is where Ruby or RE2 is installed, if not with the system. RE2 needs g++, and musl needs musl-gcc.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { isWithin } from '../src/compare/inputs.js';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import type { Engine, Outcome, Run } from '../src/engines/engine.js';
import { getEngine } from '../src/engines/index.js';
import { SHIM, SHIM_SOURCE } from '../src/engines/libc/shim.js';
import { runtimeEngine } from '../src/engines/runtime/engine.js';
import { nativeProgram } from '../src/engines/runtime/native.js';
import { Utf8Offsets } from '../src/engines/utf8.js';
import { CharSet } from '../src/pattern/char-set.js';
import { build, cRecipe } from '../src/platform/node/helper-cache.js';
import { packagePath } from '../src/platform/node/package-root.js';
import { type Case, caseFor, generatedCases, HELD_ENGINES, type HeldEngine } from './native/cases.js';
import { nativeRuby } from './support/cruby.js';
import { readOwnCorpus, readPatternFile } from './support/pattern-file.js';

const SHOWN = 12;
/** An engine that declined more would pass without showing anything. */
const MOST_UNANSWERED = 0.15;
const FOLLOWED_RUBY = '3.4.';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    prefix: { type: 'string' },
    runs: { type: 'string', default: '4000' },
    seed: { type: 'string', default: '1' },
  },
});
const { prefix } = values;
const [name, file] = positionals as [HeldEngine, string?];
if (!HELD_ENGINES.includes(name)) throw new Error(`name one of ${HELD_ENGINES.join(', ')}`);

async function runCases(engine: Engine, cases: Case[]): Promise<Run<Outcome>[]> {
  const runs: Run<Outcome>[] = [];
  for (const each of cases) runs.push(await engine.run(each, each.subjects, { mode: each.mode }));
  return runs;
}

async function nativeMusl(folder: string, cases: Case[]): Promise<Run<Outcome>[]> {
  const path = join(folder, 'musl');
  await build(cRecipe('musl', SHIM_SOURCE, [], 'musl-gcc'), path);
  const programs = [() => nativeProgram(path)];
  return runCases(runtimeEngine({ ...SHIM, name: 'musl', description: 'native musl', programs }), cases);
}

async function nativeRe2(folder: string, cases: Case[]): Promise<Run<Outcome>[]> {
  const path = join(folder, 're2');
  const places = prefix ? [`-I${prefix}/include`, `-L${prefix}/lib`, `-Wl,-rpath,${prefix}/lib`] : [];
  execFileSync('g++', ['-std=c++17', packagePath('bench', 'native', 're2.cc'), '-o', path, ...places, '-lre2']);
  const hex = (text: string) => `x${Buffer.from(text).toString('hex')}`;
  const input = cases.flatMap(({ pattern, flags, mode, subjects }) =>
    subjects.map((subject) => `${mode} ${hex(flags ? `(?${flags})${pattern}` : pattern)} ${hex(subject)}\n`),
  );
  const lines = execFileSync(path, { input: input.join(''), encoding: 'utf8', maxBuffer: 2 ** 30 }).split('\n');
  let next = 0;
  return cases.map(({ subjects }) => {
    const own = subjects.map(() => lines[next++]);
    if (own[0] === 'rejected') return { status: 'rejected', error: '' };
    const answers = own.map((line, index): Outcome => {
      const offsets = line.trim().split(' ').map(Number);
      return line ? new Utf8Offsets(subjects[index]).match(offsets, 0, offsets.length / 2 - 1) : { matched: false };
    });
    return { status: 'ok', answers };
  });
}

async function onNativeRuby(_: string, cases: Case[]): Promise<Run<Outcome>[]> {
  const ruby = nativeRuby(prefix ? join(prefix, 'bin', 'ruby') : 'ruby');
  const info = await ruby.info();
  if (!info.available) throw new Error(info.reason);
  console.log(`against Ruby ${info.version}`);
  if (!info.version.startsWith(FOLLOWED_RUBY)) for (const each of cases) dropDriftingSubjects(each);
  return runCases(ruby, cases);
}

/** Another release may differ just where the reader says that releases do. */
function dropDriftingSubjects(each: Case): void {
  const reading = tryRead(DIALECTS.ruby, each.pattern, each.flags);
  if (reading instanceof Error) return;
  const byRelease = reading.caveats.filter(({ code }) => code === 'ruby-version').map(({ characters }) => characters);
  const settled = CharSet.unionOf([reading.drift, ...byRelease]).complement();
  each.subjects = each.subjects.filter((subject) => isWithin(subject, settled));
}

async function report(cases: Case[], native: Run<Outcome>[]): Promise<void> {
  let unanswered = 0;
  const differences = (await runCases(getEngine(name), cases)).flatMap((ours, index) => {
    const theirs = native[index];
    const { subjects, ...given } = cases[index];
    if (ours.status === 'unknown' || theirs.status === 'unknown') {
      unanswered++;
      return [];
    }
    if (ours.status !== 'ok' || theirs.status !== 'ok') {
      return ours.status === theirs.status ? [] : [{ ...given, ours: ours.status, native: theirs.status }];
    }
    const at = subjects.findIndex((_, each) => !isDeepStrictEqual(ours.answers[each], theirs.answers[each]));
    return at < 0 ? [] : [{ ...given, subject: subjects[at], ours: ours.answers[at], native: theirs.answers[at] }];
  });
  const valid = native.filter(({ status }) => status === 'ok').length;
  console.log(
    `${name}: ${differences.length} of ${cases.length} patterns differ (${valid} valid, ${unanswered} unanswered)`,
  );
  differences.sort((a, b) => a.pattern.length - b.pattern.length);
  for (const difference of differences.slice(0, SHOWN)) console.log(`  ${JSON.stringify(difference)}`);
  if (differences.length > 0 || unanswered > cases.length * MOST_UNANSWERED) process.exitCode = 1;
}

const seed = Number(values.seed);
const written = [...readOwnCorpus(), ...(file ? readPatternFile(file) : [])].map(({ pattern, flags }) => ({
  pattern,
  flags: [...flags].filter((flag) => Object.hasOwn(DIALECTS[name].flags, flag)).join(''),
}));
const cases = [...written.map((text) => caseFor(name, text, seed)), ...generatedCases(name, Number(values.runs), seed)];
const folder = mkdtempSync(join(tmpdir(), 'rxport-native-'));
try {
  await report(cases, await { ruby: onNativeRuby, re2: nativeRe2, musl: nativeMusl }[name](folder, cases));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
