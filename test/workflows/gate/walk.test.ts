import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { walkFolder } from '../../../src/sources/walk.js';
import { scratchFolder } from '../../support/scratch.js';
import { found } from './support.js';

const filesOf = (items: { file: string }[]) => items.map(({ file }) => file);

it('respects .gitignore at every level, also above the path', async () => {
  const files = {
    '.git/HEAD': '',
    '.gitignore': 'build/\r\n*.gen.rb\r\n',
    'lib/.gitignore': '!keep.gen.rb\n/local.rb',
    ...Object.fromEntries(
      ['a', 'a.gen', 'keep.gen', 'local', 'deep/local', 'build/a', 'node_modules/a'].map((n) => [`lib/${n}.rb`, '/a/']),
    ),
  };
  const { entries, unread } = await found(files, {}, ['lib']);
  expect(filesOf(entries)).toEqual(['lib/a.rb', 'lib/deep/local.rb', 'lib/keep.gen.rb']);
  expect(filesOf(unread)).toEqual(['lib/.gitignore', 'lib/a.gen.rb', 'lib/build', 'lib/local.rb', 'lib/node_modules']);
  expect(filesOf((await found(files, {}, ['lib/build', 'lib/local.rb'])).entries)).toEqual([
    'lib/build/a.rb',
    'lib/local.rb',
  ]);
});

it('tells corpus files from the other files of a tree, and lists those', async () => {
  const others = {
    'README.txt': 'Hello (',
    'broken.yml': '{{ template',
    'logo.png': Buffer.from([0x89, 0xff]),
    'package.json': '{"name": "x", "description": "a pattern library"}',
    'report.json': '{"version": 1, "summary": {}, "patterns": [{"pattern": "a"}]}',
    'schema.yml': 'properties:\n  id: { pattern: a }',
  };
  const ours = {
    Rakefile: '/a/',
    'c.jsonl': '{"pattern": "a"}',
    'c.yml': '- pattern: a',
    'patterns.txt': 'a',
    tool: '#!/usr/bin/env ruby\n/a/',
  };
  const { entries, unread, errors } = await found({ ...others, ...ours }, {}, ['.']);
  expect([filesOf(entries), filesOf(unread), errors]).toEqual([Object.keys(ours), Object.keys(others), []]);
});

it('reports a corpus in a folder that is broken beyond recognition', async () => {
  const files = { 'a.rb': '/a/', 'c.json': '[{"pattern": "a}]', 'c.yaml': "- pattern: 'a" };
  expect(new Set(filesOf((await found(files, {}, ['.'])).errors))).toEqual(new Set(['c.json', 'c.yaml']));
});

it('reads a file once when paths overlap', async () => {
  const { entries, errors } = await found({ 'lib/a.rb': '/a/' }, {}, ['.', 'lib', './lib/a.rb']);
  expect([entries.length, errors]).toEqual([1, []]);
});

it('fails a path that is missing, has no patterns, or has no reader', async () => {
  const files = { 'a.rb': '/a/', 'lib/b.rb': '1', 'c.jsonl': '\n', 'd.lua': 'x = 1' };
  const { errors } = await found(files, {}, ['a.rb', 'lib', 'c.jsonl', 'd.lua', 'gone']);
  expect(errors.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'lib no-patterns',
    'c.jsonl no-patterns',
    'd.lua unknown-format',
    'gone unreadable-file',
  ]);
});

it('does not follow a link into a loop', () => {
  const folder = scratchFolder();
  symlinkSync(folder, join(folder, 'loop'));
  expect([...walkFolder(folder, () => false)]).toEqual([{ path: join(folder, 'loop'), unread: expect.any(String) }]);
});
