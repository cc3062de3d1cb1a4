// The runtime engines, each through its helper. Expected values are what each runtime's documentation gives.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { getEngine } from '../../src/engines/index.js';
import { MAX_MATCHES } from '../../src/engines/runs.js';
import { runtimeEngine } from '../../src/engines/runtime/engine.js';
import { isAtLeast, olderThan, runtimeVersion } from '../../src/engines/runtime/version.js';
import { packagePath } from '../../src/platform/node/package-root.js';
import { allMatches, answersOf, firstMatch, PATIENT } from '../support/engine-runs.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';

const plain = (pattern: string) => ({ pattern, flags: '' });
const unknownFor = (cause: RegExp) =>
  expect.objectContaining({ status: 'unknown', reason: expect.stringMatching(cause) });
const SLOW = ['^(a|(?=a).)*(a|a)*\\1\\2$', `${'a'.repeat(60)}b`] as const;

const RUNTIMES = [
  { name: 'python', steps: '0,0 1,3 3,3 4,4', template: '[\\1]', backtracks: true },
  { name: 'java', steps: '0,0 1,3 3,3 4,4', template: '[$1]', backtracks: true },
  { name: 'pcre2', steps: '0,0 1,3 3,3 4,4', template: '[$1]', backtracks: true },
  { name: 'icu', steps: '0,0 1,3 3,3 4,4', template: '[$1]', backtracks: true },
  { name: 'dotnet', steps: '0,0 1,3 3,3 4,4', template: '[$1]', backtracks: true },
  { name: 'go', steps: '0,0 1,3 4,4', template: '[$1]' },
  { name: 'fancy', steps: '0,0 1,3 4,4', template: '[$1]', backtracks: true },
  { name: 'rust-bytes', steps: '0,0 1,3 4,4' },
] as const;

for (const runtime of RUNTIMES) {
  const { name } = runtime;
  const engine = getEngine(name);

  describe.skipIf(!(await has(name)))(name, () => {
    it('gives string offsets, and tells an unmatched group from an empty one', async () => {
      expect(await firstMatch(name, '(é)(x)?(K)()(y)?', '😀ék', { flags: 'ii' })).toEqual({
        matched: true,
        span: [2, 4],
        groups: ['é', null, 'k', '', null],
        groupSpans: [[2, 3], null, [3, 4], [4, 4], null],
      });
    });

    it('steps through all matches, and matches whole strings', async () => {
      expect((await allMatches(name, 'a*', 'baac')).map(({ span }) => span).join(' ')).toBe(runtime.steps);
      const run = await engine.run(plain('a|ab'), ['ab', 'abc', ''], { ...PATIENT, mode: 'full' });
      expect(answersOf(run)).toMatchObject([{ span: [0, 2] }, { matched: false }, { matched: false }]);
    });

    it('rejects a pattern that is valid only between anchors, and a flag that it lacks', async () => {
      expect(await engine.run(plain('a)(b'), ['ab'], { ...PATIENT, mode: 'full' })).toMatchObject({
        status: 'rejected',
      });
      expect(await engine.run({ pattern: 'a', flags: 'q' }, [])).toMatchObject({ status: 'rejected' });
    });

    it('takes quotes, NUL and line breaks as data', async () => {
      const text = '\'"`;\0\n\r%s#';
      expect(await firstMatch(name, text, `\0${text}`)).toMatchObject({ span: [1, 1 + text.length] });
    });

    it('stops at the limit on matches', async () => {
      const run = await engine.runAll(plain(`a${'()'.repeat(19)}`), ['a'.repeat(MAX_MATCHES / 20 + 1)], PATIENT);
      expect(run).toEqual(unknownFor(/more matches/));
    });

    if ('template' in runtime) {
      it('replaces by its own call', async () => {
        const run = await engine.replaceAll?.(plain('(é+)|x'), ['aééx😀', ''], runtime.template);
        expect(run).toEqual({ status: 'ok', answers: ['a[éé][]😀', ''] });
      });
    }

    if ('backtracks' in runtime) {
      it('loses only the call that runs away', async () => {
        const runs = await Promise.all([
          engine.run(plain('a'), ['a'], PATIENT),
          engine.run(plain(SLOW[0]), [SLOW[1]], { timeoutMs: 100 }),
          engine.run(plain('b'), ['ab'], PATIENT),
        ]);
        expect(runs).toMatchObject([{ status: 'ok' }, unknownFor(/limit|backtrack/), { answers: [{ span: [1, 2] }] }]);
      });
    }
  });
}

