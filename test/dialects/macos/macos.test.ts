import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { holdToRecord } from '../../../bench/support/macos-answers.js';
import { DIALECTS } from '../../../src/dialects/registry.js';
import { check, match, translate } from '../../../src/index.js';
import { renderCheck } from '../../../src/report/check.js';
import { createStyle } from '../../../src/report/style.js';
import { has } from '../../support/runtimes.js';

// On a Mac the libc itself answers, in the locale of the test.
const isModelled = !(await has('macos'));

it("gives no answer that Apple's code contradicts, and answers most", async () => {
  const rows = readFileSync(new URL('fixtures/answers.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const results = await Promise.all(rows.map((row) => holdToRecord(JSON.parse(row))));
  expect(rows.filter((_, index) => results[index] === 'wrong')).toEqual([]);
  expect(results.filter((result) => result === 'right').length).toBeGreaterThan(0.8 * rows.length);
});

it.each([
  ['ere', '.b|b{2,}', ' bb', [1, 3]],
  ['ere', '(a?){0,2}', 'b', [0, 0, -1, -1]],
  ['ere', 'b+([ab]b+|(bb|[^a]))*', 'bb \nbb', [0, 6, 4, 6, 3, 6]],
  ['ere', '((cb{2,3}[ab]+|(a*a{2,})){1}b){1,}', 'b', [0, 1, 0, 1, -1, -1, -1, -1]],
])('does not follow the standard where Apple departs from it: %s %s', async (syntax, pattern, subject, spans) => {
  expect(await holdToRecord({ syntax, pattern, subjects: [subject], spans: [spans] })).toBe('open');
});

describe('check', () => {
  const verdictOf = async (pattern, to, more = {}) => (await check({ pattern, to: [to], ...more })).results[0];

  it.each([
    ['(|www\\.)site', 'macos', 'rejected'],
    ['a+?b', 'bash@macos', 'rejected'],
    ['\\w+', 'macos', 'differs'],
    ['\\w+', 'sed-e@macos', 'differs'],
    ['\\w+', 'grep-e@macos', 'portable'],
    ['a{,2}', 'macos', 'differs'],
    ['a[0-9]+', 'macos', 'portable'],
  ])('%s on %s is %s for printable text', async (pattern, to, verdict) => {
    expect((await verdictOf(pattern, to, { alphabet: 'printable', compare: 'span' })).verdict).toBe(verdict);
  });

  it.each([
    ['a\\+', 'sed@macos', 'differs'],
    ['a\\+', 'grep@macos', 'portable'],
    ['a\\|b', 'bre@macos', 'differs'],
    ['a\\tb', 'sed@macos', 'portable'],
    ['[\\t]', 'sed@macos', 'differs'],
  ])("GNU sed's %s on %s is %s", async (pattern, to, verdict) => {
    expect((await verdictOf(pattern, to, { from: 'sed', compare: 'span' })).verdict).toBe(verdict);
  });

  it.each(['[[:alpha:]]', '^.$', '[[=a=]]', '[+-/]'])('leaves %s to the locale', async (pattern) => {
    const { verdict, findings } = await verdictOf(pattern, 'macos', { from: 'glibc' });
    expect(verdict).not.toBe('portable');
    if (!isModelled) return;
    expect(verdict).toBe('unknown');
    expect(findings.map(({ code }) => code).sort()).toEqual(expect.arrayContaining(['locale', 'modelled']));
    expect(findings.filter(({ code }) => code === 'bracket-class')).toEqual([]);
  });

  it('says what a Mac does with what POSIX leaves undefined, before a difference on rarer text', async () => {
    const result = await check({ pattern: '\\w*x', to: ['posix'] });
    const [, firstCause] = renderCheck(result, DIALECTS.ruby, createStyle(false)).split('\n\n');
    expect(firstCause).toMatch(/^warning .*macOS reads it as the plain text "w".*\n.*\n.*\n.*`\[0-9A-Za-z_\]\*x`/);
    const [empty] = (await verdictOf('(|www\\.)site', 'posix', { compare: 'span' })).findings;
    expect(empty).toMatchObject({ onMacos: 'rejected', help: expect.stringContaining('(www\\.)?') });
  });

  it("asks a Mac's own grep and sed about theirs", async () => {
    const onMac = async (to) => (await verdictOf('a\\+', to, { from: 'sed' })).findings.some(({ onMacos }) => onMacos);
    expect([await onMac('sed'), await onMac('grep')]).toEqual([true, false]);
  });
});

it("writes a word boundary as a Mac's sed has it", async () => {
  const result = await translate({ pattern: '\\bcat\\b', to: 'sed@macos', alphabet: 'printable' });
  expect(result).toMatchObject({ ok: true, pattern: '[[:<:]]cat[[:>:]]' });
});

it('goes through all matches, and answers each subject that it can', async () => {
  const request = { pattern: '[[:<:]](a|ab)(c|bcd)?', from: 'macos', on: ['macos'], all: true };
  const [row] = (await match({ ...request, subjects: ['abcd ba ac', 'éa'] })).results;
  expect(row.answers[0].matches.map(({ text }) => text)).toEqual(['abcd', 'ac']);
  expect(row.answers[1].status).toBe(isModelled ? 'unknown' : 'ok');
});
