import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { rxport } from '../../../bench/support/command.js';
import { packagePath } from '../../../src/platform/node/package-root.js';
import { gate } from '../../../src/workflows/gate/run.js';
import { init } from '../../../src/workflows/init/run.js';
import { scratchFolder } from '../../support/scratch.js';

it('makes the next gate green, and a new failure red', async () => {
  const cwd = scratchFolder({
    'lib/a.rb': '[/a(?=b)/, /\\s/]',
    'lib/[broken] #1.js': 'let = = 1',
    'tool.py': 'import re\nre.compile("(?<!a)b")',
    'vendor/x.rb': '/\\h/',
  });
  const { status, stdout } = rxport(['init', '--to', 're2'], { cwd });
  expect([status, stdout]).toEqual([0, expect.stringContaining('npx --no rxport gate')]);
  expect(parse(readFileSync(join(cwd, 'rxport.config.yaml'), 'utf8'))).toMatchObject({
    to: ['re2'],
    alphabet: 'everyday',
    exclude: ['vendor/', '/lib/\\[broken\\] #1.js'],
  });
  expect((await gate({ cwd })).summary).toMatchObject({ exitStatus: 0, passed: 1, baselined: 2 });
  writeFileSync(join(cwd, 'new.rb'), '/\\h/');
  expect((await gate({ cwd })).summary).toMatchObject({ exitStatus: 1, failed: 1 });
});

it('is green where there is no pattern yet', async () => {
  const cwd = scratchFolder();
  await init({ cwd });
  expect((await gate({ cwd })).summary.exitStatus).toBe(0);
});

it('overwrites nothing', async () => {
  const files = { 'a.rb': '/\\h/', '.rxport.json': '{"to": "re2"}', 'rxport-baseline.json': '{"entries": []}' };
  const cwd = scratchFolder(files);
  const result = await init({ cwd, to: ['js'] });
  expect(result).toMatchObject({
    config: { written: false },
    baseline: { written: false },
    gate: { summary: { failed: 1 } },
  });
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
});

it("prints the repository's kind of job, for the folder that it was run in", async () => {
  const root = scratchFolder({ '.git/HEAD': '', '.gitlab-ci.yml': '', "it's/a.rb": '/a/' });
  const { job } = await init({ cwd: join(root, "it's"), to: ['re2'] });
  expect(parse(job.text).rxport).toMatchObject({
    script: { 0: "cd ./'it'\\''s'" },
    artifacts: { reports: { junit: "it's/rxport.xml" } },
  });
});

it.each([
  [[], 'npm install --no-save "$'],
  [['app/package.json'], 'npm install'],
  [['app/package.json', 'package-lock.json'], 'npm ci'],
  [['app/package.json', 'app/yarn.lock'], 'corepack yarn install'],
  [['package-lock.json'], 'npm install --no-save "$'],
])('with %j, the job starts with %s', async (names, start) => {
  const root = scratchFolder({
    '.git/HEAD': '',
    'app/a.rb': '/a/',
    ...Object.fromEntries(names.map((name) => [name, '{}'])),
  });
  const { job } = await init({ cwd: join(root, 'app'), to: ['re2'] });
  expect(parse(job.text).jobs.gate.steps[2].run.slice(0, start.length)).toBe(start);
});

it('writes a config that its schema takes', async () => {
  const cwd = scratchFolder({ 'a.rb': '/a/' });
  await init({ cwd });
  const validate = new Ajv().compile(JSON.parse(readFileSync(packagePath('schemas/config.schema.json'), 'utf8')));
  validate(parse(readFileSync(join(cwd, 'rxport.config.yaml'), 'utf8')));
  expect(validate.errors).toBeNull();
});

const VALIDATOR = 'validates :name, format: { with: /\\A\\w+\\z/ }\n/#{name}/';

it('with no target, gates what crosses engines against those that read it, and nothing else', async () => {
  const cwd = scratchFolder({
    'app/user.rb': VALIDATOR,
    'karafka.rb': 'pattern(/us\\d\\..*/) { consumer C }\nLOCAL = /\\h/',
    'lib/fast.rb': 'Fast::Regexp.new(/a/)',
    'crd.yaml': 'kind: CustomResourceDefinition\nspec: { type: string, pattern: a }',
    'run.sh': 'grep -E a+ file',
  });
  const result = await init({ cwd });
  expect(result.crossings?.map(({ from, to, patterns }) => [from, to, patterns])).toEqual([
    ['json-schema', ['go'], 1],
    ['karafka', ['glibc', 'musl', 're2'], 1],
    ['ruby', ['fast-regexp'], 1],
    ['grep-e', ['grep-e@macos'], 1],
  ]);
  writeFileSync(join(cwd, 'app/new.rb'), VALIDATOR);
  expect((await gate({ cwd })).summary).toMatchObject({ exitStatus: 0, patterns: 4, skipped: 0 });
  writeFileSync(join(cwd, 'lib/new.rb'), 'Fast::Regexp.new(/\\d/)');
  expect((await gate({ cwd })).summary).toMatchObject({ exitStatus: 1, failed: 1 });
});

it('says so when nothing crosses, and a named target then checks all', async () => {
  const cwd = scratchFolder({ 'app/user.rb': VALIDATOR });
  expect(rxport(['init'], { cwd }).stdout).toMatch(/No pattern here is read by another engine.*\n.*--to rust/);
  expect(await gate({ cwd })).toMatchObject({ summary: { exitStatus: 0 }, warnings: [] });
  expect((await gate({ cwd, to: ['rust'] })).summary.failed).toBe(1);
});
