// Runs the built command on extreme patterns, and holds each run to the promises of docs/limits.md. It needs GNU time.
//   npx tsx bench/limits.ts [--commands check,kafka] [--from ruby,js] [--only REGEX] [--cpu]
// With --cpu a run is judged by its CPU time, for a machine that is busy with other work.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { COMMAND } from './support/command.js';
import { COSTLY, GRAMMAR, LONG, PAST_LIMITS } from './support/extreme-patterns.js';

const MOST_SECONDS = 10;
const MOST_MEGABYTES = 1024;
const CRASH = /rxport failed|^\s+at .*:\d+:\d+\)?$|FATAL ERROR/m;

const folder = mkdtempSync(join(tmpdir(), 'rxport-limits-'));
const corpus = join(folder, 'corpus.jsonl');
const usage = join(folder, 'usage');

const ARGUMENTS: Record<string, (from: string) => string[]> = {
  check: () => ['-', '--raw'],
  translate: (from) => ['-', '--raw', '--to', from === 'rust' ? 'ruby' : 'rust'],
  match: () => ['-', `${'a'.repeat(60)}b`, '--raw', '--all'],
  equiv: () => ['-', 'a+', '--raw'],
  kafka: () => ['-', '--raw'],
  fuzz: () => ['-', '--raw', '--runs', '200'],
  gate: () => [corpus],
};

const { values } = parseArgs({
  options: {
    commands: { type: 'string', default: Object.keys(ARGUMENTS).join() },
    from: { type: 'string', default: 'ruby,oniguruma,js,re2,rust,glibc,musl,posix' },
    only: { type: 'string', default: '' },
    cpu: { type: 'boolean', default: false },
  },
});

/** Prints one run, and returns whether it kept the promises. */
function holds(command: string, from: string, name: string, pattern: string): boolean {
  writeFileSync(corpus, `${JSON.stringify({ pattern })}\n`);
  const stopped = ['prlimit', `--cpu=${2 * MOST_SECONDS}`, process.execPath, COMMAND];
  const { status, stderr } = spawnSync(
    'time',
    ['-q', '-o', usage, '-f', '%e %U %S %M', ...stopped, command, ...ARGUMENTS[command](from), '--from', from],
    { input: pattern, encoding: 'utf8', stdio: ['pipe', 'ignore', 'pipe'], maxBuffer: 2 ** 28 },
  );
  const [elapsed, user, system, kilobytes] = readFileSync(usage, 'utf8').split(' ').map(Number);
  const seconds = values.cpu ? user + system : elapsed;
  const megabytes = Math.round(kilobytes / 1024);
  const kept = (status ?? 4) <= 3 && !CRASH.test(stderr) && seconds <= MOST_SECONDS && megabytes <= MOST_MEGABYTES;
  const error = kept ? '' : stderr.slice(0, 200).split('\n')[0];
  console.log(
    `${kept ? 'ok  ' : 'FAIL'} ${command} from ${from}, ${name}: exit ${status}, ${seconds.toFixed(1)} s, ${megabytes} MB ${error}`,
  );
  return kept;
}

const patterns = Object.entries({ ...PAST_LIMITS, ...COSTLY, grammar: GRAMMAR, ...LONG }).filter(([name]) =>
  new RegExp(values.only).test(name),
);
const runs = values.commands
  .split(',')
  .flatMap((command) =>
    values.from.split(',').flatMap((from) => patterns.map(([name, pattern]) => holds(command, from, name, pattern))),
  );
rmSync(folder, { recursive: true });
console.log(`${runs.filter(Boolean).length} of ${runs.length} runs kept within the limits`);
process.exitCode = runs.every(Boolean) ? 0 : 1;
