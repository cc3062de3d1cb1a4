import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rxport } from '../../../bench/support/command.js';
import { match, matchSet } from '../../../src/index.js';
import { has } from '../../support/runtimes.js';
import { scratchFolder } from '../../support/scratch.js';

const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** For each subject: the span of the match, `null` for none, `error`, or `unknown`. */
async function spans(on, pattern, subjects, more = {}) {
  const [{ answers }] = (await match({ pattern, from: 'ruby', subjects, on: [on], ...more })).results;
  return answers.map((answer) =>
    answer.status === 'ok' ? (answer.matches[0]?.span ?? null) : answer.raises ? 'error' : 'unknown',
  );
}

describe.each([
  ['ruby', 'cruby', 'error'],
  ['pcre2', 'pcre2', 'error'],
  ['re2', 're2', null],
  ['rust', 'rust-bytes', null],
  ['musl', 'musl', null],
  // Go reads a bad byte as U+FFFD.
  ['go', 'go', [0, 3]],
  ['js', 'js', 'unknown'],
])('%s', async (on, engine, onBroken) => {
  it.runIf(await has(engine))('counts bytes in a Uint8Array, and loses only a subject that is not UTF-8', async () => {
    const subjects = [bytes('b\xffc'), bytes('\xc3\xa9b\xc3\xa9c'), 'ébéc'];
    expect(await spans(on, 'b.c', subjects)).toEqual([onBroken, [2, 6], [1, 4]]);
  });
});

describe.each([
  ['ruby', 'cruby'],
  ['rust', 'rust-bytes'],
  ['re2', 're2'],
  ['python', 'python'],
  ['pcre2', 'pcre2'],
  ['glibc', 'glibc'],
  ['musl', 'musl'],
])('with the alphabet bytes, %s', async (on, engine) => {
  it.runIf(await has(engine))('takes any one byte for the dot', async () => {
    const more = { alphabet: 'bytes', from: on };
    expect(await spans(on, 'b.c', [bytes('b\xffc'), 'béc'], more)).toEqual([[0, 3], null]);
  });
});

it('in the locale C, a libc matches part of a character', async () => {
  expect(await spans('musl', '[éè]', ['à'])).toEqual([null]);
  const { results, verdict } = await match({ pattern: '[éè]', subjects: ['à'], on: ['js', 'musl'], locale: 'C' });
  expect([verdict, results[1].answers[0].matches]).toMatchObject(['differs', [{ span: [0, 1], cut: true }]]);
});

it('a set takes bytes', async () => {
  const subjects = [bytes('a\xff'), bytes('\xc3\xa9')];
  const { results } = await matchSet({ patterns: ['a', '^.$'], from: 're2', on: ['re2', 'js'], subjects });
  expect(results.map(({ answers }) => answers.map(({ members }) => members))).toEqual([
    [[0], [1]],
    [undefined, [1]],
  ]);
});

it('the command reads a binary file, and shows its bytes', () => {
  const file = join(scratchFolder({ 'logo.png': Buffer.from('\x89PNG\r\n\0', 'latin1') }), 'logo.png');
  const { status, stdout } = rxport([
    'match',
    '\\x89P',
    '--from',
    're2',
    '--on',
    're2',
    '--alphabet',
    'bytes',
    '--file',
    file,
  ]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('0..2 "\\x89P"')]);
});