for (const name of ['python', 'java'] as const) {
  describe.skipIf(process.platform !== 'linux' || !(await has(name)))(`${name}, from outside`, () => {
    const imports = `import { getEngine } from './src/engines/index.ts';
      import { runtimeVersion } from './src/engines/runtime/version.ts';`;
    const args = (program: string) => ['--import=tsx', '--input-type=module', '-e', imports + program];

    it('tells a reader the version that it greets with, before it has started', () => {
      const said = execFileSync(process.execPath, args(`console.log(runtimeVersion('${name}'))`), { encoding: 'utf8' });
      expect(said).toMatch(/^\d+\.\d/);
      expect(runtimeVersion(name)?.startsWith(said.trim())).toBe(true);
    });

    it.runIf(process.platform === 'linux')('ends in mid-search when its parent is killed', async () => {
      const parent = spawn(
        process.execPath,
        args(`const engine = getEngine('${name}');
        await engine.info();
        engine.run({ pattern: ${JSON.stringify(SLOW[0])}, flags: '' }, ['${SLOW[1]}'], { timeoutMs: 600000 });
        setTimeout(() => console.log('searching'), 100);`),
      );
      onTestFinished(() => void parent.kill('SIGKILL'));
      await once(parent.stdout, 'data');
      const children = readFileSync(`/proc/${parent.pid}/task/${parent.pid}/children`, 'utf8').trim().split(' ');
      const isAlive = (pid: string) =>
        existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
      const helpers = children.filter((pid) => /serve/i.test(readFileSync(`/proc/${pid}/cmdline`, 'utf8')));
      expect(helpers.filter(isAlive)).toHaveLength(1);
      parent.kill('SIGKILL');
      await vi.waitFor(() => expect(helpers.filter(isAlive)).toEqual([]), { timeout: 60_000 });
    });
  });
}

describe('a runtime that is broken', () => {
  const greeting = (version: string) =>
    `process.stdout.write(Buffer.concat([Buffer.from(Int32Array.of(${9 + version.length}, 5, ${version.length}).buffer), Buffer.from('${version}\\0')]));`;
  const running = (program: string, startupMs = 60_000) =>
    runtimeEngine({
      name: 'python',
      description: '',
      flags: '',
      programs: [() => ({ command: process.execPath, args: ['-e', program] })],
      refuseVersion: olderThan('3.7'),
      install: 'another',
      startupMs,
    });
  const STAY = 'process.stdin.resume();';

  it.each([
    ['ends at once', 'console.error("Error: no such module"); process.exit(3)', /status 3\): Error: no such module/],
    ['is too old', greeting('3.6.15') + STAY, /3\.6\.15 is too old/],
    ['prints a banner', `console.log('Welcome'); ${STAY}`, /something other than an answer/],
    ['never starts', STAY, /did not start within 0.2 s/, 200],
  ])('is unavailable if it %s', async (_, program, cause, startupMs?) => {
    const engine = running(program, startupMs);
    expect(await engine.info()).toMatchObject({ available: false, reason: expect.stringMatching(cause) });
    expect(await engine.run(plain('a'), ['a'])).toEqual(unknownFor(/; install another$/));
  });

  it.each([
    ['crashes', "process.stdin.on('data', () => process.exit(9))", /crashed \(status 9\)/],
    ['sleeps', STAY, /time limit of 20 ms/],
  ])('gives no answer if it %s on a request', async (_, program, cause) => {
    const engine = running(greeting('3.12.0') + program);
    const timeoutMs = program === STAY ? 20 : PATIENT.timeoutMs;
    const runs = await Promise.all(['a', 'b'].map((pattern) => engine.run(plain(pattern), [], { timeoutMs })));
    expect(runs).toEqual([unknownFor(cause), unknownFor(cause)]);
  });

  // Only Linux tells how much processor time a child has had.
  it.runIf(process.platform === 'linux')('is stopped after 15 s without running, whatever its time limit', async () => {
    const engine = running(greeting('3.12.0') + STAY);
    await engine.info();
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const settled = vi.fn();
    engine.run(plain('a'), [], { timeoutMs: 3_600_000 }).then(settled);
    await vi.advanceTimersByTimeAsync(14_000);
    expect(settled).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(2000);
    expect(settled).toHaveBeenCalledWith(unknownFor(/stopped running/));
  });
});

it('compares versions by their numbers', () => {
  const pairs = [
    ['3.10.1', '3.7'],
    ['3.7', '3.7'],
    ['19', '19.0'],
    ['3.6.15', '3.7'],
    ['1.8.0_292', '19'],
  ];
  expect(pairs.map(([version, least]) => isAtLeast(version, least))).toEqual([true, true, true, false, false]);
});

it.skipIf(process.platform === 'win32')('a check on the default targets starts no runtime', () => {
  const commands = ['python3', 'java', 'javac', 'go', 'cargo', 'ruby', 'dotnet'];
  const folder = scratchFolder(Object.fromEntries(commands.map((name) => [name, '#!/bin/sh\n: > "$0.ran"\n'])));
  for (const name of commands) chmodSync(join(folder, name), 0o755);
  const started = (...args: string[]) => {
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, XDG_CACHE_HOME: folder };
    spawnSync(process.execPath, [packagePath('dist/rxport.js'), ...args], { env });
    return commands.filter((name) => existsSync(join(folder, `${name}.ran`)));
  };
  expect(started('check', '/\\b(a|b)\\B$/')).toEqual([]);
  expect(started('engines')).toEqual(expect.arrayContaining(['python3', 'go', 'cargo']));
});
