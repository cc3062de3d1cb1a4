import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rxport } from '../../../bench/support/command.js';
import { LimitError, matchSet, PatternError, UsageError } from '../../../src/index.js';
import { PATIENT } from '../../support/engine-runs.js';
import { scratchFolder } from '../../support/scratch.js';

const r = String.raw;
const run = (patterns, subjects, more = {}) => matchSet({ patterns, subjects, from: 'ruby', ...PATIENT, ...more });
const membersBy = ({ results }) =>
  Object.fromEntries(results.map(({ on, answers }) => [on, answers.map(({ members }) => members)]));

describe('matchSet', () => {
  it('gives the members that match on each engine, and those on which the engines disagree', async () => {
    const patterns = [{ pattern: r`\d` }, { pattern: 'A.', flags: 'im' }, { pattern: 'x' }];
    const result = await run(patterns, ['a1', '٤', 'a\n', ''], { on: ['ruby', 'rust', 're2'] });
    expect(membersBy(result)).toEqual({
      ruby: [[0, 1], [], [1], []],
      rust: [[0, 1], [0], [1], []],
      re2: [[0, 1], [], [1], []],
    });
    expect(result.verdict).toBe('differs');
    expect(result.subjects.map(({ parting }) => parting)).toEqual([[], [0], [], []]);
  });

  it('matches whole subjects in mode full', async () => {
    const result = await run(['a|ab', 'a', { pattern: 'a b # c', flags: 'x' }], ['ab'], {
      on: ['rust', 'ruby'],
      mode: 'full',
    });
    expect(membersBy(result)).toEqual({ rust: [[0, 2]], ruby: [[0, 2]] });
  });

  it('names the members that an engine rejects, and answers for the others', async () => {
    const result = await run(['a', 'a(?=b)', 'b', r`(a)\1`, 'c'], ['abc'], { on: ['ruby', 'rust', 're2'] });
    expect(membersBy(result)).toEqual({ ruby: [[0, 1, 2, 4]], rust: [[0, 2, 4]], re2: [[0, 2, 4]] });
    expect(result.results.map(({ rejected }) => rejected.map(({ member }) => member))).toEqual([[], [1, 3], [1, 3]]);
    expect(result).toMatchObject({ verdict: 'rejected', subjects: [{ differs: false }] });
    expect(result.results[1].findings).toEqual([]);
  });

  it("reports a set past Rust's size limit whose members each fit", async () => {
    const patterns = [...'abcd'].map((letter) => r`${letter}\w{150}`);
    const [row] = (await run(patterns, [`c${'0'.repeat(150)}`], { on: ['rust'] })).results;
    expect(row).toMatchObject({ status: 'rejected', rejected: [], findings: [{ code: 'set-too-large' }] });
    expect(row.answers).toEqual([{ status: 'ok', members: [2] }]);
  });

  it('loses only the answer to a subject that an engine cannot take', async () => {
    const { verdict, results } = await run(['a', 'b'], ['a\ud800', 'b', 'a\0'], { on: ['js', 'rust', 'musl'] });
    const answers = results.map((row) => row.answers.map((answer) => answer.members ?? answer.status));
    expect(answers).toEqual([
      [[0], [1], [0]],
      ['unknown', [1], [0]],
      ['unknown', [1], 'unknown'],
    ]);
    expect(verdict).toBe('unknown');
  });

  it('does not take a member that hangs for one that fails', async () => {
    const subjects = [`${'a'.repeat(60)}!`];
    const result = await run(['a', '^(a|a)*$|!'], subjects, { from: 'rust', on: ['js', 'rust'], timeoutMs: 100 });
    expect(result.results.map(({ answers }) => answers[0])).toEqual([
      { status: 'ok', members: [0], unknown: [1] },
      { status: 'ok', members: [0, 1] },
    ]);
    expect(result.verdict).toBe('unknown');
  });

  it.each([
    [['ab+', 'x', 'ab+'], [['member-equal', 2, 0]]],
    [[r`\A\d+\z`, r`\A[0-9][0-9]*\z`], [['member-equal', 1, 0]]],
    [[r`\A/users/me\z`, r`\A/users/\w+\z`, r`\A/users/\d*-\z`], [['member-contained', 0, 1]]],
    [['GET /', { pattern: 'get', flags: 'i' }], [['member-contained', 0, 1]]],
    [['é+x', 'é'], [['member-contained', 0, 1]]],
    // One input in many tells these apart.
    [[r`\A[a-z]{3}\z`, r`\A(?!qzj)[a-z]{3}`], []],
  ])('finds what adds nothing in %j', async (patterns, expected) => {
    const { findings } = await run(patterns, ['a'], { on: ['ruby'] });
    expect(findings.map(({ code, members = [] }) => [code, ...members])).toEqual(expected);
  });

  it('says so where it cannot decide that', async () => {
    const { findings } = await run([r`(a+)b\1`, r`(a*)b\1`], ['a'], { on: ['ruby'] });
    expect(findings.map(({ code }) => code)).toEqual(['undecided']);
  });

  it('takes more than 10,000 members, and refuses more than its limit', async () => {
    const members = (count: number) => Array.from({ length: count }, () => 'ab');
    const { results } = await run(members(10_001), ['ab'], { from: 'rust', on: ['rust'] });
    expect(results[0].answers[0].members).toHaveLength(10_001);
    await expect(run(members(20_001), ['a'])).rejects.toThrow(LimitError);
  });

  it('names a member that is invalid', async () => {
    await expect(run(['a', '('], ['a'])).rejects.toThrow(PatternError);
    await expect(run(['a', null], ['a'])).rejects.toThrow(/^member 1: /);
    await expect(run([], ['a'])).rejects.toThrow(UsageError);
  });
});

describe('match --set', () => {
  const folder = () =>
    scratchFolder({
      'set.txt': '\ufeff# routes\r\n/^A/i\r\n\r\nb$\r\n',
      'set.jsonl': '{"pattern":"^A","flags":"i","from":"js"}\n{"pattern":"b$","from":"js"}\n',
      'bad.txt': 'a\n\n(\n',
    });

  it.each(['set.txt', 'set.jsonl'])('reads %s', (file) => {
    const { status, stdout } = rxport([
      'match',
      '--set',
      join(folder(), file),
      'ab',
      'b',
      '--on',
      'rust,js',
      '--format',
      'json',
    ]);
    expect([status, membersBy(JSON.parse(stdout))]).toEqual([0, { rust: [[0, 1], [1]], js: [[0, 1], [1]] }]);
  });

  it('names the line of an invalid member', () => {
    const { status, stderr } = rxport(['match', '--set', 'bad.txt', 'a'], { cwd: folder() });
    expect([status, stderr]).toEqual([2, expect.stringContaining('bad.txt:3: ')]);
  });
});
