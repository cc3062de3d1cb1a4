import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { getEngine } from '../../src/engines/index.js';
import { re2ProgramSize } from '../../src/engines/re2/index.js';
import { allMatches, answersOf, firstMatch, PATIENT, runnable } from '../support/engine-runs.js';

const ENGINES = runnable(['js', 're2', 're2j', 'rust', 'glibc', 'musl']);
const LIBCS = runnable(['glibc', 'musl']);
const FULL = { mode: 'full' } as const;
const NO_MATCH = { matched: false };
const r = String.raw;

const plain = (pattern: string) => ({ pattern, flags: '' });
const spansOf = async (...args: Parameters<typeof allMatches>) =>
  (await allMatches(...args)).map(({ span }) => span.join('-')).join(' ');

describe.each(ENGINES)('%s', (name) => {
  const engine = getEngine(name);

  it('tells its version', async () => {
    expect(await engine.info()).toMatchObject({ name, available: true, version: expect.stringMatching(/\d+[.-]\d+/) });
  });

  it('gives offsets into the JavaScript string, whatever stands before and inside the match', async () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'é', '€', '😀', '\ufeff', '\u{10ffff}'), maxLength: 20 });
    const oracle = /<([^<>=]*)(=)?([^<>=]*)>/dgu;
    const property = fc.asyncProperty(fc.array(fc.tuple(text, text, fc.constantFrom('', '=', '=é'))), async (parts) => {
      const subject = parts.map(([outside, inside, tail]) => `${outside}<${inside}${tail}>`).join('');
      const expected = [...subject.matchAll(oracle)].map((found) => {
        const [span, ...groupSpans] = (found.indices ?? []).map((each) => each ?? null);
        return { matched: true, span, groups: found.slice(1).map((group) => group ?? null), groupSpans };
      });
      expect(await allMatches(name, oracle.source, subject)).toEqual(expected);
      expect(await firstMatch(name, oracle.source, subject)).toEqual(expected[0] ?? NO_MATCH);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('only compiles when there are no subjects', async () => {
    expect(await engine.run(plain('a'), [], PATIENT)).toEqual({ status: 'ok', answers: [] });
    expect(await engine.run(plain('a('), [], PATIENT)).toMatchObject({ status: 'rejected' });
  });

  it('takes an empty pattern and an empty subject', async () => {
    expect(await firstMatch(name, '()', '')).toMatchObject({ span: [0, 0], groups: [''] });
    expect(await spansOf(name, '', '')).toBe('0-0');
  });

  it('keeps patterns apart by flags and mode, and rejects a flag that it lacks', async () => {
    expect(await firstMatch(name, 'é', 'xÉ', { flags: 'i' })).toMatchObject({ span: [1, 2] });
    expect(await firstMatch(name, 'é', 'xÉ')).toEqual(NO_MATCH);
    expect(await firstMatch(name, 'é', 'xÉ', { flags: 'i', ...FULL })).toEqual(NO_MATCH);
    expect(await engine.run({ pattern: 'a', flags: 'Q' }, ['a'])).toMatchObject({ status: 'rejected' });
  });

  it('matches the whole string in mode full', async () => {
    expect(await firstMatch(name, '(a)|(ab)', 'ab', FULL)).toMatchObject({ span: [0, 2], groups: [null, 'ab'] });
    const flags = name === 'glibc' || name === 'musl' ? 'n' : 'm';
    for (const subject of ['ab', 'ba', 'a\n', '\na', '']) {
      expect(await firstMatch(name, 'a|b', subject, { flags, ...FULL })).toEqual(NO_MATCH);
    }
    expect(await spansOf(name, 'a*', 'aa', FULL)).toBe('0-2');
    expect(await spansOf(name, 'a*', 'ab', FULL)).toBe('');
  });

  it('does not let mode full mend an invalid pattern', async () => {
    expect(await engine.run(plain('a)(b'), ['ab'], FULL)).toMatchObject({ status: 'rejected' });
  });

  it('keeps the text before a later match in view', async () => {
    expect(await spansOf(name, '^a', 'aaa')).toBe('0-1');
    expect(await spansOf(name, r`\ba`, 'aa aa')).toBe('0-1 3-4');
    expect(await spansOf(name, r`x|\B(a)`, 'xa a')).toBe('0-1 1-2');
    const flags = name === 'glibc' || name === 'musl' ? 'n' : 'm';
    expect(await spansOf(name, '^a\n?', 'a\naa\na', { flags })).toBe('0-2 2-3 5-6');
    expect(await spansOf(name, '^\\ba\n?', 'a\naa\na', { flags })).toBe('0-2 2-3 5-6');
  });

  it('goes through a large subject', async () => {
    const matches = await allMatches(name, r`\b(x)?(ab)`, 'é ab '.repeat(20_000));
    expect(matches).toHaveLength(20_000);
    expect(matches.at(-1)).toMatchObject({ span: [99_997, 99_999], groups: [null, 'ab'] });
  });

  it('answers overlapping calls, each with its own answer', async () => {
    const counts = Array.from({ length: 60 }, (_, index) => index + 1);
    const outcomes = await Promise.all(counts.map((count) => firstMatch(name, `a{${count}}`, 'a'.repeat(99))));
    expect(outcomes.map((outcome) => outcome.matched && outcome.span[1])).toEqual(counts);
  });
});

