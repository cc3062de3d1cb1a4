import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { getEngine, onigurumaIn } from '../../../src/engines/index.js';
import { check, fuzz, match, UsageError } from '../../../src/index.js';
import { PATIENT } from '../../support/engine-runs.js';

const r = String.raw;

async function found(syntax, pattern, subject, more = {}) {
  const request = { pattern, from: 'ruby', subjects: [subject], on: [`oniguruma:${syntax}`], ...PATIENT, ...more };
  const [row] = (await match(request)).results;
  expect(row).toMatchObject({ on: `oniguruma:${syntax}`, findings: [{ code: 'imitation' }] });
  const answer = row.answers?.[0] ?? row;
  return answer.status === 'ok' ? (answer.matches[0]?.text ?? null) : answer.status;
}

describe("match on Oniguruma's other syntaxes", () => {
  // Each is read as its namesake reads it, though POSIX itself would take all of `abd`.
  it.each([
    ['perl', r`(?<n>\Qa.\E)\k<n>`, 'a.a.', 'a.a.'],
    ['perl', '^b', 'a\nb', null],
    ['java', r`\Qa+\Eb++`, 'a+bb', 'a+bb'],
    ['python', '(?P<n>a)(?P=n)', 'aa', 'aa'],
    ['grep', r`\(a\|b\)\+(`, 'ab(', 'ab('],
    ['emacs', r`\(a\|b\)+\'`, 'ab\nba', 'ba'],
    ['gnu', r`\<b+`, 'ab bb', 'bb'],
    ['posix-basic', r`\(a\)\1\{2\}+|`, 'aaa+|', 'aaa+|'],
    ['posix-extended', r`a|ab\d`, 'abd', 'a'],
    ['posix-extended', '(?:a)', 'a', 'rejected'],
  ])('%s runs %s', async (syntax, pattern, subject, expected) => {
    expect(await found(syntax, pattern, subject)).toBe(expected);
  });

  it('carries flags by meaning', async () => {
    expect(await found('perl', '^B.', 'a\nb\n', { from: 'js', flags: 'ims' })).toBe('b\n');
    expect(await found('java', 'a.', 'a\n', { flags: 'm' })).toBe('a\n');
  });

  it.each(['perl', 'grep', 'posix-basic', 'posix-extended'])(
    '%s tells giving up from finding nothing',
    async (syntax) => {
      const [open, close] = /grep|emacs|basic/.test(syntax) ? [r`\(`, r`\)`] : '()';
      expect(await found(syntax, `${open}a*a*${close}*[^ac]`, `${'a'.repeat(40)}cb`)).toBe('unknown');
      expect(
        await found(syntax, `${open}a*${close}[bc]`, `${'é'.repeat(50)}${'a'.repeat(1500)}\n`.repeat(2)),
      ).toBeNull();
    },
  );

  it('matches whole subjects as anchors would', async () => {
    const atom = fc.constantFrom('a', 'b', 'a*', 'a*?', '(a|ab)', '(b?)', '(?:a|b)+?', '.', '|', '(?=a)', r`\b`, '$');
    const subjects = ['', 'a', 'b', 'aa', 'ab', 'ba', 'abb', 'aab', 'abab'];
    for (const parts of fc.sample(fc.array(atom, { maxLength: 4 }), { seed: 1, numRuns: 200 })) {
      const ask = (engine) =>
        engine.run({ pattern: parts.join(''), flags: '' }, subjects, { ...PATIENT, mode: 'full' });
      expect(await ask(onigurumaIn('perl')), parts.join('')).toEqual(await ask(getEngine('oniguruma')));
    }
  });

  it.each([
    ['grep', r`\(a\|ab\)\1`, 'abab', 'abab'],
    ['grep', 'a', 'b\na', null],
    ['grep', 'a', 'a\n', 'unknown'],
    ['emacs', r`a\|ab`, 'ab', 'ab'],
    ['gnu', 'a', 'a\n', null],
    ['python', 'a', 'a\n', null],
    ['posix-basic', '^a*$', 'aa', 'aa'],
    ['posix-basic', r`[\1]`, '2', 'unknown'],
    ['posix-extended', 'a)b', 'ab)', 'unknown'],
  ])('%s matches %s as a whole, or says that it cannot', async (syntax, pattern, subject, expected) => {
    expect(await found(syntax, pattern, subject, { mode: 'full' })).toBe(expected);
  });

  it('names the syntaxes, and the commands that take them', async () => {
    await expect(found('awk', 'a', 'a')).rejects.toThrow(/perl, java/);
    await expect(check({ pattern: 'a', to: ['oniguruma:grep'] })).rejects.toThrow(/match --on/);
    await expect(fuzz({ to: ['oniguruma:grep'] })).rejects.toThrow(UsageError);
  });
});

it('fuzzes a pattern against them', async () => {
  const to = ['oniguruma:grep', 'oniguruma:perl', 'oniguruma:posix-extended', 're2'];
  const { causes } = await fuzz({ pattern: '(?:a+)b', to, runs: 500 });
  expect(causes.flatMap(({ examples }) => examples)).toMatchObject([
    { profile: 'oniguruma:grep', verdict: 'differs', witness: { input: 'ab', to: { matched: false } } },
    { profile: 'oniguruma:posix-extended', verdict: 'rejected' },
  ]);
});
