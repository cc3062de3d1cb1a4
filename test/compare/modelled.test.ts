// The command on a machine with no runtime: an empty PATH and an empty cache. A checkout has glibc's helper all the same.
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { rxport } from '../../bench/support/command.js';
import { check } from '../../src/index.js';
import { packagePath } from '../../src/platform/node/package-root.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';

function bare(...args: string[]) {
  const env = { PATH: '', XDG_CACHE_HOME: scratchFolder({}) };
  return spawnSync(process.execPath, [packagePath('dist/rxport.js'), ...args], { env, encoding: 'utf8' });
}

const json = (...args: string[]) => JSON.parse(bare(...args, '--format', 'json').stdout);
const warning = (install: RegExp) =>
  expect.arrayContaining([
    expect.objectContaining({ code: 'modelled', severity: 'warning', help: expect.stringMatching(install) }),
  ]);

it('answers from the model, names what to install, and leaves the other rows alone', () => {
  const { results } = json('check', 'ab+', '--from', 'js', '--to', 'python,java,pcre2,fancy,re2');
  expect(results).toMatchObject([
    ...[/Python/, /JDK/, /libpcre2/, /cargo/].map((install) => ({
      verdict: 'portable',
      evidence: 'modelled',
      findings: warning(install),
    })),
    { verdict: 'portable', evidence: 'proved', findings: [] },
  ]);
});

it('translates from the model, unless it is strict', () => {
  const args = ['translate', '^[a-z]+$', '--from', 'js', '--to', 'python'];
  expect(json(...args)).toMatchObject({
    ok: true,
    pattern: '^[a-z]+\\Z',
    evidence: 'modelled',
    tested: 0,
    findings: warning(/Python/),
  });
  expect(json(...args, '--strict')).toMatchObject({ ok: false, findings: [{ code: 'modelled', severity: 'error' }] });
});

it('warns of exponential time from the model', () => {
  const [{ findings }] = json('check', '^(a+)+b', '--from', 're2', '--to', 'python').results;
  expect(findings).toContainEqual(
    expect.objectContaining({ code: 'slow-on-target', message: expect.stringContaining('may take') }),
  );
});

it('says that RE2/J stood in for Go', () => {
  const findings = [{ code: 'stand-in', message: expect.stringContaining('RE2/J'), help: 'install Go' }];
  expect(json('check', 'ab+', '--to', 'go').results).toMatchObject([{ verdict: 'portable', findings }]);
});

it('gives unknown in a strict check and a strict gate', () => {
  const { results } = json('check', 'ab+', '--to', 'python,go,re2', '--strict');
  expect(results.map(({ verdict }) => verdict)).toEqual(['unknown', 'unknown', 'portable']);
  const corpus = scratchFolder({ 'patterns.yaml': '- pattern: ab+\n  mustMatch: [ab]' });
  const statusOf = (...more: string[]) => bare('gate', corpus, '--to', 'python', ...more).status;
  expect([statusOf(), statusOf('--strict')]).toEqual([0, 3]);
});

it('does the main job without glibc', () => {
  const options = { env: { RXPORT_NO_RUNTIMES: '1' }, cwd: scratchFolder({ 'a.rb': '/ab[0-9]/' }) };
  const { stdout, stderr } = rxport(['translate', '/us\\d\\d/', '--to', 'posix'], options);
  expect([stdout, stderr]).toEqual(['us[0-9][0-9]\n', expect.stringMatching(/^warning: glibc .*\[modelled]\n$/)]);
  const commands = [['check', '/ab[0-9]/'], ['gate'], ['match', 'a', 'a'], ['fuzz', 'ab', '--runs', '10']];
  expect(commands.map((args) => rxport(args, options).status)).toEqual([0, 0, 0, 0]);
});

it('says so in equiv, gives no answer in match, and refuses to fuzz', () => {
  expect(json('equiv', 'a+', 'aa*', '--from', 'java')).toMatchObject({ verdict: 'same', evidence: 'modelled' });
  expect(json('match', 'a', 'a', '--on', 'python,js').results).toMatchObject([
    { status: 'unknown', reason: expect.stringMatching(/no python3 on the PATH; install/) },
    { status: 'ok' },
  ]);
  expect(bare('fuzz', 'a', '--to', 'python')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/install Python/),
  });
});

it('lists how to get each engine', () => {
  const { engines } = json('engines');
  for (const name of ['python', 'java', 'go', 'fancy', 'rust-bytes']) {
    expect(engines).toContainEqual(
      expect.objectContaining({ name, available: false, reason: expect.stringMatching(/; install /) }),
    );
  }
});

describe.skipIf(!(await has('python')))('beside the real Python', () => {
  it.each(['^[a-z]+$', '(a)?\\1b', '(?:(a)|b)+', '(?<n>a)'])(
    'the model gives its verdict and witness for %j',
    async (pattern) => {
      const [modelled] = json('check', pattern, '--from', 'js', '--to', 'python').results;
      const [{ verdict, witness }] = (await check({ pattern, from: 'js', to: ['python'] })).results;
      expect([modelled.verdict, modelled.witness, modelled.evidence]).toEqual([verdict, witness, 'modelled']);
      expect(JSON.stringify(modelled.findings)).not.toContain('Python says');
    },
  );
});