describe('stepping past an empty match', () => {
  it.each(['js', 're2j'] as const)('%s takes one right after a match', async (name) => {
    expect(await spansOf(name, 'a*', 'baac')).toBe('0-0 1-3 3-3 4-4');
  });

  it.each(runnable(['re2', 'rust', 'glibc', 'musl']))('%s does not, and steps by whole characters', async (name) => {
    expect(await spansOf(name, 'a*', 'baac')).toBe('0-0 1-3 4-4');
    expect(await spansOf(name, 'a*', 'é😀')).toBe('0-0 1-1 3-3');
  });

  it('js steps by code units without u', async () => {
    expect(await spansOf('js', '', '😀')).toBe('0-0 1-1 2-2');
    expect(await spansOf('js', '', '😀', { flags: 'u' })).toBe('0-0 2-2');
  });
});

describe('text that an engine cannot be given', () => {
  const unknownFor = (cause: string) =>
    expect.objectContaining({ status: 'unknown', reason: expect.stringContaining(cause) });

  it.each(runnable(['re2', 'rust', 'glibc', 'musl']))('%s: a lone surrogate', async (name) => {
    const engine = getEngine(name);
    expect(await engine.run(plain('.'), ['a', '\ud83d'])).toEqual(unknownFor('lone surrogate'));
    expect(await engine.run(plain('\ude00'), ['a'])).toEqual(unknownFor('lone surrogate'));
    expect(await engine.run(plain('('), ['\ud83d'])).toMatchObject({ status: 'rejected' });
  });

  it.each(LIBCS)('%s: NUL', async (name) => {
    expect(await getEngine(name).run(plain('b'), ['a\0b'])).toEqual(unknownFor('NUL'));
    expect(await getEngine(name).run(plain('a\0b'), ['a'])).toEqual(unknownFor('NUL'));
  });

  it.each(['js', 're2', 're2j', 'rust'] as const)('%s takes NUL', async (name) => {
    expect(await firstMatch(name, '\0(.)', 'a\0\0')).toMatchObject({ span: [1, 3], groups: ['\0'] });
  });
});

describe('js', () => {
  it('is not disturbed by g or d', async () => {
    const run = await getEngine('js').run({ pattern: 'a', flags: 'dg' }, ['a', 'a'], PATIENT);
    expect(answersOf(run)).toMatchObject([{ span: [0, 1] }, { span: [0, 1] }]);
  });

  it('is sticky from the start with y', async () => {
    expect(await firstMatch('js', 'a', 'ba', { flags: 'y' })).toEqual(NO_MATCH);
    expect(await spansOf('js', 'a', 'aaba', { flags: 'y' })).toBe('0-1 1-2');
    await firstMatch('js', 'a', 'aaba', { flags: 'y' });
    expect(await getEngine('js').replaceAll?.({ pattern: 'a', flags: 'y' }, ['aaba'], '-')).toMatchObject({
      answers: ['--ba'],
    });
  });

  it('rejects a pattern that V8 finds too large only on running it', async () => {
    const run = await getEngine('js').run(plain('a'.repeat(40_000)), [], PATIENT);
    expect(run).toEqual({ status: 'rejected', error: 'Regular expression too large' });
  });
});

