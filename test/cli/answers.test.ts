import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { rxport } from '../../bench/support/command.js';
import { hasGlibc } from '../support/engine-runs.js';

const r = String.raw;
const PASSWORD = r`\A(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*password).{8,}\z`;
const PASSWORDS = ['aB3defgh', 'aB3defg', 'ab3defgh', 'aB3password'];

test.each([
  r`/https?:\/\/\w+/i`,
  r`/^\s*(\w+)\s*=\s*(.*?)\b$/i`,
  r`/\A[\w+\-.]+@[a-z\d\-]+(\.[a-z\d\-]+)*\.[a-z]+\z/i`,
])('check %s takes at most 30 lines, and --verbose names no other cause', (pattern) => {
  const { stdout } = rxport(['check', pattern]);
  expect(stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(30);
  expect(stdout.match(/^\w+(?= +(?:differs|rejected|unknown|portable))/gm)).toEqual([
    're2',
    'rust',
    'js',
    'glibc',
    'musl',
  ]);
  const codes = rxport(['check', pattern, '--verbose']).stdout.match(/(?<=^ {2}error: .*\[)[a-z-]+(?=\]$)/gm);
  expect(codes.filter((code) => code !== 'engine-rejects' && !stdout.includes(code))).toEqual([]);
});

test('a refusal prints what to paste on standard error alone', () => {
  const { status, stdout, stderr } = rxport(['translate', r`(?<=id=)\d+(?=;)`, '--to', 're2']);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain(`use: ${r`id=(\d+);`}\n  read group 1; later matches can differ`);
});

const expressionOf = (...args) =>
  JSON.parse(rxport(['translate', PASSWORD, ...args, '--format', 'json']).stdout).alternatives.find(
    ({ kind }) => kind === 'recipe',
  ).literal;

test.runIf(hasGlibc)('a recipe in shell form is one condition that bash runs', () => {
  const script = `for s; do if ${expressionOf('--to', 'posix', '--as', 'shell')}; then echo "$s"; fi; done`;
  expect(spawnSync('bash', ['-c', script, 'bash', ...PASSWORDS], { encoding: 'utf8' }).stdout).toBe('aB3defgh\n');
});

test("a recipe in another language's form leaves the engine to the caller", () => {
  const passes = new Function('matches', 's', `return ${expressionOf('--to', 're2', '--as', 'js')}`);
  expect(PASSWORDS.filter((text) => passes((pattern, s) => pattern.test(s), text))).toEqual(['aB3defgh']);
});

test.each([
  ['(?P<n>a)', /help: Ruby writes `\(\?P<n>` as `\(\?<n>`.*--from re2/],
  ['(?s)a.b', /help: Ruby writes `\(\?s\)` as `\(\?m\)`/],
  ['/a.b/s', /help: Ruby writes the flag s as m.*--from js/],
  ['*.log', /help: this looks like a glob; as a regular expression it is `\\A\.\*\\\.log\\z`/],
])('%s is invalid Ruby, and the error says what was meant', (pattern, help) => {
  expect(rxport(['check', pattern])).toMatchObject({ status: 2, stderr: expect.stringMatching(help) });
});

test.each(['check', 'translate'])('%s says that Ruby was assumed, unless it was named', (command) => {
  const output = (...more) => Object.values(rxport([command, r`^\d+\.\d+$`, '--to', 'musl', ...more])).join('');
  expect(output()).toMatch(
    /read as Ruby.*\n +help: if they mean the ends of the text, write `\^\[0-9\]\+\\\.\[0-9\]\+\$`/,
  );
  expect(output('--from', 'ruby')).not.toContain('assumed-ruby');
});
