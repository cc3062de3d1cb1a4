import { spawnSync } from 'node:child_process';
import type { Engine } from '../../src/engines/engine.js';
import { ENGINE_NAMES, getEngine } from '../../src/engines/index.js';

/** Extra certificates double the time that Node takes to start, which would flatter a ratio to it. */
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs a program that must give an answer, be it "not portable" or "unknown". */
export function timeProgram(program: string, args: string[], input?: string) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    env: ENV,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const ms = performance.now() - started;
  if (![0, 1, 3].includes(status ?? -1)) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`);
  return { ms, stdout, stderr };
}

export async function timeCall(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function median(values: number[]): number {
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
