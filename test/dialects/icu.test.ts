import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refuteModel } from '../../bench/self-fuzz/model.js';
import { classArbitrary, mangledArbitrary } from '../../bench/support/pattern-shapes.js';
import { icu } from '../../src/dialects/icu/index.js';
import { getEngine } from '../../src/engines/index.js';
import { check, translate } from '../../src/index.js';
import { patternArbitrary } from '../../src/workflows/fuzz/patterns.js';
import { sweep } from '../support/effort.js';
import { has } from '../support/runtimes.js';
import { departure } from '../syntax/agreement.js';
import { itReadsExactly, itRejects, itWarnsOf } from '../syntax/suite.js';

const pair = { read: icu.read, engine: getEngine('icu') };
const r = String.raw;
const row = async (pattern, from, to) => (await check({ pattern, from, to: [to] })).results[0];

describe.skipIf(!(await has('icu')))('ICU', () => {
  itReadsExactly(pair, [
    ['a$', '', 'a\v', 'a\r\n', 'a\n\n'],
    ['^$', 'dm', 'a\n', 'a\r'],
    [r`^\s`, 'm', 'a\r\n'],
    [r`\r^\n`, 'm', 'a\r\n'],
    ['^..$', 's', '\r\n', '\n\r'],
    [r`\b.\b`, '', 'a\u00adb', ' \u0301a', 'e\u0301'],
    [r`\y\0101\cA\x9\uD83D\uDE00[\b\1]`, '', 'yA\x01\t😀b'],
    ['[:alpha:][[:^digit:]&&[^a]]', '', 'éb', ':b', 'aa'],
    [r`\p{IsLu}\p{blk=Greek}\P{IsLower}`, 'i', 'a\xb51', 'a\xb5A'],
    [r`[\w--a]\P{Lu}`, 'i', 'a1', 'aa'],
    ['(?<=a{1,2}|bc)d(?#c)+', '', 'bcdd', 'cd'],
    [r`a\2{0}(?:b\3){0,0}`, '', 'a', 'b'],
    [r`[:\Q\E:][:al\Q\Epha:]`, '', ':b', 'b:', '::'],
    ['[ :^ digit: ]', 'x', '1', 'a'],
    ['( ?!)?', '', ' !', '!'],
    ['(a|){2,}b(|a){0,2}', '', 'aabaa'],
  ]);

  itRejects(pair, [
    [r`\$\{[a-z]+}`, '}', /\\\}/],
    ['[[:<:]]cat', '[:<:]', /write \\bcat/],
    ['[:a]b[c:]', '[:a]b[c:]', /no class/],
    ['(?<a_b>x)', '(?<a_b>', /name/],
    ['(?<=a+)b', '(?<=a+)', /lookbehind/],
    ['(?<!a??)b', '(?<!a??)', /lookbehind/],
    [r`\b+`, r`\b+`, /assertion/],
    [r`\pL`, r`\p`, /braces/],
    [r`\p{=}`, r`\p{=}`, /no class/],
    [r`\p{javax}`, r`\p{javax}`, /no class/],
    ['[+--]', '[+--]', /both sides/],
    [r`\2{0}?`, r`\2`, /no group 2/],
    [r`\2{0}+`, r`\2`, /no group 2/],
    ['(?U)a', '(?U', /flag/],
  ]);

  itWarnsOf(pair, [
    ['ss', 'i', 'ß'],
    ['[ʼ]n', 'i', 'ŉ'],
    [r`\p{InGreek}`, 'i', '\xb5'],
    [r`a\uD83D`, '', 'a😀'],
    ['(?-d)^b', 'dm', 'a\rb'],
    [r`^\nb`, 'm', '\r\nb'],
  ]);

  it.each(['[İ]', '[^[^ﬁ]]'])('folds %s in full, as the one character that it holds', async (pattern) => {
    expect(await departure(pair, { pattern, flags: 'i' }, ['i\u0307', 'FI', 'i'])).toBeUndefined();
  });

  it('accepts a range that ends in a bare \\p, and promises nothing of it', async () => {
    expect(await pair.engine.run({ pattern: r`[a-\p]`, flags: '' }, [])).toMatchObject({ status: 'ok' });
    expect(icu.read(r`[a-\p]`, '').caveats).toMatchObject([{ code: 'not-modelled' }]);
  });

  it('promises nothing where its search overlooks a reference, or a loop never ends', async () => {
    expect((await row(r`(?=(a))\1b`, 'java', 'icu')).verdict).toBe('differs');
    expect(icu.read(r`(?=(a))\1b`, '').caveats).toHaveLength(1);
    expect(await pair.engine.run({ pattern: '(a?)*+b', flags: '' }, ['ac'])).toMatchObject({ status: 'unknown' });
    expect(icu.read('(a?)*+b', '').caveats).toHaveLength(1);
  });

  it('agrees with the engine on generated patterns', async () => {
    const texts = fc.oneof(patternArbitrary('icu'), classArbitrary('icu'), mangledArbitrary('icu'));
    for (const text of fc.sample(texts, { seed: 1, numRuns: sweep(60, 1000) }))
      expect(await refuteModel(icu, text, 'search'), text.pattern).toBeUndefined();
  });

  it('writes a word boundary for JavaScript that skips marks as ICU does', async () => {
    const result = await translate({ pattern: r`\b.\B`, from: 'icu', to: 'js' });
    if (!result.ok) throw new Error('no translation');
    expect(result.pattern.length).toBeLessThan(800);
    const subjects = ['a\u00adb', ' \u0301a', 'e\u0301 ', 'éé', '-\u200d-'];
    const run = await pair.engine.run({ pattern: r`\b.\B`, flags: '' }, subjects);
    const starts = subjects.map((subject) => subject.search(new RegExp(result.pattern, result.flags)));
    expect(run.status === 'ok' && run.answers.map((each) => (each.matched ? each.span[0] : -1))).toEqual(starts);
  });

  it('writes no range from a bare &, which ICU starts at the character before', async () => {
    expect(await translate({ pattern: '[!&-.]', to: 'icu' })).toMatchObject({ pattern: r`[!\&-.]` });
  });

  it("writes Ruby's line anchors as its own", async () => {
    expect(await translate({ pattern: '^a$', to: 'icu' })).toMatchObject({ pattern: '(?md)^a$' });
  });

  it('does not give one `$` the spelling that it found for another', async () => {
    const dollar = (from) => translate({ pattern: 'a$', from, to: 'icu', alphabet: 'ascii' });
    expect(await dollar('python')).toMatchObject({ pattern: '(?d)a$' });
    expect(await dollar('java')).toMatchObject({ ok: true });
  });

  it('holds Android to its braces and escapes', async () => {
    expect(await row(r`\$\{[a-z]+}`, 'java', 'android')).toMatchObject({ verdict: 'rejected' });
    expect(await translate({ pattern: r`\$\{[a-z]+}`, from: 'java', to: 'android' })).toMatchObject({
      pattern: r`\$\{[a-z]+\}`,
    });
    expect((await row(r`\y`, 'icu', 'android')).verdict).toBe('rejected');
    expect((await row(r`\y`, 'icu', 'swift')).verdict).toBe('portable');
  });

  it("knows MySQL's collation, and what became of its word edges", async () => {
    expect((await row('cat', 'icu', 'mysql')).verdict).toBe('differs');
    expect((await row('[[:<:]]cat', 'macos', 'mysql')).verdict).toBe('rejected');
    const request = { pattern: '[[:<:]]cat', flags: 'i', from: 'macos', to: 'mysql', alphabet: 'ascii' } as const;
    expect(await translate(request)).toMatchObject({ pattern: r`\bcat` });
    const error = await check({ pattern: '[[:<:]]cat', to: ['mysql'] }).catch((thrown) => thrown);
    expect(error.help).toContain(r`\bcat`);
    expect(error.help).not.toContain('rust');
  });

  it.each([
    ['mysql', '(?<n>a)', '$<n>$$', r`${'$'}{n}\$`],
    ['swift', '(?<n>a)', '$<n>0', '$10'],
    ['swift', '(a)'.repeat(10), '$010', '$010'],
    ['android', '(a)'.repeat(10), '$10', undefined],
  ] as const)('writes the templates of %s', async (to, pattern, replacement, expected) => {
    const result = await translate({ pattern, from: 'js', to, replacement });
    expect(result.ok ? result.replacement : undefined).toBe(expected);
  });
});
