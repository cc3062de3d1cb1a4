import { describe, expect, it } from 'vitest';
import { Source } from '../../../src/compare/source.js';
import { check, translate } from '../../../src/index.js';
import { PatternError, UsageError } from '../../../src/pattern/errors.js';
import { equivText } from '../../../src/report/equiv.js';
import { createStyle } from '../../../src/report/style.js';
import type { EquivRequest } from '../../../src/workflows/equiv/request.js';
import { compareSides, equiv } from '../../../src/workflows/equiv/run.js';
import { sourceOf } from '../../../src/workflows/request.js';

async function summary(request: EquivRequest): Promise<Record<string, string>> {
  const { verdict, relation, witnesses } = await equiv(request);
  return {
    verdict,
    relation,
    ...Object.fromEntries(Object.entries(witnesses).map(([kind, { input }]) => [kind, input])),
  };
}

describe('equiv', { timeout: 60_000 }, () => {
  it('proves a port, and still runs it', async () => {
    const result = await equiv({ a: '\\A\\h+\\z', b: { pattern: '^[0-9a-fA-F]+$', from: 're2' } });
    expect(result).toMatchObject({ verdict: 'same', relation: 'same', evidence: 'proved', findings: [] });
    expect(result.tested).toBeGreaterThan(50);
  });

  it.each([
    ['a+', 'a*', { relation: 'subset', onlyB: '', both: 'a' }],
    ['[ab]', 'a', { relation: 'superset', onlyA: 'b', both: 'a' }],
    ['[ab]', '[bc]', { relation: 'overlapping', onlyA: 'a', onlyB: 'c', both: 'b' }],
    ['a', 'b', { relation: 'disjoint', onlyA: 'a', onlyB: 'b' }],
    ['(?!a)a', 'b', { relation: 'subset', onlyB: 'b' }],
  ])('relates %s and %s', async (a, b, expected) => {
    expect(await summary({ a, b, from: 'js', mode: 'full' })).toEqual({ verdict: 'differs', ...expected });
  });

  it('gives each witness with the answers of both engines', async () => {
    const { witnesses } = await equiv({ a: { pattern: '\\d', from: 'rust' }, b: '\\d' });
    expect(witnesses.onlyA).toMatchObject({ input: '٣', a: { matched: true, span: [0, 1] }, b: { matched: false } });
  });

  it('keeps to the alphabet and to the flags of each side', async () => {
    const request = { a: { pattern: 'k', flags: 'i', from: 'rust' }, b: '[kK]' } as const;
    expect(await summary(request)).toMatchObject({ relation: 'superset', onlyA: '\u212a' });
    expect(await summary({ ...request, alphabet: 'ascii' })).toMatchObject({ verdict: 'same' });
    expect(await summary({ a: '^.*$', b: '^.+$', alphabet: 'topic' })).toMatchObject({ verdict: 'same' });
  });

  it('sees the two units of an astral character in JavaScript without u', async () => {
    const sides = { a: '[^]', b: { pattern: '[^]', flags: 'u' } };
    expect(await summary({ ...sides, from: 'js', mode: 'full' })).toMatchObject({ relation: 'subset', onlyB: '😀' });
  });

  it('compares places and groups on request', async () => {
    const sides = { a: '(a|ab)(b?)', b: '(ab?)(b?)' };
    expect(await summary({ ...sides, compare: 'captures' })).toMatchObject({
      verdict: 'differs',
      relation: 'same',
      difference: 'ab',
    });
    expect(await summary({ a: '(a)b', b: 'a(b)', compare: 'span' })).toMatchObject({ verdict: 'same' });
    const renumbered = await equiv({ a: '(a)', b: 'a', compare: 'captures' });
    expect(renumbered).toMatchObject({ verdict: 'differs', findings: [{ code: 'group-numbers' }] });
  });

  it('falls back to testing for backreferences', async () => {
    expect(await summary({ a: 'a+', b: '(a|b)\\1' })).toMatchObject({
      relation: 'overlapping',
      onlyA: 'a',
      onlyB: 'bb',
    });
    expect(await equiv({ a: '(a)\\1', b: { pattern: '(a)\\1', from: 'js' } })).toMatchObject({
      verdict: 'same',
      evidence: 'tested',
    });
    expect(await equiv({ a: 'aa', b: '(a)\\1' })).toMatchObject({
      verdict: 'unknown',
      findings: [{ code: 'undecided', side: 'b', span: [3, 5] }],
    });
  });

  it('promises nothing where a caveat applies', async () => {
    expect(await summary({ a: { pattern: 'ss', flags: 'i' }, b: { pattern: '(?i)ss', from: 'rust' } })).toMatchObject({
      verdict: 'differs',
      onlyA: 'ß',
    });
  });

  it.each([
    ['b', 'a', 'differs'],
    ['a', 'b', 'unknown'],
  ])('lets the engines overrule a wrong model (text %s, tree %s)', async (text, tree, verdict) => {
    const [a, { dialect, pattern, settings, seed }] = ['a', tree].map((pattern) =>
      sourceOf({ pattern, from: 'js', compare: 'match' }),
    );
    const conclusion = await compareSides([
      a,
      new Source(dialect, { ...pattern, source: `(?:${text})` }, settings, seed),
    ]);
    expect(conclusion.verdict).toBe(verdict);
    expect(conclusion.findings[0].code).toBe('model-fault');
  });

  it.each(['js', 'ruby'])('warns that a rewrite in %s takes exponential time', async (from) => {
    const { verdict, findings } = await equiv({ a: '^\\w+(?:\\s\\w+)*\\s?$', b: '^(?:\\w+\\s?)+$', from });
    expect([verdict, findings]).toMatchObject([
      'same',
      [{ code: 'slow-pattern', side: 'b', slowInput: { pump: 'a' } }],
    ]);
  });

  it.each([
    ['(?:x)(a)', '(x)(a)', 'group 1 of A is group 2 of B'],
    ['(?<y>a)-(?<m>a)', '(?<m>a)-(?<y>a)', 'group 2 of A is group 1 of B'],
    ['(?<y>a)', '(?<year>a)', 'no group named y'],
    ['(a)b', 'a(b)', 'not the same on "ab"'],
    ['(a|b)c', '([ab])c', undefined],
  ])('says what became of the groups of %s in %s', async (a, b, told) => {
    const { verdict, findings } = await equiv({ a, b });
    expect(verdict).toBe('same');
    expect(findings.map(({ message }) => message)).toEqual(told ? [expect.stringContaining(told)] : []);
  });

  it.each([
    ['\\A[a-z]+\\z', '^[a-z0-9]+$', ['0', '\na', 'a\n']],
    ['\\A(?:foo|bar)\\d\\z', '\\A(?:foo|qux)\\d+$', ['bar0', 'foo00', 'foo0\n']],
    ['\\A(a)\\1\\z', '\\A([ab])\\1$', ['bb', 'aa\n']],
  ])('gives a witness for each edit from %s to %s, the plainest first', async (a, b, inputs) => {
    expect((await equiv({ a, b })).edits.map(({ witness }) => witness.input)).toEqual(inputs);
  });

  it('gives the evidence that check and translate give', async () => {
    const request = { pattern: '(a+)\\1', from: 'js' } as const;
    const answers = [
      await equiv({ a: request, b: request }),
      (await check({ ...request, to: ['js'] })).results[0],
      await translate({ ...request, to: 'js' }),
    ];
    expect(answers).toMatchObject(Array(3).fill({ evidence: 'proved' }));
  });

  it('rejects bad requests with typed errors', async () => {
    await expect(equiv({ a: 'a', b: 'a(' })).rejects.toThrow(PatternError);
    await expect(equiv({ a: 'a' } as EquivRequest)).rejects.toThrow(UsageError);
    await expect(equiv(undefined as unknown as EquivRequest)).rejects.toThrow(UsageError);
  });

  it('writes a report in which nothing is invisible', async () => {
    const result = await equiv({
      a: { pattern: '\x1b.', from: 'js', flags: 'u' },
      b: { pattern: '\x1b.', from: 'rust' },
    });
    expect(equivText(result, createStyle(false)).split('\n')).toEqual([
      'A  \\u{001B}.  (js, flags u)',
      'B  \\u{001B}.  (rust)',
      '',
      'subset: B matches every input that A does, and more',
      '  only B  "\\u{001B}\\r"',
      '  both    "\\u{001B}a"',
      '',
    ]);
  });
});
