import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { rxport } from '../../bench/support/command.js';
import { check, translate } from '../../src/index.js';
import { hasGlibc } from '../support/engine-runs.js';

const r = String.raw;

test.runIf(hasGlibc)('explains the Karafka pattern, and its fix works in grep -E', () => {
  const { status, stdout } = rxport(['check', r`/(us\d\d)\.operational_events/`, '--to', 'posix']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^glibc +differs \(plain\).* on "us\d\d\.operational_events"/s);
  expect(stdout).toContain(`${r`(us\d\d)\.operational_events`}\n       ^^\n`);
  const fix = /write: (.*)/.exec(stdout)[1];
  const input = 'us01.operational_events\nusdd.operational_events\nus01xoperational_events\n';
  expect(spawnSync('grep', ['-E', fix], { input, encoding: 'utf8' }).stdout).toBe('us01.operational_events\n');
});

test('JSON is what the library returns', async () => {
  const checked = rxport(['check', '/a.b/mi', '--to', 'js,re2', '--format', 'json']);
  expect(JSON.parse(checked.stdout)).toEqual(await check({ pattern: 'a.b', flags: 'mi', to: ['js', 're2'] }));
  const translated = rxport(['translate', r`%r{a/\h}`, '--to', 'rust', '--format', 'json']);
  expect(JSON.parse(translated.stdout)).toEqual(await translate({ pattern: r`a/\h`, to: 'rust' }));
});

test('translate prints the pattern alone, and notes apart', () => {
  expect(rxport(['translate', '/bar/i', '--to', 'rust'])).toEqual({ status: 0, stdout: '(?i)bar\n', stderr: '' });
  expect(rxport(['translate', 'bar', '--flags', 'i', '--to', 'js'])).toMatchObject({
    stdout: 'bar\n',
    stderr: expect.stringContaining('flags i'),
  });
  expect(rxport(['translate', '/bar/i', '--to', 'js', '--as', 'literal'])).toEqual({
    status: 0,
    stdout: '/bar/i\n',
    stderr: '',
  });
  expect(rxport(['translate', '/bar/i', '--raw', '--to', 'rust']).stdout).toBe('/bar/i\n');
  expect(rxport(['translate', '-', '--to', 'rust'], { input: '/bar/i\r\n' }).stdout).toBe('(?i)bar\n');
  expect(rxport(['translate', '(a)', '--to', 'js', '--replacement', r`$\1`]).stdout).toBe('(a)\n$$$1\n');
  expect(rxport(['translate', r`(a+)\1`, '--to', 'rust'])).toMatchObject({ status: 1, stdout: '' });
});

test('exit status is 0 when portable and 3 when unknown', () => {
  expect(rxport(['check', 'abc', '--to', 'rust']).status).toBe(0);
  const env = { ...process.env, RXPORT_TIMEOUT_MS: '200' };
  expect(rxport(['check', '(a+)+b', '--to', 'js', '--input', 'a'.repeat(60)], { env }).status).toBe(3);
});

test.each([
  [['check', 'a(b'], /^error: .*\n {2}a\(b\n {3}\^+\n$/],
  [['check', 'a', '--to', 'perl'], /^error: unknown dialect 'perl'.*\n$/],
  [['check', '/a/q'], /^error: ruby has no flag 'q'.*\n$/],
  [['check', 'a', '--frm', 'js'], /^error: unknown option '--frm'/],
  [['check', 'a', '--alphabet', 'latin'], /^error: unknown alphabet 'latin'.*\n$/],
  [['translate', 'a'], /^error: required option '--to/],
])('%j exits 2 with one message', (args, message) => {
  expect(rxport(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test("a pattern's control characters never reach the terminal, nor does colour reach a pipe", () => {
  const { status, stdout } = rxport(['check', '\x1b[2J]\u202e\\d', '--to', 'rust,musl']);
  expect(status).toBe(1);
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{C}/u);
});

test('a witness that looks like another character is spelt out', () => {
  expect(rxport(['check', '/k/i', '--to', 'js']).stdout).toContain('on "\\u{212A}"');
});

test.each(['check', 'translate', 'match', 'equiv', 'kafka', 'gate', 'fuzz'])('%s --help has examples', (command) => {
  expect(rxport([command, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples?:\n +rxport /),
  });
});
