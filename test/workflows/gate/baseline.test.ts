import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { type GateRequest, type GateResult, gate, mergeGateResults } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';

const OLD = 'FINE = /a/\nOLD = /a(?=b)/\n';

/** A project whose failures of today are in its baseline. */
async function baselined() {
  const cwd = scratchFolder({ 'lib/a.rb': OLD, 'app/b.rb': 'ALSO = /(?!b)/' });
  const project = {
    run: (request?: GateRequest) => gate({ cwd, to: ['re2'], ...request }),
    write: (name: string, text: string) => writeFileSync(join(cwd, name), text),
    rename: (from: string, to: string) => renameSync(join(cwd, from), join(cwd, to)),
    stored: () => readFileSync(join(cwd, 'rxport-baseline.json'), 'utf8'),
  };
  expect((await project.run({ updateBaseline: true })).summary).toMatchObject({ exitStatus: 0, baselined: 2 });
  return project;
}

function failures({ patterns }: GateResult): string[] {
  return patterns.filter(({ status }) => status === 'failed').map(({ file, line }) => `${file}:${line}`);
}

it('accepts the old failures, unless it is switched off', async () => {
  const { run } = await baselined();
  expect((await run()).summary).toMatchObject({ exitStatus: 0, passed: 1, baselined: 2, stale: 0 });
  expect(failures(await run({ baseline: false }))).toEqual(['app/b.rb:1', 'lib/a.rb:2']);
});

it('fails a new pattern at its file and line', async () => {
  const { run, write } = await baselined();
  write('lib/a.rb', `\nNEW = /(?<=a)b/\n${OLD}`);
  expect(failures(await run())).toEqual(['lib/a.rb:2']);
});

it('fails a copy of an old offender, and blames the copy', async () => {
  const { run, write } = await baselined();
  write('lib/a.rb', `COPY = /a(?=b)/\n${OLD}`);
  write('app/c.rb', OLD);
  expect(failures(await run())).toEqual(['app/c.rb:2', 'lib/a.rb:1']);
  expect(failures(await run({ paths: ['app'] }))).toEqual(['app/c.rb:2']);
});

it('survives moved lines without a change to its file', async () => {
  const { run, write, stored } = await baselined();
  const before = stored();
  write('lib/a.rb', `module M\r\n\r\n  OLD = /a(?=b)/\r\nend`);
  expect((await run()).summary).toMatchObject({ exitStatus: 0, stale: 0 });
  await run({ updateBaseline: true });
  expect(stored()).toBe(before);
});

it('survives an edited line and a renamed file', async () => {
  const { run, write, rename } = await baselined();
  write('lib/a.rb', 'text.match?(%r{a(?=b)})');
  rename('lib/a.rb', 'app/moved.rb');
  expect((await run()).summary).toMatchObject({ exitStatus: 0, stale: 0 });
});

it('fails an old pattern on a new target', async () => {
  const { run } = await baselined();
  const { patterns } = await run({ paths: ['app'], to: ['re2', 'rust'] });
  expect(patterns).toMatchObject([{ status: 'failed', issues: [{ to: 're2', baselined: true }, { to: 'rust' }] }]);
});

it('lists stale entries, and drops them on an update', async () => {
  const { run, write, stored } = await baselined();
  write('lib/a.rb', 'OLD = /ab/');
  expect(await run()).toMatchObject({ summary: { exitStatus: 0 }, stale: [{ file: 'lib/a.rb', pattern: 'a(?=b)' }] });
  await run({ updateBaseline: true });
  expect(JSON.parse(stored()).entries).toMatchObject([{ file: 'app/b.rb' }]);
});

it('keeps what a run did not look at: other paths, targets, shards and broken files', async () => {
  const { run, write, stored } = await baselined();
  const before = stored();
  for (const request of [{ paths: ['lib'] }, { to: ['oniguruma' as const] }, { shard: '1/2' }, { shard: '2/2' }]) {
    expect((await run(request)).stale).toEqual([]);
    await run({ ...request, updateBaseline: true });
    expect(stored()).toBe(before);
  }
  write('lib/a.rb', 'def (');
  expect((await run({ updateBaseline: true })).summary.exitStatus).toBe(2);
  expect(stored()).toBe(before);
});

it('gives the same result in shards', async () => {
  const { run, write } = await baselined();
  write('lib/a.rb', 'NEW = /(?<=a)b/');
  expect(mergeGateResults([await run({ shard: '1/2' }), await run({ shard: '2/2' })])).toEqual(await run());
});

it.each([
  ['{"version": 2, "entries": []}', 'format version 2'],
  ['{\n<<<<<<< HEAD\n', 'merge conflict'],
  ['{"name": "some-package"}', 'not a baseline'],
  ['{"entries": [{"file": "a.rb"}]}', "entry 1: 'pattern'"],
])('neither uses nor overwrites %j', async (text, message) => {
  const { run, write, stored } = await baselined();
  write('rxport-baseline.json', text);
  await expect(run({ updateBaseline: true })).rejects.toThrow(message);
  expect(stored()).toBe(text);
});

it('refuses a named baseline that is missing', async () => {
  await expect(gate({ cwd: scratchFolder(), baseline: 'gone.json' })).rejects.toThrow('--update-baseline makes one');
});

it.each<[string, Record<string, string>, GateRequest]>([
  ['a route that no target reads', { 'karafka.rb': 'pattern(/a(?=b)/) {}' }, {}],
  ['a file that needs --key', { 'rules.yaml': 'regex: a(?=b)' }, { paths: ['rules.yaml'], key: 'regex' }],
  ['a file that git ignores', { '.gitignore': 'made/', 'made/a.rb': OLD }, { paths: ['made/a.rb'] }],
])('keeps the entry of %s', async (_, files, request) => {
  const cwd = scratchFolder({ ...files, 'fine.rb': '/a/' });
  await gate({ cwd, to: ['re2'], ...request, updateBaseline: true });
  expect((await gate({ cwd, to: ['rust'] })).stale).toEqual([]);
  await gate({ cwd, to: ['rust'], updateBaseline: true });
  expect((await gate({ cwd, to: ['re2'], ...request })).summary).toMatchObject({ exitStatus: 0, baselined: 1 });
});

it('lists the entry of a file that the config now excludes as stale', async () => {
  const { run, write } = await baselined();
  write('rxport.config.yaml', 'exclude: [app/]');
  expect((await run()).stale.map(({ file }) => file)).toEqual(['app/b.rb']);
});
