// A file keeps all but the edited text, and the diff of a dry run gives the same bytes as the fix.
import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, linkSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND } from '../../../bench/support/command.js';
import { gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';

const latin1 = (text: string) => Buffer.from(`# encoding: iso-8859-1\n${text}`, 'latin1');
const filesWith = (digit: string) => ({
  'bom.rb': `\ufeffA = /${digit}/`,
  'a space.rb': `A = /${digit}/\r\n`,
  'new\nline "é".rb': `A = /${digit}/ # é\n`,
  'latin é.rb': latin1(`A = /${digit}/ # é\n`),
  'wide.js': Buffer.from(`\ufeff// é\n/${digit}/.test(a);\n`, 'utf16le'),
});

it.skipIf(process.platform === 'win32')('keeps the owner, the mode and hard links', async () => {
  const cwd = scratchFolder({ 'a.rb': latin1('A = /\\d/ # é\n') });
  const [path, twin] = ['a.rb', 'b.rb'].map((name) => join(cwd, name));
  if (process.geteuid() === 0) chownSync(path, 1234, 5678);
  chmodSync(path, 0o4751);
  linkSync(path, twin);
  const { uid, gid, mode, ino } = statSync(path);
  expect((await gate({ cwd, to: ['rust'], fix: true })).errors).toEqual([]);
  expect(statSync(path)).toMatchObject({ uid, gid, mode, ino, nlink: 2 });
  expect(readFileSync(twin)).toEqual(latin1('A = /[0-9]/ # é\n'));
});

it.skipIf(process.platform === 'win32' || !String(spawnSync('patch', ['--version']).stdout).includes('GNU'))(
  'prints a diff that GNU patch applies (skipped without it)',
  () => {
    const cwd = scratchFolder(filesWith('\\d'));
    const { stdout } = spawnSync(process.execPath, [COMMAND, 'gate', '--to', 'rust', '--dry-run'], { cwd });
    expect(String(stdout)).not.toContain('new\nline');
    expect(spawnSync('patch', ['-p1'], { cwd, input: stdout, encoding: 'utf8' })).toMatchObject({ status: 0 });
    for (const [name, content] of Object.entries(filesWith('[0-9]')))
      expect(readFileSync(join(cwd, name)), name).toEqual(Buffer.from(content));
  },
);
