import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Engine } from '../../src/engines/engine.js';
import { longestPasteable } from '../../src/translate/alternatives/drawback.js';
import { patternsOf } from '../../src/translate/alternatives/types.js';
import { type GateResult, gate } from '../../src/workflows/gate/run.js';
import { COMMAND } from '../support/command.js';
import type { Row } from '../support/pattern-file.js';
import { ratioText, type Times, timeCall, timeProgram, withEngineRuns } from './measure.js';
import { RELEASE } from './release.js';

const TARGETS = ['re2', 'rust', 'js', 'glibc'];
const GREP_PAIRS = 20;
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Ruby and grep on 100 strings a pattern. It prints its own milliseconds, so that Ruby's start does not count. */
const GREP_SCRIPT = `
require 'json'; require 'shellwords'
sources = JSON.parse($stdin.read)
started = Process.clock_gettime(Process::CLOCK_MONOTONIC, :millisecond)
sources.each do |source|
  regexp = Regexp.new(source) rescue //
  100.times do |n|
    regexp.match?("topic#{n}")
    %x(echo topic#{n} | grep -E -e #{source.shellescape} 2>/dev/null)
  end
end
puts Process.clock_gettime(Process::CLOCK_MONOTONIC, :millisecond) - started`;

async function withCorpus<T>(rows: Row[], work: (path: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-bench-'));
  try {
    const path = join(folder, 'corpus.jsonl');
    writeFileSync(path, rows.map((row) => JSON.stringify(row)).join('\n'));
    return await work(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runGate(rows: Row[], command = COMMAND): Promise<Times & { megabytes: number; result: GateResult }> {
  return withCorpus(rows, (path) => {
    const args = ['gate', path, '--to', TARGETS.join(), '--no-config', '--no-baseline', '--format', 'json'];
    const { ms, cpuMs, stdout, stderr } = timeProgram(process.execPath, ['--import', PRINT_PEAK, command, ...args]);
    return { ms, cpuMs, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, result: JSON.parse(stdout) };
  });
}

/** The text report of a gate whose baseline accepts every failure. */
export function greenGate(rows: Row[], release: () => string): Promise<string[]> {
  return withCorpus(rows, (path) => {
    const args = ['gate', path, '--to', TARGETS.join(), '--no-config', '--baseline', `${path}.baseline`];
    timeProgram(process.execPath, [COMMAND, ...args, '--update-baseline']);
    const [old, now] = [release(), COMMAND].map((command) => timeProgram(process.execPath, [command, ...args]));
    const summaries = [old, now].map(({ stdout }) => stdout.trimEnd().split('\n').at(-1));
    return [ratioText(old, now, `times as fast as ${RELEASE}`), `then: ${summaries[0]}`, `now:  ${summaries[1]}`];
  });
}

export async function gateAsJson(rows: Row[], release: () => string): Promise<string[]> {
  const [old, now] = [await runGate(rows, release()), await runGate(rows)];
  const counts = ({ patterns }: GateResult): string => {
    const results = patterns.flatMap((row) => row.results.map((result) => ({ ...result, source: row.pattern })));
    const isShort = (length: number, source: string) => length <= longestPasteable(source);
    const tests: Record<string, (result: (typeof results)[number]) => unknown> = {
      unknown: ({ verdict }) => verdict === 'unknown',
      proved: ({ evidence }) => evidence === 'proved',
      translated: (each) => each.translation ?? each.nearTranslation,
      'with a short answer': ({ translation, nearTranslation, alternatives = [], source }) =>
        [[translation ?? nearTranslation], ...alternatives.map(patternsOf)].some(
          (texts) => texts[0] && isShort(texts.map((text) => text?.pattern).join('').length, source),
        ),
    };
    const inputs = results.reduce((sum, { tested = 0 }) => sum + tested, 0);
    const parts = Object.entries(tests).map(([name, test]) => `${results.filter(test).length} ${name}`);
    return `of ${results.length} pairs ${parts.join(', ')}; ${inputs} inputs`;
  };
  return [
    ratioText(old, now, `times as fast as ${RELEASE}`),
    `then: ${counts(old.result)}`,
    `now:  ${counts(now.result)}`,
  ];
}

export async function gateAgainstGrep(rows: Row[]): Promise<string[]> {
  if (spawnSync('ruby', ['-v']).error) return ['not measured, as there is no ruby on the PATH'];
  const stride = Math.ceil(rows.length / GREP_PAIRS);
  const sample = rows.filter((_, index) => index % stride === 0).map(({ pattern }) => pattern.replaceAll('\0', ''));
  const grepRate =
    (1000 * sample.length) / Number(timeProgram('ruby', ['-W0', '-e', GREP_SCRIPT], JSON.stringify(sample)).stdout);
  const gateRate = (1000 * rows.length * TARGETS.length) / (await runGate(rows)).ms;
  return [
    `${(gateRate / grepRate).toFixed(0)} times as fast as Ruby running grep -E (${gateRate.toFixed(0)} and ${grepRate.toFixed(1)} pairs a second)`,
  ];
}

/** On one thread, where the calls can be timed. Calls that overlap count once. */
export async function gateAgainstEngines(rows: Row[]): Promise<string[]> {
  let [inside, open, since] = [0, 0, 0];
  const timed =
    (run: Engine['run']): Engine['run'] =>
    async (...args) => {
      if (open++ === 0) since = performance.now();
      const answer = await run(...args);
      if (--open === 0) inside += performance.now() - since;
      return answer;
    };
  const whole = await withCorpus(rows, (path) =>
    withEngineRuns(timed, () =>
      timeCall(() => gate({ paths: [path], to: TARGETS, jobs: 1, config: false, baseline: false })),
    ),
  );
  return [
    `the gate takes ${(whole / inside).toFixed(1)} times as long as its calls to the engines (${(whole / 1000).toFixed(1)} s, ${(inside / 1000).toFixed(1)} s)`,
  ];
}

export async function gateAtScale(rows: Row[]): Promise<string[]> {
  // A first alternative makes each copy distinct, and leaves it all the work of the original.
  const copies = (count: number): Row[] =>
    Array.from({ length: count }, (_, copy) =>
      rows.map((row) => ({ ...row, pattern: `copy${copy}|${row.pattern}` })),
    ).flat();
  const usual = await runGate(copies(1));
  const large = await runGate(copies(10));
  return [
    `ten times the patterns take ${(large.ms / usual.ms).toFixed(1)} times as long (${(large.ms / 1000).toFixed(0)} s), in ${large.megabytes.toFixed(0)} MB`,
  ];
}
