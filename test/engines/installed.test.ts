// The engines as an installed package has them: bundled, in a program of their own, with no native binary.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { packagePath } from '../../src/platform/node/package-root.js';
import { hasGlibc } from '../support/engine-runs.js';
import { scratchFolder } from '../support/scratch.js';

const SHIM = 'src/engines/libc/shim.c';
const PROTOCOL = 'src/engines/runtime/serve.h';

const [bundle] = buildSync({
  entryPoints: [packagePath('src/engines/index.ts')],
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  write: false,
}).outputFiles;

const PRELUDE = `
import { getEngine } from './engines.js';
const run = (name, pattern, subject = 'ab') => getEngine(name).run({ pattern, flags: '' }, [subject], { timeoutMs: 600000 });
const say = (value) => console.log(JSON.stringify(value));
`;
const SPAN_OF_B = { status: 'ok', answers: [{ span: [1, 2] }] };

function install(program: string, files: Record<string, string> = {}): string {
  const folder = scratchFolder({
    'package.json': '{ "type": "module" }',
    'engines.js': bundle.text,
    'program.js': PRELUDE + program,
    'build/re2.wasm': readFileSync(packagePath('build/re2.wasm')),
    'build/musl.wasm': readFileSync(packagePath('build/musl.wasm')),
    [SHIM]: readFileSync(packagePath(SHIM)),
    [PROTOCOL]: readFileSync(packagePath(PROTOCOL)),
    ...files,
  });
  symlinkSync(packagePath('node_modules'), join(folder, 'node_modules'));
  return folder;
}

const environment = (folder: string, more = {}) => ({
  ...process.env,
  XDG_CACHE_HOME: join(folder, 'cache'),
  TMPDIR: folder,
  ...more,
});

/** What the program says. It must end by itself, and print nothing else. */
async function runIn(folder: string, env = {}) {
  const options = { cwd: folder, env: environment(folder, env) };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--expose-gc', 'program.js'], options);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

it('runs in a worker thread, and leaves no handler behind', async () => {
  const folder = install(`
    import { isMainThread, Worker } from 'node:worker_threads';
    const handlers = () => ['uncaughtException', 'unhandledRejection', 'exit', 'SIGINT'].map((name) => process.listenerCount(name));
    if (isMainThread) new Worker(new URL(import.meta.url));
    else {
      const before = handlers();
      const runs = await Promise.all(['js', 're2', 're2j', 'rust', 'musl', 'glibc'].map((name) => run(name, 'b')));
      say({ runs, before, after: handlers() });
    }`);
  const { runs, before, after } = await runIn(folder);
  expect(runs).toMatchObject([...Array(5).fill(SPAN_OF_B), hasGlibc ? SPAN_OF_B : { status: 'unknown' }]);
  expect(after).toEqual(before);
});

it.each([
  ['re2', 1],
  ['musl', 1],
  ['rust', 32],
])('%s grows by less than %d MB over thousands of patterns', async (name, megabytes) => {
  const folder = install(`
    const outsideHeap = () => (gc(), gc(), process.memoryUsage().external);
    await run('${name}', 'a');
    const before = outsideHeap();
    for (let n = 0; n < 2000; n++) await run('${name}', '(x)?(a|b)+' + n, 'ab' + n);
    say(outsideHeap() - before);`);
  expect(await runIn(folder)).toBeLessThan(megabytes * 2 ** 20);
});

describe.runIf(hasGlibc)('glibc', () => {
  const ASK = `say([await getEngine('glibc').info(), await run('glibc', 'b'), await run('musl', 'b')]);`;
  const unavailable = (cause: RegExp) => {
    const reason = expect.stringMatching(cause);
    return [{ available: false, reason }, { status: 'unknown', reason }, SPAN_OF_B];
  };

  it('is compiled once into a private folder, by racing programs too', async () => {
    const folder = install(ASK, { 'build/glibc-shim': 'from another machine' });
    for (const said of await Promise.all([runIn(folder), runIn(folder), runIn(folder)])) {
      expect(said).toMatchObject([{ available: true }, SPAN_OF_B, SPAN_OF_B]);
    }
    const cache = join(folder, 'cache', 'rxport');
    expect(readdirSync(cache)).toHaveLength(1);
    expect(statSync(cache).mode & 0o777).toBe(0o700);
    expect((await runIn(folder, { PATH: '' }))[1]).toMatchObject(SPAN_OF_B);
  });

  it('keeps out of a cache folder that others can write to', async () => {
    const folder = install(ASK);
    const cache = join(folder, 'cache', 'rxport');
    mkdirSync(cache, { recursive: true });
    chmodSync(cache, 0o777);
    expect((await runIn(folder))[1]).toMatchObject(SPAN_OF_B);
    expect(readdirSync(cache)).toEqual([]);
  });

  it.each([
    ['no compiler', { PATH: '', CC: '' }, /needs a C compiler/],
    ['a CC that is not there', { CC: 'no-such-compiler' }, /tried no-such-compiler/],
    ['a CC that fails', { CC: 'false' }, /false could not compile/],
  ])('says why it is unavailable with %s, and musl still works', async (_, env, cause) => {
    expect(await runIn(install(ASK), env)).toMatchObject(unavailable(cause));
  });

  it.each([
    ['another libc', ['#elif defined __GLIBC__', '#elif 0'], /not glibc/],
    ['no UTF-8 locale', ['"C.UTF-8"', '"absent"'], /no C\.UTF-8 locale/],
  ])('says why it is unavailable on a host with %s', async (_, [text, inItsPlace], cause) => {
    const shim = readFileSync(packagePath(SHIM), 'utf8').replaceAll(text, inItsPlace);
    expect(await runIn(install(ASK, { [SHIM]: shim }))).toMatchObject(unavailable(cause));
  });

  it.each(['SIGINT', 'SIGKILL'] as const)('dies in mid-hang when its parent gets %s', async (signal) => {
    const folder = install(`
      await run('glibc', 'b');
      const hanging = run('glibc', '(a*)(a*)(a*)(a*)(a*)\\\\5\\\\4\\\\3\\\\2\\\\1b', 'a'.repeat(300));
      setTimeout(() => say('hanging'), 50);
      await hanging;`);
    const parent = spawn(process.execPath, ['program.js'], { cwd: folder, env: environment(folder) });
    onTestFinished(() => void parent.kill('SIGKILL'));
    await once(parent.stdout, 'data');
    const shim = readFileSync(`/proc/${parent.pid}/task/${parent.pid}/children`, 'utf8').trim();
    expect(stateOf(shim)).toBe('R');
    parent.kill(signal);
    await vi.waitFor(() => expect(['gone', 'Z']).toContain(stateOf(shim)), { timeout: 10_000 });
  });
});

function stateOf(pid: string): string | undefined {
  try {
    return /\) (\w)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))?.[1];
  } catch {
    return 'gone';
  }
}
