// Holds the two WebAssembly engines against their native builds, on generated patterns.
// Usage: tsx bench/native-engines.ts [PATTERNS] [SEED]. Needs musl-gcc, g++ and libre2.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import type { Engine, Outcome, Run } from '../src/engines/engine.js';
import { getEngine } from '../src/engines/index.js';
import { SHIM, SHIM_SOURCE } from '../src/engines/libc/shim.js';
import { runtimeEngine } from '../src/engines/runtime/engine.js';
import { nativeProgram } from '../src/engines/runtime/native.js';
import { Utf8Offsets } from '../src/engines/utf8.js';
import type { Mode } from '../src/pattern/settings.js';
import { build, cRecipe } from '../src/platform/node/helper-cache.js';
import { packagePath } from '../src/platform/node/package-root.js';

interface Case {
  pattern: string;
  flags: string;
  mode: Mode;
  subjects: string[];
}

const [count = 5000, seed = 1] = process.argv.slice(2).map(Number);
const SHOWN = 12;
const ATOMS = String.raw`a a a b b c A k é ß . ^ $ \b \B \w \W \d \s \< \> \n \x41 [ab] [^a] [a-é] [[:alpha:]] [[:upper:]] [)(] []*] \( \) { ]`;
const REPEATS = ['', '', '', '*', '*', '+', '?', '{2}', '{0,}', '{1,}', '{0,2}', '{0}', '*?', '+?', '??'];

function generate(extraAtoms: string, openings: string[], flags: string[]): Case[] {
  const pick = (items: string[]) => fc.constantFrom(...items);
  const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      pick(`${ATOMS} ${extraAtoms}`.split(' ')),
      fc.tuple(pick(openings), tie('pattern')).map(([opening, inner]) => `${opening}${inner})`),
    ),
    pattern: fc
      .array(fc.array(fc.tuple(tie('atom'), pick(REPEATS)), { maxLength: 2 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((items) => items.flat().join('')).join('|')),
  }));
  const subject = fc.string({ unit: pick([...'aaaabbbcAk1 \néÉß\u212a)😀']), maxLength: 6 });
  const subjects = fc.array(subject, { minLength: 10, maxLength: 10 });
  const mode = fc.constantFrom<Mode>('search', 'search', 'full');
  return fc.sample(fc.record({ pattern, flags: pick(flags), mode, subjects }), { numRuns: count, seed });
}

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

function nativeRe2(folder: string, cases: Case[]): Run<Outcome>[] {
  const path = join(folder, 're2');
  execFileSync('g++', [packagePath('bench', 'native', 're2.cc'), '-o', path, '-lre2']);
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

async function report(name: 'musl' | 're2', cases: Case[], native: Run<Outcome>[]): Promise<void> {
  const differences = (await runCases(getEngine(name), cases)).flatMap((ours, index) => {
    const theirs = native[index];
    const { subjects, ...given } = cases[index];
    if (ours.status !== 'ok' || theirs.status !== 'ok') {
      return ours.status === theirs.status ? [] : [{ ...given, ours: ours.status, native: theirs.status }];
    }
    const at = subjects.findIndex((_, each) => !isDeepStrictEqual(ours.answers[each], theirs.answers[each]));
    return at < 0 ? [] : [{ ...given, subject: subjects[at], ours: ours.answers[at], native: theirs.answers[at] }];
  });
  const valid = native.filter(({ status }) => status === 'ok').length;
  console.log(`${name}: ${differences.length} of ${cases.length} patterns differ (${valid} are valid)`);
  differences.sort((a, b) => a.pattern.length - b.pattern.length);
  for (const difference of differences.slice(0, SHOWN)) console.log(`  ${JSON.stringify(difference)}`);
  if (differences.length > 0) process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), 'rxport-native-'));
try {
  const ere = generate(')', ['('], ['', '', 'i', 'n']);
  await report('musl', ere, await nativeMusl(folder, ere));
  const re2 = generate(
    String.raw`\A \z \p{Greek} \Q)*\E (?i) (?U)`,
    ['(', '(?:', '(?:', '(?i:'],
    ['', '', '', 'i', 'm', 's', 'U'],
  );
  await report('re2', re2, nativeRe2(folder, re2));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
