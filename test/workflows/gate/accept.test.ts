import { expect, it } from 'vitest';
import { gate } from '../../../src/workflows/gate/run.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { scratchFolder } from '../../support/scratch.js';
import { jsonLines } from './support.js';

async function codesLeft(entry: object, accept: string) {
  const { patterns } = await gate({ cwd: scratchFolder({ 'c.jsonl': jsonLines(entry) }), accept: accept.split(',') });
  return patterns[0].issues.map(({ code }) => code);
}

it.for([
  ['\\d+', 'rust', 'digit-class', []],
  ['\\d\\w', 'rust', 'digit-class', ['word-class']],
  ['^\\s*$', 're2', 'line-anchor', ['space-class']],
  ['^\\s*$', 're2', 'line-anchor,space-class', []],
  ['a(?=b)', 're2', 'lookahead', []],
  ['a(?=\\s)', 're2', 'lookahead', ['space-class']],
  ['a(?=b)(?<!c)', 're2', 'lookahead', ['lookbehind']],
  ['\\h+$', 're2', 'escape', ['line-anchor']],
  ['us\\d+', 'glibc', 'digit-class', []],
  ['\\d|5x', 'glibc', 'digit-class', ['longest-match']],
  ['\\d|5x', 'glibc', 'digit-class,longest-match', []],
  ['a|ab\\d', 'glibc', 'longest-match', ['digit-class']],
  ['(?:a)(?:b)+?', 'glibc', 'group', ['lazy-repeat']],
  ['\\d(?:(a)|b)+', 'js', 'digit-class', ['group-reset']],
  ['(?<n>a)(b)\\s', 'js', 'group-numbers', ['space-class']],
  ['(?<n>a)(b)', 'js', 'group-numbers', []],
])('%s on %s, with %s accepted, leaves %j', async ([pattern, to, accept, left], { skip }) => {
  skip(to === 'glibc' && !hasGlibc);
  expect(await codesLeft({ pattern, to }, accept)).toEqual(left);
});

it('looks behind a lost flag, and never accepts an example that fails', async () => {
  expect(await codesLeft({ pattern: 'a b$', flags: 'x', to: 're2' }, 'flag-lost')).toEqual(['line-anchor']);
  expect(await codesLeft({ pattern: '\\d', to: 'rust', mustMatch: 'a' }, 'digit-class')).toEqual(['must-match']);
});

it("adds the request's causes to the config's, and refuses a misspelt one", async () => {
  const cwd = scratchFolder({ 'a.rb': '/\\d\\w/', 'rxport.config.yaml': 'to: rust\naccept: [digit-class]' });
  const { patterns } = await gate({ cwd, accept: ['word-class'] });
  expect(patterns).toMatchObject([{ status: 'passed', accepted: ['digit-class', 'word-class'] }]);
  await expect(gate({ cwd, accept: ['digit_clas'] })).rejects.toThrow("did you mean 'digit-class'");
});

it.runIf(hasGlibc)('holds a Karafka route to the same rule', async () => {
  const cwd = scratchFolder({ 'karafka.rb': 'pattern(/us\\d/) { consumer C }\npattern(/eu\\d\\h/) { consumer C }' });
  const { patterns } = await gate({ cwd, to: ['glibc'], accept: ['digit-class'] });
  expect(patterns).toMatchObject([{ status: 'passed' }, { status: 'failed', issues: [{ code: 'escape' }] }]);
});

it('--fix repairs the causes that it can where the rest are accepted, and only then', async () => {
  const before = 'A = /\\A\\d+(?!px)\\z/\nB = /\\d\\b/\nC = /\\d(?<!0)/\n';
  const cwd = scratchFolder({ 'a.rb': before });
  const fixed = async (accept) => {
    const { patterns } = await gate({ cwd, to: ['rust'], accept, fix: true, translations: false });
    return patterns.map(({ pattern, status }) => `${pattern} ${status}`);
  };
  expect(await fixed([])).toEqual(['\\A\\d+(?!px)\\z failed', '\\d\\b failed', '\\d(?<!0) failed']);
  expect(await fixed(['lookahead', 'word-boundary'])).toEqual([
    '\\A[0-9]+(?!px)\\z passed',
    '[0-9]\\b passed',
    '\\d(?<!0) failed',
  ]);
});
