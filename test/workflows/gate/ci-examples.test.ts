import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { COMMAND } from '../../../bench/support/command.js';
import { packagePath } from '../../../src/platform/node/package-root.js';
import { githubJob, gitlabJob } from '../../../src/workflows/init/templates.js';
import { scratchFolder } from '../../support/scratch.js';

const page = readFileSync(packagePath('docs', 'ci.md'), 'utf8');
const blocks = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);

it('the commands of docs/ci.md accept an old failure and stop a new one', () => {
  const [github, gitlab, shards, preCommit] = blocks.map((text) => parse(text));
  const cwd = scratchFolder({ 'lib/a.rb': 'OLD = /a(?=b)/', 'lib/none.rb': '' });
  const run = (command: string, variables = {}) => {
    const env = { ...process.env, NODE: process.execPath, RXPORT: COMMAND, ...variables };
    return spawnSync(command.replace('npx --no rxport', '"$NODE" "$RXPORT"'), { cwd, env, shell: true }).status;
  };
  expect(run('npx --no rxport init --to re2')).toBe(0);
  expect(run(`${preCommit.repos[0].hooks[0].entry} lib/a.rb lib/none.rb`)).toBe(0);

  writeFileSync(join(cwd, 'lib/b.rb'), 'NEW = /(?!a)/');
  expect(run(github.jobs.gate.steps[3].run, { GITHUB_STEP_SUMMARY: 'summary.md' })).toBe(1);
  expect(run(gitlab.rxport.script[1])).toBe(1);
  for (const index of ['1', '2']) run(shards['rxport-shard'].script[1], { CI_NODE_INDEX: index, CI_NODE_TOTAL: '2' });
  expect(run(shards.rxport.script[1])).toBe(1);
  const artifacts = ['summary.md', 'rxport.sarif', 'rxport.xml', 'rxport.html'];
  expect(artifacts.filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
});

it('init prints the jobs of docs/ci.md', () => {
  expect([githubJob, gitlabJob].map((job) => job({ folder: '', manifest: 'package-lock.json' }).text)).toEqual(
    blocks.slice(0, 2),
  );
});

it.skipIf(spawnSync('actionlint', ['-version']).error)('actionlint takes the workflow (skipped without it)', () => {
  const lint = (input: string) => spawnSync('actionlint', ['-'], { input, cwd: scratchFolder(), encoding: 'utf8' });
  for (const folder of ['', 'my app', `\${{ secrets.A }}`])
    expect(lint(githubJob({ folder }).text)).toMatchObject({ status: 0, stdout: '' });
  expect(lint(githubJob({ folder: '' }).text.replace('actions: read', 'action: read')).status).toBe(1);
});

it.each([githubJob, gitlabJob])("a folder's name stays text in the job", (job) => {
  const folder = 'a$' + "{{ secrets.KEY }}'$(touch ran)$HOME\n\x9b";
  const cwd = scratchFolder({ [`${folder}/a.rb`]: '/a(?=b)/' });
  const { text } = job({ folder, manifest: 'package.json' });
  expect(text).not.toMatch(/\$\{\{ secrets|\$HOME|\x9b/);
  const { jobs, rxport } = parse(text);
  const steps = rxport?.script ?? [jobs.gate.steps[3].run];
  const script = `npm() { :; }; npx() { shift 2; "$NODE" "$RXPORT" "$@" --to re2; }\n${steps.join('\n')}`;
  const roots = { GITHUB_WORKSPACE: cwd, CI_PROJECT_DIR: cwd, GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') };
  const env = { ...process.env, NODE: process.execPath, RXPORT: COMMAND, ...roots };
  expect(spawnSync('sh', ['-c', script], { cwd, env }).status).toBe(1);
  const report = rxport?.artifacts.reports.junit ?? jobs.gate.steps[4].with.sarif_file;
  expect([report, 'ran'].map((name) => existsSync(join(cwd, name)))).toEqual([true, false]);
});
