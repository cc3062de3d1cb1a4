import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND } from '../bench/support/command.js';
import { packagePath } from '../src/platform/node/package-root.js';
import { hasGlibc } from './support/engine-runs.js';
import { scratchFolder } from './support/scratch.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');
const pages = ['README.md', ...readdirSync(packagePath('docs')).map((name) => `docs/${name}`)];
const CONSOLE_BLOCK = /(?<=```console\n).*?(?=```)/gs;
const FILE_BLOCK = /```\w+ title="(.+?)"\n(.*?)```/gs;
const PROGRAM_BLOCK = /(?<=```js\n).*?(?=```)/gs;

/** A page's commands run in one new folder, which holds the page's blocks that have a title as files. */
function folderFor(page) {
  return scratchFolder(Object.fromEntries([...read(page).matchAll(FILE_BLOCK)].map(([, name, text]) => [name, text])));
}

function transcriptOf(block, cwd) {
  const commands = block.split('\n').filter((line) => line.startsWith('$ '));
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const run = (line) =>
    spawnSync('sh', ['-c', `rxport() { "$NODE" "$COMMAND" "$@"; }; exec 2>&1; ${line.slice(2)}`], {
      encoding: 'utf8',
      env,
      cwd,
    });
  return commands.map((line) => `${line}\n${run(line).stdout}`).join('');
}

test.runIf(hasGlibc).each(pages.filter((page) => read(page).includes('```console')))(
  'the examples of %s print what it shows',
  (page) => {
    const folder = folderFor(page);
    const actual = read(page).replace(CONSOLE_BLOCK, (block) => transcriptOf(block, folder));
    if (process.env.UPDATE_DOCS) writeFileSync(packagePath(page), actual);
    expect(actual).toBe(read(page));
  },
);

test.each(pages.filter((page) => read(page).match(PROGRAM_BLOCK)))(
  'the programs of %s print what their comments say',
  (page) => {
    for (const input of read(page).match(PROGRAM_BLOCK)) {
      const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
        input,
        cwd: packagePath(),
        encoding: 'utf8',
      });
      expect(`${stdout}${stderr}`.trimEnd().split('\n')).toEqual(input.match(/(?<=; \/\/ ).*/g));
    }
  },
);

test('links lead to a page, and to a heading of it', () => {
  const prose = (page) => read(page).replace(/```.*?```/gs, '');
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchors = (page) =>
    prose(page)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) => `${page}#${anchorOf(heading)}`);
  const places = pages.flatMap((page) => [page, ...anchors(page)]);
  const dead = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\(([\w./-]+\.md)?(#[\w-]+)?\)/g)]
      .map(([, file, anchor = '']) => (file ? join(dirname(page), file) : page) + anchor)
      .filter((target) => !places.includes(target))
      .map((target) => `${page}: ${target}`),
  );
  expect(dead).toEqual([]);
});
