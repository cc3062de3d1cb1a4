import { describe, expect, it } from 'vitest';
import { pumped } from '../../src/compare/growth/confirm.js';
import { getEngine } from '../../src/engines/index.js';
import { check, type Finding, translate } from '../../src/index.js';

const warningIn = ({ findings }: { findings: Finding[] }) => findings.find(({ code }) => code === 'slow-on-target');
const runOnV8 = async (text, input: string, timeoutMs?: number) =>
  (await getEngine('js').run(text, [input], { timeoutMs })).status;

describe('guards', () => {
  it.each([
    ['\\A"(?:[^"\\\\]++|\\\\.)*"', `"${'a'.repeat(60)}`],
    ['(?:a++)+b', 'a'.repeat(60)],
    ['\\A(?>\\w+\\s?)*\\z', `${'a'.repeat(60)}!`],
    ['\\A(?:(?>a|a))*\\z', `${'a'.repeat(60)}!`],
  ])('%s keeps its guard in JavaScript', async (pattern, input) => {
    const result = await translate({ pattern, to: 'js', strict: true });
    expect(result).toMatchObject({ ok: true, evidence: 'proved' });
    expect(await runOnV8(result, input)).toBe('ok');
  });

  it.each([
    ['a++b', 'js', 'a+b'],
    ['\\d++-(?:a++)+b', 'js', '\\d+-(?:(?=(a+))\\1)+b'],
    ['\\A *+=? *\\z', 'js', '^(?=( *))\\1=? *$'],
    ['(?:a++)+b', 'rust', '(?:a+)+b'],
  ] as const)('%s in %s is %s', async (pattern, to, expected) => {
    expect(await translate({ pattern, to })).toMatchObject({ pattern: expected });
  });
});

describe('slow-on-target', () => {
  it.each([
    ['rust', '^(a+)+$', '^(a+)$', 40],
    ['ruby', '\\A(\\w+ ?)*\\z', '^(\\w+(?!\\w) ?)*$', 40],
    ['ruby', '\\A(?:\\w|\\d)+\\z', '^\\w+$', 40],
    ['re2', '^a*=?a*$', '^a*(?!a)=?a*$', 200_000],
  ] as const)('warns of %s %s in JavaScript, and offers %s', async (from, pattern, safe, pumps) => {
    const result = await translate({ pattern, from, to: 'js' });
    expect(result).toMatchObject({ ok: true, alternatives: [{ pattern: safe, compare: 'captures' }] });
    const warning = warningIn(result);
    expect(warning).toMatchObject({ severity: 'warning', help: expect.stringContaining(safe) });
    const input = pumped(warning.slowInput, pumps);
    expect(await runOnV8(result, input, 50)).toBe('unknown');
    expect(await runOnV8(result.alternatives[0], input)).toBe('ok');
  });

  it('is on the rows of a check whose engines backtrack, and changes no verdict', async () => {
    const { results } = await check({ pattern: '^(a+)+$', from: 'rust', to: ['js', 'oniguruma', 'ruby', 're2'] });
    expect(results[0]).toMatchObject({ verdict: 'portable' });
    expect(results.map((row) => warningIn(row)?.span)).toEqual([[1, 6], [1, 6], undefined, undefined]);
  });

  it('is about the alternative where there is no translation', async () => {
    const result = await translate({ pattern: '^(a*)*$', from: 're2', to: 'js' });
    expect(result.ok).toBe(false);
    expect(await runOnV8(result.alternatives[0], pumped(warningIn(result).slowInput, 60))).toBe('ok');
  });

  it.each([
    ['js', '^(a+)+$', 'the source is as slow'],
    ['ruby', '\\A(a+)+\\1b', 'Ruby does not memoise it'],
    ['re2', ' +$', 'only the search is quadratic'],
  ] as const)('is not given for %s %s, since %s', async (from, pattern) => {
    const result = await translate({ pattern, from, to: 'oniguruma' });
    expect([result.ok, warningIn(result)]).toEqual([true, undefined]);
  });

  it('makes strict refuse exponential growth only', async () => {
    const strictly = (pattern: string) => translate({ pattern, from: 're2', to: 'js', strict: true });
    expect(await strictly('^(a+)+$')).toMatchObject({
      ok: false,
      findings: [{ code: 'slow-on-target', severity: 'error' }],
      alternatives: [{ pattern: '^(a+)$' }],
    });
    expect(await strictly('^a*=?a*$')).toMatchObject({ ok: true, findings: [{ code: 'slow-on-target' }] });
  });

  it('carries the replacement to the safe pattern', async () => {
    const { alternatives } = await translate({ pattern: '\\A(a+)+\\z', to: 'js', replacement: '<\\1>' });
    expect(alternatives).toMatchObject([{ pattern: '^(a+)$', replacement: '<$1>' }]);
  });
});