describe('re2', () => {
  it.each(['re2', 're2j'] as const)('%s takes an open \\Q in mode full, and U', async (name) => {
    expect(await firstMatch(name, r`\Qa)`, 'a)', FULL)).toMatchObject({ span: [0, 2] });
    expect(await firstMatch(name, 'a+', 'aa', { flags: 'U' })).toMatchObject({ span: [0, 1] });
  });

  // Expected as libre2 20220601 answers.
  it.each([
    ['(|a)*', 'aa', ['', '']],
    ['(a*)*', 'b', ['', '']],
    ['(?:|a){0,}b?', 'ab', ['']],
    ['(?:(a|)+)?', 'b', ['', '']],
    ['(?U)(a)*?', 'aa', ['aa', 'a']],
    ['(?:(a)*?)*', 'aa', ['', null]],
    [r`([)]\)\Q)*\E[[:digit:])]*)*`, ')))*1)', [')))*1)', ')))*1)']],
  ])('ends the star in %s as current releases do', async (pattern, subject, expected) => {
    const outcome = await firstMatch('re2', pattern, subject);
    expect(outcome.matched && [subject.slice(...outcome.span), ...outcome.groups]).toEqual(expected);
  });

  it('tells which of two equal texts a group took', async () => {
    expect(await firstMatch('re2', '(a)+', 'aaa')).toMatchObject({ groupSpans: [[2, 3]] });
  });

  it('widens a span that cuts a character, and moves an empty one to its start', async () => {
    expect(await firstMatch('re2', r`\C(\C)`, '😀')).toMatchObject({ span: [0, 2], groups: ['😀'] });
    expect(await firstMatch('re2', r`\B`, 'aéa')).toMatchObject({ span: [1, 1] });
  });

  // Expected as RE2 2025-11-05 answers.
  it('tells the size of a program', async () => {
    expect(await re2ProgramSize(plain('[a-z]{50}'))).toEqual({ status: 'ok', answers: [54] });
    expect(await re2ProgramSize(plain('('))).toMatchObject({ status: 'rejected' });
  });

  it("gives RE2's own error, short or long", async () => {
    expect(await getEngine('re2').run(plain('\\'), [])).toEqual({ status: 'rejected', error: 'trailing \\' });
    expect(await getEngine('re2').run(plain('é('), [])).toEqual({ status: 'rejected', error: 'missing ): é(' });
  });
});

describe('rust', () => {
  it.each([
    ['(x)?(?<n>y)?(a)(z)?', [null, null, 'a', null]],
    ['(?<g0>x)?(y)?(a)', [null, null, 'a']],
    [r`(x)?[(-9]?\(?\\?(a)`, [null, 'a']],
    ['(x)?[]([:alpha:][(]&&[^a]]?(a)', [null, 'a']],
    ['(?x) (x)? # not (a group\n ( ?: y )? ( # (\n a )', [null, 'a']],
    ['(x)?( ?a)', [null, 'a']],
    ['(x){0}(a)', [null, 'a']],
    ['(?<__proto__>x)?(?<constructor>y)?(a)', [null, null, 'a']],
    ['(x)?(?<__proto__>a)', [null, 'a']],
    ['(y)?(?<__proto__>a)()', [null, 'a', '']],
  ])('keeps each group in its place in %j', async (pattern, groups) => {
    expect(await firstMatch('rust', pattern, 'a')).toMatchObject({ groups });
    expect(await firstMatch('rust', pattern, 'a', FULL)).toMatchObject({ groups });
    expect(await allMatches('rust', pattern, 'a')).toMatchObject([{ groups }]);
  });

  it('counts a last group that can never match', async () => {
    expect(await firstMatch('rust', '(a)(x){0}', 'a')).toMatchObject({ groups: ['a', null] });
  });

  it('takes a trailing comment in mode full', async () => {
    expect(await firstMatch('rust', 'a # b', 'a', { flags: 'x', ...FULL })).toMatchObject({ span: [0, 1] });
    expect(await firstMatch('rust', 'a # b', 'a # b', FULL)).toMatchObject({ span: [0, 5] });
  });

  it('takes R and U', async () => {
    expect(await firstMatch('rust', 'a+$', 'aa\r\n', { flags: 'mR' })).toMatchObject({ span: [0, 2] });
    expect(await firstMatch('rust', 'a+', 'aa', { flags: 'Uu' })).toMatchObject({ span: [0, 1] });
  });
});

describe('musl', () => {
  it('says so when it cannot keep a word boundary in view', async () => {
    expect(await getEngine('musl').runAll(plain(r`\ba)`), ['a)a)'])).toMatchObject({ status: 'unknown' });
  });
});

describe('replaceAll', () => {
  it.each([
    ['js', '[$2$1$$]', '[ba$] [b$]'],
    ['rust', '[$2$1a$$]', '[b$] [b$]'],
  ] as const)("uses %s's own template syntax", async (name, template, expected) => {
    await firstMatch(name, '(a)?(b)', 'b');
    expect(await getEngine(name).replaceAll?.(plain('(a)?(b)'), ['ab b'], template)).toEqual({
      status: 'ok',
      answers: [expected],
    });
  });

  it('is absent where the package has no such call', () => {
    expect(getEngine('musl').replaceAll).toBeUndefined();
  });
});
