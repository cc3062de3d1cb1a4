import { spawnSync } from 'node:child_process';
import type { Engine } from '../../src/engines/engine.js';
import { ENGINE_NAMES, getEngine } from '../../src/engines/index.js';

/** Extra certificates double the time that Node takes to start, which would flatter a ratio to it. */
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Milliseconds on the wall, and on a processor for all threads and children. */
export interface Times {
  ms: number;
  cpuMs: number;
}

const WITH_TIMES = '"$@"; status=$?; times >&3; exit $status';

/** Runs a program that must give an answer, be it "not portable" or "unknown". */
export function timeProgram(program: string, args: string[], input?: string) {
  const started = performance.now();
  const { status, stdout, stderr, output, error } = spawnSync('bash', ['-c', WITH_TIMES, '-', program, ...args], {
    env: ENV,
    input,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const ms = performance.now() - started;
  if (![0, 1, 3].includes(status ?? -1)) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`);
  const ofChildren = [...(output[3] ?? '').matchAll(/(\d+)m([\d.,]+)s/g)].slice(2);
  const cpuMs = ofChildren.reduce((sum, [, m, s]) => sum + 60_000 * Number(m) + 1000 * Number(s.replace(',', '.')), 0);
  return { ms, cpuMs, status, stdout, stderr };
}

/** The medians of each Node command line, run by turns. */
export function timeByTurns(rounds: number, commands: string[][]): Times[] {
  const runs = Array.from({ length: rounds }, () => commands.map((args) => timeProgram(process.execPath, args)));
  const medianOf = (index: number, key: keyof Times): number => median(runs.map((round) => round[index][key]));
  return commands.map((_, index) => ({ ms: medianOf(index, 'ms'), cpuMs: medianOf(index, 'cpuMs') }));
}

/** `a` over `b`. On a busy machine only the ratio of processor times means anything. */
export function ratioText(a: Times, b: Times, words: string): string {
  const seconds = (key: keyof Times): string => [a, b].map((each) => `${(each[key] / 1000).toFixed(2)} s`).join(' / ');
  const ratio = (key: keyof Times): string => (a[key] / b[key]).toFixed(2);
  return `${ratio('ms')} ${words} (${seconds('ms')}); by CPU time ${ratio('cpuMs')} (${seconds('cpuMs')})`;
}

export async function timeCall(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Does `work` with every engine's `run` wrapped. */
export async function withEngineRuns<T>(
  wrap: (run: Engine['run']) => Engine['run'],
  work: () => Promise<T>,
): Promise<T> {
  const originals = ENGINE_NAMES.map(getEngine).map((engine) => ({ engine, run: engine.run }));
  for (const { engine, run } of originals) engine.run = wrap(run);
  try {
    return await work();
  } finally {
    for (const { engine, run } of originals) engine.run = run;
  }
}
