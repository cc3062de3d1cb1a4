// Ctrl-C and closed pipes. Each program leads a process group of its own, in which its children are found.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, watch } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { COMMAND } from '../../bench/support/command.js';
import { COSTLY } from '../../bench/support/extreme-patterns.js';
import { packagePath } from '../../src/platform/node/package-root.js';
import { hasGlibc } from '../support/engine-runs.js';
import { scratchFolder } from '../support/scratch.js';

type Program = ChildProcessWithoutNullStreams;

const WAIT = { timeout: 60_000, interval: 20 };

function start(args: string[], cwd: string): Program {
  const env = { ...process.env, RXPORT_TIMEOUT_MS: '600000' };
  const program = spawn(process.execPath, args, { cwd, env, detached: true });
  onTestFinished(() => {
    if (membersOf(program).length > 0) process.kill(-Number(program.pid), 'SIGKILL');
  });
  return program;
}

/** The ids of the living processes in its group. */
function membersOf({ pid }: Program): string[] {
  return readdirSync('/proc').filter((entry) => {
    try {
      const [, state, group] = /\) (\w) \d+ (\d+)/.exec(readFileSync(`/proc/${entry}/stat`, 'utf8')) ?? [];
      return /^\d+$/.test(entry) && Number(group) === pid && state !== 'Z';
    } catch {
      return false;
    }
  });
}

async function ending(program: Program) {
  let stderr = '';
  program.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  program.stdout.resume();
  const [status, signal] = await once(program, 'close');
  await vi.waitFor(() => expect(membersOf(program)).toEqual([]), WAIT);
  return { status, signal, stderr };
}

const contentsOf = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

describe.runIf(hasGlibc)('Ctrl-C', () => {
  const SLOW = { pattern: '(a*)(a*)(a*)(a*)(a*)\\5\\4\\3\\2\\1b', subject: 'a'.repeat(300) };
  const entry = (pattern: string) => `${JSON.stringify({ pattern, mustNotMatch: [SLOW.subject] })}\n`;
  const files = {
    'corpus.jsonl': entry(SLOW.pattern) + entry(`${SLOW.pattern}c`),
    'old.json': '{}',
    'finds.jsonl': '',
  };
  const gate = ['gate', 'corpus.jsonl', '--to', 'glibc', '--update-baseline', '--report', 'json=old.json'];

  // A terminal signals the whole group. `kill` signals the program alone, which is the harder case.
  it.each([
    ['match', ['match', SLOW.pattern, SLOW.subject, '--on', 'glibc'], 1],
    ['gate', [...gate, '--jobs', '1'], 1],
    ['gate with workers', [...gate, '--jobs', '2'], 1],
    ['fuzz', ['fuzz', '--to', 'glibc', '--runs', '100000000', '--save', 'finds.jsonl'], 1],
    ['the trial of a RegExp', ['match', COSTLY['V8 compile'], 'a', '--on', 'js'], -1],
  ])('ends %s with no child left and no file changed', async (_, args, reach) => {
    const folder = scratchFolder(files);
    const program = start([COMMAND, ...args], folder);
    const ended = ending(program);
    await vi.waitFor(() => expect(membersOf(program).length).toBeGreaterThan(1), WAIT);
    process.kill(reach * Number(program.pid), 'SIGINT');
    expect(await ended).toEqual({ status: null, signal: 'SIGINT', stderr: '' });
    expect(contentsOf(folder)).toEqual(files);
  });

  it.each(['SIGINT', 'SIGTERM'] as const)('as %s, waits for a file that is being written', async (signal) => {
    const folder = scratchFolder({ report: 'old' });
    const script = `
      import { writeFileAtomic } from './src/platform/node/write-atomic.ts';
      writeFileAtomic(${JSON.stringify(join(folder, 'report'))}, 'x'.repeat(2 ** 25));
      setInterval(() => {}, 1000);`;
    const program = start(['--import', 'tsx', '--input-type=module', '-e', script], packagePath());
    const watcher = watch(folder, () => {
      watcher.close();
      program.kill(signal);
    });
    expect(await ending(program)).toMatchObject({ signal });
    expect(readdirSync(folder)).toEqual(['report']);
    expect(statSync(join(folder, 'report')).size).toBe(2 ** 25);
  });
});

describe.runIf(hasGlibc)('a closed pipe', () => {
  async function unread(args: string[], closed: ('stdout' | 'stderr')[] = ['stdout']) {
    const folder = scratchFolder({ 'corpus.txt': '\\d\n' });
    const program = start([COMMAND, ...args, '--to', 'glibc'], folder);
    for (const stream of closed) program[stream].destroy();
    return { ...(await ending(program)), files: contentsOf(folder) };
  }

  it('keeps the exit status, and prints no error', async () => {
    expect(await unread(['check', 'a'])).toMatchObject({ status: 0, stderr: '' });
    expect(await unread(['check', '\\d'])).toMatchObject({ status: 1, stderr: '' });
    expect(await unread(['check', '('], ['stdout', 'stderr'])).toMatchObject({ status: 2 });
  });

  it("leaves the gate's report and baseline whole", async () => {
    const { status, stderr, files } = await unread([
      'gate',
      'corpus.txt',
      '--update-baseline',
      '--report',
      'json=r.json',
    ]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(Object.keys(files)).toEqual(['corpus.txt', 'r.json', 'rxport-baseline.json']);
    expect(JSON.parse(files['r.json']).summary.baselined).toBe(1);
    expect(JSON.parse(files['rxport-baseline.json'])).toBeTypeOf('object');
  });

  it('leaves the finds of a fuzz whole', async () => {
    const { status, files } = await unread(
      ['fuzz', '\\d', '--runs', '1', '--save', 'finds.jsonl'],
      ['stdout', 'stderr'],
    );
    expect(status).toBe(1);
    expect(JSON.parse(files['finds.jsonl'].split('\n')[0])).toMatchObject({ pattern: '\\d', expect: 'differs' });
  });
});
