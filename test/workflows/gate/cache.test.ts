import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { type GateRequest, gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';

const FILES = { 'a.rb': '[/a/, /\\d/, /b(?=c)/]', 'patterns.txt': 'a(' };

/** With how many patterns went to the engines. */
async function run(cwd: string, request: GateRequest = {}) {
  let checked = 0;
  const result = await gate({ cwd, to: ['rust'], cache: true, onProgress: () => checked++, ...request });
  return { checked, report: JSON.stringify(result) };
}

it('gives the same report, and checks only what is new', async () => {
  const cwd = scratchFolder(FILES);
  const { report } = await run(cwd, { cache: false });
  expect([await run(cwd), await run(cwd)]).toEqual([4, 0].map((checked) => ({ checked, report })));
  writeFileSync(join(cwd, 'b.rb'), '[/a/, /a/i]');
  expect((await run(cwd)).checked).toBe(1);
  for (const other of [{ alphabet: 'ascii' }, { seed: 5 }, { accept: ['dot'] }])
    expect((await run(cwd, other)).checked).toBe(5);
});

it('ignores what is damaged', async () => {
  const cwd = scratchFolder(FILES);
  const { report } = await run(cwd);
  const path = join(cwd, '.rxport-cache/outcomes');
  writeFileSync(path, readFileSync(path, 'utf8').replace('"differs"', '"portable"').slice(0, -9));
  expect(await run(cwd)).toEqual({ checked: 2, report });
  writeFileSync(path, Buffer.from([0xff, 0, 10, 0xfe]));
  expect(await run(cwd)).toEqual({ checked: 4, report });
});

it('is not harmed by two runs at once', async () => {
  const cwd = scratchFolder(FILES);
  await Promise.all([run(cwd, { shard: '1/2' }), run(cwd, { shard: '2/2' })]);
  expect((await run(cwd)).report).toBe((await run(cwd, { cache: false })).report);
});

it('warns when it cannot be written', async () => {
  const { report } = await run(scratchFolder({ 'a.rb': '/a/', '.rxport-cache': '' }));
  expect(JSON.parse(report)).toMatchObject({ summary: { exitStatus: 0 }, warnings: [{ code: 'unwritable-file' }] });
});

afterEach(() => vi.unstubAllEnvs());

it("trusts no entry of another user's", async () => {
  const cwd = scratchFolder(FILES);
  const [theirs, ours] = [scratchFolder(), scratchFolder()];
  const checkedBy = async (home: string) => {
    vi.stubEnv('XDG_CACHE_HOME', home);
    return (await run(cwd)).checked;
  };
  expect([await checkedBy(theirs), await checkedBy(ours), await checkedBy(ours)]).toEqual([4, 4, 0]);
  vi.stubEnv('RXPORT_CACHE_SECRET', 'shared by the jobs of one CI');
  expect([await checkedBy(theirs), await checkedBy(ours)]).toEqual([4, 0]);
});

it('follows no link', async () => {
  const outside = scratchFolder({ outcomes: 'precious' });
  const [byFile, byFolder] = [scratchFolder(FILES), scratchFolder(FILES)];
  mkdirSync(join(byFile, '.rxport-cache'));
  symlinkSync(join(outside, 'outcomes'), join(byFile, '.rxport-cache/outcomes'));
  symlinkSync(join(outside, 'new'), join(byFile, '.rxport-cache/.gitignore'));
  symlinkSync(outside, join(byFolder, '.rxport-cache'));
  await run(byFile);
  expect((await run(byFolder)).report).toContain('is a link');
  expect([readdirSync(outside), readFileSync(join(outside, 'outcomes'), 'utf8')]).toEqual([['outcomes'], 'precious']);
});

it('proves a fix anew', async () => {
  const cwd = scratchFolder(FILES);
  await run(cwd);
  expect((await run(cwd, { dryRun: true })).checked).toBe(1);
});

it('keeps a pattern that only names a mishap, and none that met one', async () => {
  const cwd = scratchFolder({ 'a.rb': String.raw`/memory_\d+ crashed/` });
  expect([(await run(cwd)).checked, (await run(cwd)).checked]).toEqual([1, 0]);
  vi.stubEnv('RXPORT_TIMEOUT_MS', '50');
  const hanging = scratchFolder({ 'patterns.yaml': `- pattern: ^(a*)*\\1$\n  mustNotMatch: [${'a'.repeat(60)}b]` });
  const request = { from: 'js', to: ['js'] };
  expect([(await run(hanging, request)).checked, (await run(hanging, request)).checked]).toEqual([1, 1]);
});
