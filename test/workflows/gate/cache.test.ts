import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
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
