import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { onigurumaEngine } from '../../src/engines/oniguruma/index.js';
import { patternArbitrary } from '../../src/workflows/fuzz/patterns.js';
import { subjectsFor } from '../../src/workflows/fuzz/subjects.js';
import { allMatches, answersOf, firstMatch, PATIENT } from '../support/engine-runs.js';

const run = (pattern: string, subject: string, options = {}) =>
  onigurumaEngine.run({ pattern, flags: '' }, [subject], { ...PATIENT, ...options });

describe('the Oniguruma engine', () => {
  it("finds what the package's own scanner finds", async () => {
    const require = createRequire(import.meta.url);
    const { loadWASM, OnigScanner } = require('vscode-oniguruma');
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const agrees = fc.asyncProperty(patternArbitrary('oniguruma'), async ({ pattern }) => {
      const subjects = subjectsFor(pattern, 1, 10);
      const ours = await onigurumaEngine.run({ pattern, flags: '' }, subjects, PATIENT);
      if (ours.status === 'rejected') return void expect(() => new OnigScanner([pattern])).toThrow();
      const scanner = new OnigScanner([pattern]);
      const theirs = subjects.map((subject) => scanner.findNextMatchSync(subject, 0)?.captureIndices[0]);
      scanner.dispose();
      expect(answersOf(ours).map((outcome) => (outcome.matched ? outcome.span : undefined))).toEqual(
        theirs.map((found) => found && [found.start, found.end]),
      );
    });
    await fc.assert(agrees, { seed: 1, numRuns: 200 });
  });

  it('captures plain groups beside named ones, and tells unmatched from empty beyond ASCII', async () => {
    expect(await firstMatch('oniguruma', '(?<n>é)(x)?()', '😀é')).toMatchObject({
      span: [2, 3],
      groups: ['é', null, ''],
    });
  });

  // The package searches in another way from 1000 bytes on.
  describe.each([0, 2000])('after %i other characters', (length) => {
    const padding = '-'.repeat(length);

    it('takes the retry limit for no answer, not for no match', async () => {
      expect(await run('(a|a)*$|b', `${padding}${'a'.repeat(40)}b`)).toMatchObject({ status: 'unknown' });
    });

    it('takes a slow search that ends for no match', async () => {
      expect(await firstMatch('oniguruma', '(a|a)*\\d', `${padding}${'a'.repeat(18)}b`)).toEqual({ matched: false });
    });

    it('keeps no result from one subject for the next', async () => {
      const answers = answersOf(await onigurumaEngine.run({ pattern: 'a', flags: '' }, [`${padding}a`, `${padding}b`]));
      expect(answers.map(({ matched }) => matched)).toEqual([true, false]);
    });

    it('starts \\G where the last match ended', async () => {
      expect(await allMatches('oniguruma', '\\G[-\0]', `${padding}\0\0a\0`)).toHaveLength(length + 2);
    });
  });

  it('gives no answer for more groups than the package can report', async () => {
    expect(await run('(a)'.repeat(1000), 'a'.repeat(1000))).toMatchObject({ status: 'unknown' });
    expect(await run('(a)'.repeat(999), 'a'.repeat(999))).toMatchObject({ answers: [{ matched: true }] });
  });

  it.each([
    ['(?x)a|ab # comment', 'ab', 'abc'],
    ['(<)\\g<0>?>', '<<>>', '<<>'],
    ['(?I)(?i)k', 'K', '\u212a'],
  ])('matches the whole string with %s', async (pattern, taken, left) => {
    expect(await firstMatch('oniguruma', pattern, taken, { mode: 'full' })).toMatchObject({ span: [0, taken.length] });
    expect(await firstMatch('oniguruma', pattern, left, { mode: 'full' })).toEqual({ matched: false });
  });

  it('works again after a time-out and after an overflow of the stack', async () => {
    expect(await run('(a|a)*\\1\\d', `${'a'.repeat(20)} `.repeat(5000), { timeoutMs: 20 })).toMatchObject({
      status: 'unknown',
    });
    expect((await run(`${'(?:'.repeat(50_000)}${')'.repeat(50_000)}`, '')).status).not.toBe('ok');
    expect(await firstMatch('oniguruma', 'b', 'ab')).toMatchObject({ span: [1, 2] });
  });
});
