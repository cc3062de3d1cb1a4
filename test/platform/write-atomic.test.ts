import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFileAtomic } from '../../src/platform/node/write-atomic.js';
import { scratchFolder } from '../support/scratch.js';

it('makes missing folders and leaves no draft', () => {
  const folder = scratchFolder();
  writeFileAtomic(join(folder, 'a/b.json'), 'new');
  expect(readdirSync(join(folder, 'a'))).toEqual(['b.json']);
});

it('writes through a link and keeps the mode', () => {
  const folder = scratchFolder({ real: 'old' });
  const [real, link] = [join(folder, 'real'), join(folder, 'link')];
  chmodSync(real, 0o600);
  symlinkSync(real, link);
  writeFileAtomic(link, 'new');
  expect(readFileSync(real, 'utf8')).toBe('new');
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(statSync(real).mode & 0o777).toBe(0o600);
});

it('says why it cannot write', () => {
  expect(() => writeFileAtomic(scratchFolder(), 'new')).toThrow('it is a folder');
});
