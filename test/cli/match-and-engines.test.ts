import { spawnSync } from 'node:child_process';
import { existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND, rxport } from '../../bench/support/command.js';
import { scratchFolder } from '../support/scratch.js';

describe('rxport match', () => {
  it.each([
    ['agree on no match', ['/a/', 'b', '--on', 'js,musl'], 0],
    ['disagree', ['a|ab', 'ab', '--on', 'js,musl'], 1],
    ['include one that rejects', ['(?=a)', 'a', '--on', 'js,re2'], 1],
    ['include one that gives no answer', ['^(a+)+$', `${'a'.repeat(60)}b`, '--on', 'js', '--timeout', '20'], 3],
  ])('tells by its status when the engines %s', (_, args, status) => {
    expect(rxport(['match', ...args])).toMatchObject({ status, stderr: '' });
  });

  it.each([
    [['a(', 'a'], /never closed/],
    [['a'], /give a subject/],
    [['-', '--file', '-'], /only once/],
  ])('refuses %j', (args, message) => {
    expect(rxport(['match', ...args])).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it('warns of a space at the end of a member of a set', () => {
    const file = join(scratchFolder({ 'set.txt': 'a\nb \n' }), 'set.txt');
    expect(rxport(['match', '--set', file, 'b', '--on', 'js']).stdout).toMatch(/set.txt:2: the space.*stray-character/);
  });

  it.runIf(existsSync('/dev/full'))('says that the disk is full', () => {
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
    const run = spawnSync(process.execPath, [COMMAND, 'match', 'a', 'a', '--on', 'js'], { stdio, encoding: 'utf8' });
    expect(run).toMatchObject({ status: 2, stderr: 'error: cannot write standard output: the disk is full\n' });
  });

  it('takes a file whole, or by lines', () => {
    const file = join(scratchFolder({ 'subjects.txt': '\ufeffa\r\n\r\nA\n' }), 'subjects.txt');
    const run = (...more: string[]) =>
      JSON.parse(rxport(['match', '/a/i', '--file', file, '--on', 'js', '--format', 'json', ...more]).stdout);
    expect(run('--all').results[0].answers).toMatchObject([{ matches: [{ span: [0, 1] }, { span: [5, 6] }] }]);
    expect(run('--lines').subjects).toMatchObject([{ subject: 'a' }, { subject: '' }, { subject: 'A' }]);
  });
});

it('rxport engines lists one that cannot run, with the reason', () => {
  const { status, stdout } = rxport(['engines'], { env: { PATH: '' } });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^cruby +unavailable: .+/m);
  expect(stdout).toMatch(/^rust +rregex \d/m);
});
