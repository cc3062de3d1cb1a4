import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND } from '../bench/support/command.js';
import { packagePath } from '../src/platform/node/package-root.js';
import { hasGlibc } from './support/engine-runs.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');
const pages = ['README.md', ...readdirSync(packagePath('docs')).map((name) => `docs/${name}`)];
const CONSOLE_BLOCK = /(?<=```console\n).*?(?=```)/gs;

function transcriptOf(block) {
  const commands = block.split('\n').filter((line) => line.startsWith('$ '));
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const run = (line) =>
    spawnSync('sh', ['-c', `rxport() { "$NODE" "$COMMAND" "$@"; }; exec 2>&1; ${line.slice(2)}`], {
      encoding: 'utf8',
      env,
    });
  return commands.map((line) => `${line}\n${run(line).stdout}`).join('');
}

test.runIf(hasGlibc).each(pages.filter((page) => read(page).includes('```console')))(
  'the examples of %s print what it shows',
  (page) => {
    const actual = read(page).replace(CONSOLE_BLOCK, transcriptOf);
    if (process.env.UPDATE_DOCS) writeFileSync(packagePath(page), actual);
    expect(actual).toBe(read(page));
  },
);

test("the library's example prints what its comments say", () => {
  const [, program] = /```js\n(.*?)```/s.exec(read('docs/library.md'));
  const { stdout } = spawnSync(process.execPath, ['--input-type=module'], {
    input: program,
    cwd: packagePath(),
    encoding: 'utf8',
  });
  expect(stdout.trimEnd().split('\n')).toEqual(program.match(/(?<=; \/\/ ).*/g));
});

test('every code in the source is documented', () => {
  const docs = pages.map(read).join('');
  const files = readdirSync(packagePath('src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const codes = files.flatMap((name) => read(`src/${name}`).match(/(?<=\bcode(?::| =) ')[a-z-]+/g) ?? []);
  expect(codes.length).toBeGreaterThan(30);
  expect([...new Set(codes)].filter((code) => !docs.includes(`\`${code}\``))).toEqual([]);
});

test('links between the pages lead somewhere', () => {
  const targets = pages.flatMap((page) =>
    (read(page).match(/(?<=\]\()[\w./-]+\.md/g) ?? []).map((link) => join(dirname(page), link)),
  );
  expect(targets.filter((target) => !pages.includes(target))).toEqual([]);
});
