import { describe, expect, it } from 'vitest';
import { holdToOniguruma, textsUpTo } from '../../bench/support/capturing-patterns.js';
import { translate } from '../../src/workflows/translate/run.js';

describe('from Oniguruma to JavaScript', () => {
  it.each([
    [String.raw`(?<id>[ab]+) \g<id>`, '[ab]+ (?<id>[ab]+)'],
    [String.raw`(?<n>a+){0}\g<n>b\g<n>`, 'a+b(?<n>a+)'],
    ['(?:(a)|b)*', '(?:b*?(a))*b*'],
    ['(?:(a)|(b))* ', undefined],
    ['(?<=([ab]))b', '(?<=([ab]))b'],
    ['(?<=([ab]+))b', undefined],
    ['(?<=([ab]){2})', undefined],
    [String.raw`(?<=\b(a?)b +)(a|b)`, undefined],
    ['(?<=^|(a|ab) |b)a', undefined],
    [String.raw`(a+|b) *[ab]+(?<! \1)`, undefined],
  ])('%s has a pattern with the same groups', async (pattern, expected) => {
    const { translated, find, wrong } = await holdToOniguruma(pattern);
    expect(translated).toMatchObject({ ok: true, ...(expected && { pattern: expected }) });
    expect(find).toBeDefined();
    expect(wrong).toEqual([]);
  });

  it.each([
    String.raw`([ab])(?: \g<1>)*`,
    '(?:(a)|(ab)|(b)| )*$',
    '(?:(a)|(ab)|(?:(b)|( ))+a)*$',
    '(?:(a)|(b)|( )){2,3}',
    String.raw`(a+|b)(?:( )\2|(?:(\1)|( ))+b|(a))*`,
    String.raw`([ab])(?:(a)|(b)|( ))*\1`,
  ])('%s has a function that works its groups out', async (pattern) => {
    const { find, wrong } = await holdToOniguruma(pattern, textsUpTo(6, ['a', 'b', ' ']));
    expect(find).toBeDefined();
    expect(wrong).toEqual([]);
  });

  it('has a function for \\G in one branch of a lookbehind', async () => {
    const { find } = await holdToOniguruma(String.raw`(?<=\G| )a`, []);
    expect([0, 1, 2].map((offset) => find?.('baa a', offset)?.index)).toEqual([4, 1, 2]);
  });

  it('leaves out the ligatures that match several letters, though their case depends on the Unicode version', async () => {
    const { translated } = await holdToOniguruma(String.raw`(?i)\bconst\b`, []);
    expect(new RegExp(translated.ok ? `${translated.except}` : '', 'u').exec('conﬅ')?.[0]).toBe('ﬅ');
  });

  it('gives the named groups of the source', async () => {
    const { translated, find } = await holdToOniguruma(String.raw`(?<item>[ab]+)(?: \g<item>)*`, []);
    expect(translated.ok).toBe(false);
    expect(['ab', 'ab ba bb'].map((text) => find?.(text, 0)?.groups?.item)).toEqual(['ab', 'bb']);
  });

  it.each([String.raw`(?<p>\((?:[^()]|\g<p>)*\))`, String.raw`\((?:(a)|\g<0>)*+\)`])(
    '%s recurses as deep as Oniguruma does, and says how deep',
    async (pattern) => {
      const nested = [1, 19, 20, 21, 30].map((depth) => `${'('.repeat(depth)}a${')'.repeat(depth)}`);
      const { find, wrong } = await holdToOniguruma(pattern, nested);
      expect(nested.map((text) => find?.(text, 0)?.index)).toEqual([0, 0, 0, 1, 10]);
      expect(wrong).toEqual([]);
    },
  );

  it('states the depth, and refuses a recursion that has no bound', async () => {
    const request = { pattern: String.raw`<(?:[^<>]|\g<0>)*>`, to: 'js', alternatives: false } as const;
    const { findings } = await translate({ ...request, from: 'oniguruma' });
    expect(findings.find(({ code }) => code === 'recursion-depth')?.message).toContain('depth of 20');
    expect((await translate({ ...request, from: 'ruby' })).ok).toBe(false);
  });
});
