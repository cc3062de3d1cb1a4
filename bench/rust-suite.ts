// Runs the regex crate's own test cases on the rust adapter, the rust reader and translations from rust.
// Usage: tsx bench/rust-suite.ts FILE. FILE is JSON Lines of `SuiteCase`, with offsets in UTF-8 bytes.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import type { Match } from '../src/engines/engine.js';
import { getEngine } from '../src/engines/index.js';
import type { Span } from '../src/pattern/finding.js';
import { translate } from '../src/workflows/translate/run.js';

interface SuiteCase {
  name: string;
  pattern: string;
  flags: string;
  subject: string;
  /** Each is a span, or a list of spans for the match and its groups, where `[]` is an unmatched group. */
  matches: (number[] | number[][])[];
  'match-limit'?: number;
  /** Each match must start where its search starts. */
  anchored?: boolean;
  compiles?: boolean;
}

type Spans = (Span | null)[];
/** What became of a case. One that begins with FAILED fails the run. */
type Judge = (each: SuiteCase) => Promise<string>;

const PATIENT = { timeoutMs: 30_000 };

function expectedOf({ subject, matches }: SuiteCase): Spans[] {
  const bytes = Buffer.from(subject);
  const toSpan = (span: number[]) =>
    span.length > 0 ? (span.map((at) => bytes.toString('utf8', 0, at).length) as Span) : null;
  return matches.map((match) => (hasGroups(match) ? match : [match]).map(toSpan));
}

function hasGroups(match: number[] | number[][]): match is number[][] {
  return Array.isArray(match[0]);
}

/** An anchored search finds what a plain one finds, if that starts in place, and otherwise nothing. */
function asTheCaseSearches(each: SuiteCase, matches: Match[]): Match[] {
  const gap = each.anchored
    ? matches.findIndex(({ span }, index) => span[0] !== (matches[index - 1]?.span[1] ?? 0))
    : -1;
  return matches.slice(0, gap < 0 ? undefined : gap).slice(0, each['match-limit']);
}

/** `groups` are the numbers that the case's groups have in `matches`, where those differ. */
function verdictOn(expected: Spans[], matches: Match[], groups?: number[]): string {
  const actual = matches.map(({ span, groupSpans = [] }, index) =>
    [span, ...(groups?.map((group) => groupSpans[group - 1] ?? null) ?? groupSpans)].slice(0, expected[index]?.length),
  );
  return isDeepStrictEqual(actual, expected) ? 'passed' : `FAILED: ${JSON.stringify({ expected, actual })}`;
}

const adapter: Judge = async (each) => {
  const run = await getEngine('rust').runAll(each, [each.subject], PATIENT);
  if (each.compiles === false) return run.status === 'rejected' ? 'passed' : 'FAILED: it should not compile';
  if (run.status !== 'ok') return `FAILED: ${JSON.stringify(run)}`;
  return verdictOn(expectedOf(each), asTheCaseSearches(each, run.answers[0]));
};

const reader: Judge = async ({ pattern, flags, compiles = true }) => {
  const read = tryRead(DIALECTS.rust, pattern, flags);
  if (read instanceof Error) return compiles ? `FAILED: ${read.message}` : 'passed';
  return compiles ? 'passed' : 'FAILED: it should not compile';
};

const translationTo =
  (to: 'js' | 'ruby'): Judge =>
  async (each) => {
    if (each.compiles === false) return 'invalid in rust';
    const result = await translate({ pattern: each.pattern, flags: each.flags, from: 'rust', to });
    if (!result.ok) return 'refused';
    if (result.except && new RegExp(result.except, 'u').test(each.subject)) return 'subject is excepted';
    const run = await getEngine(to).run(result, [each.subject], PATIENT);
    if (run.status !== 'ok') return `FAILED: ${JSON.stringify(run)}`;
    const first = asTheCaseSearches(
      each,
      run.answers.filter((outcome) => outcome.matched),
    );
    return verdictOn(expectedOf(each).slice(0, 1), first, result.groups);
  };

const [file] = process.argv.slice(2);
if (!file) {
  console.error('usage: tsx bench/rust-suite.ts FILE');
  process.exit(2);
}
const cases: SuiteCase[] = readFileSync(file, 'utf8')
  .split('\n')
  .filter(Boolean)
  .map((line) => JSON.parse(line));
const judges = { adapter, reader, 'to js': translationTo('js'), 'to ruby': translationTo('ruby') };
for (const [title, judge] of Object.entries(judges)) {
  const counts = new Map<string, number>();
  for (const each of cases) {
    const verdict = await judge(each).catch((error) => `FAILED: ${error}`);
    const [kind] = verdict.split(':');
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (kind !== 'FAILED') continue;
    console.log(`  ${title}, ${each.name}, ${JSON.stringify(each.pattern)}: ${verdict}`);
    process.exitCode = 1;
  }
  console.log(`${title}: ${[...counts].map(([kind, count]) => `${count} ${kind}`).join(', ')}`);
}
