import { expect, it } from 'vitest';
import { rxport } from '../../bench/support/command.js';
import { check, translate } from '../../src/core.js';

const warns = ({ findings }) => findings.some(({ code }) => code === 'never-matches');

it.each([
  ['/^[a-z]+$/i', true],
  ['a$b|c\\bd', true],
  ['(?=a)b', true],
  ['a[]', true],
  ['a$\\n?', false],
  ['(^|,)a(?!b)', false],
  ['a(^b)?', false],
])('%s matches nothing: %s', async (pattern, expected) => {
  const { results } = await check({ pattern, from: 'js', to: ['js'] });
  expect([warns(results[0]), warns(await translate({ pattern, from: 'js', to: 'js' }))]).toEqual([expected, expected]);
});

it('is no plain green, and names the slashes', () => {
  const { stdout } = rxport(['check', '/^a$/i', '--from', 'rust', '--to', 're2']);
  expect(stdout).toMatch(/portable \(matches nothing\).*the slashes are read/s);
});

it('a pasted call gives the dialect, unless that is named', () => {
  const call = 'regexp.MustCompile("\\\\d");';
  const { stdout, stderr } = rxport(['translate', 'Regex::new(r"(?i)a")', '--to', 'js', '--format', 'json']);
  expect([JSON.parse(stdout).flags, stderr]).toEqual([
    expect.stringContaining('i'),
    expect.stringContaining('--from rust'),
  ]);
  expect(rxport(['equiv', 'Regex::new(r"\\d")', '[0-9]']).status).toBe(1);
  expect(rxport(['check', call, '--from', 'rust', '--to', 'rust']).status).toBe(0);
});
