import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadConfig } from '../../../src/workflows/gate/config.js';
import { scratchFolder } from '../../support/scratch.js';
import { found } from './support.js';

const CONFIG = `
to: [re2]
exclude: [vendor]
overrides:
  - { files: [web/], to: [JavaScript], alphabet: ascii }
  - { files: ['./web/*_spec.rb'], alphabet: line }
`;
const TREE = {
  'rxport.config.yaml': CONFIG,
  'a.rb': '/a/',
  'web/b.rb': '/b/',
  'web/b_spec.rb': '/c/',
  'vendor/d.rb': '/d/',
};

it('sets targets and settings by path, the later override winning', async () => {
  expect((await found(TREE, {}, ['.'])).entries).toMatchObject([
    { file: 'a.rb', to: ['re2'] },
    { file: 'web/b.rb', to: ['js'], alphabet: 'ascii' },
    { file: 'web/b_spec.rb', to: ['js'], alphabet: 'line' },
  ]);
});

it('yields to the request', async () => {
  expect((await found(TREE, { to: ['rust'] }, ['web/b.rb'])).entries).toMatchObject([
    { to: ['rust'], alphabet: 'ascii' },
  ]);
});

it('excludes a file that is named, as a commit hook names every changed file', async () => {
  expect(await found(TREE, {}, ['a.rb', 'vendor/d.rb'])).toMatchObject({
    sources: [{ input: { name: 'a.rb' } }],
    errors: [],
    unread: [{ file: 'vendor/d.rb' }],
  });
});

it('is found from a folder inside the repository', async () => {
  const root = scratchFolder({ ...TREE, '.git/HEAD': '' });
  expect((await loadConfig(undefined, join(root, 'web'))).file).toBe(join(root, 'rxport.config.yaml'));
  expect((await loadConfig(false, root)).file).toBeUndefined();
});

it.each([
  ['alphabets: ascii', "unknown key 'alphabets'; did you mean 'alphabet'?"],
  ['targets: [re2]', "did you mean 'to'?"],
  ['overrides: [{ to: re2 }]', "override 1: 'files' must be a list of strings"],
  ['compare: all', "'compare' must be one of match, span, captures"],
  ['alphabet: asci', 'alphabet'],
  ['to: []', 'at least one dialect'],
  ['version: 2\nnovelty: 1', 'format version 2'],
  ['to: re2\nto: js', 'c.yaml:2'],
  ['- re2', 'must be an object'],
])('refuses %j', async (text, message) => {
  await expect(loadConfig('c.yaml', scratchFolder({ 'c.yaml': text }))).rejects.toThrow(message);
});
