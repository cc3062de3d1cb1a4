import { describe, expect, it } from 'vitest';
import { foldByUpperCase } from '../../../src/dialects/js/case-fold.js';
import { parseJsLiteral } from '../../../src/dialects/js/literal.js';
import { readJs } from '../../../src/dialects/js/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { LimitError, UsageError } from '../../../src/pattern/errors.js';
import { nodesOfType } from '../../../src/pattern/walk.js';
import { departure } from '../../syntax/agreement.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects, itWarnsOf } from '../../syntax/suite.js';
import { JS } from './vocabulary.js';

const r = String.raw;
// Node 24 takes `(?<n>(?<n>a)|b)`, which ECMAScript forbids.
const pair = { read: readJs, engine: getEngine('js'), stricterOn: /^duplicate capture group name/ };

describe('readJs', () => {
  itReadsExactly(pair, [
    [r`\a\8\101\c{,2}]`, '', r`a8A\c{,2}]`],
    ['[^a]', '', '😀'],
    ['[^a]', 'u', '😀'],
    ['.', '', '\r', '\u2028', '\u0085'],
    [r`[\w-]`, 'i', '\u212a', 'ſ', '-'],
    [r`\W`, 'iu', '\u212a', 'ſ', 's'],
    [r`a\b`, 'iu', 'aſ', 'aé'],
    [r`\P{Lu}`, 'iu', 'A'],
    [r`\P{Lu}`, 'iv', 'a'],
    [r`[\p{L}--[a-z]]`, 'v', 'a', 'é'],
    [r`[\q{a|abc|ab|}b]`, 'v', 'abc', 'ab', 'b', 'x'],
    ['a|b', 'y', 'b', 'xb'],
    ['^a$', 'm', '\ra\u2029'],
    [r`\Ba|(?!b)`, 'u', '😀'],
    ['(?<=(a)|bc)d', '', 'ad'],
  ]);

  itRejects(pair, [
    ['a(b(c)d', '(', /never closed/],
    ['a++', '+', /repeat/],
    ['a[z-a]', 'z-a', /out of order/],
    ['a(?>b)', '(?>', /no group/],
    [r`(?<n>a)\k<m>b`, r`\k<m>`, /names no group/],
    [r`a\-b`, r`\-`, /not a valid escape/, 'u'],
    [r`a\p{Greek}b`, r`\p{Greek}`, /property/, 'u'],
    [r`[^a-z\q{ab}]`, r`[^a-z\q{ab}]`, /strings/, 'v'],
  ]);

  itWarnsOf(pair, [[r`\B`, 'u', 'a😀a']]);

  itAgreesOnGeneratedText(pair, JS, 400);

  it.each([
    ['(?i:a)b', '', 'Ab'],
    ['(?<n>a)|(?<n>b)', '', 'b'],
    ['[^]{2}', 'v', 'a'],
    [r`[\w--k]`, 'iv', 'K'],
    [r`\P{ASCII}`, 'iv', 'k'],
  ])('follows this version of Node on %j', async (pattern, flags, subject) => {
    expect(await departure(pair, { pattern, flags }, [subject])).toBeUndefined();
  });

  it('folds every cased unit as the engine does without u', () => {
    const cased = [...CharSet.range(0, 0xd7ff).union(CharSet.range(0xe000, 0xffff)).codePoints()]
      .map((unit) => String.fromCharCode(unit))
      .filter((unit) => /[\p{Cased}\p{CWCM}]/u.test(unit));
    const text = cased.join('');
    const wrong = cased.filter((unit) => {
      const taken = CharSet.fromText((text.match(new RegExp(unit, 'gi')) as string[]).join(''));
      return !taken.equals(foldByUpperCase(CharSet.fromText(unit)));
    });
    expect(wrong).toEqual([]);
  });

  it('resolves references, forward ones too', () => {
    const references = nodesOfType(readJs(r`\k<n>(a)(?<n>b)\1`, 'i').root, 'backreference');
    expect(references).toMatchObject([{ groups: [2], caseless: true }, { groups: [1] }]);
  });

  it.each([
    [r`(?<=(\d+)(\d+))$`, 'captures'],
    [r`(?<=\1(a))b`, 'match'],
  ])('says where the direction of a lookbehind shows: %s', (pattern, level) => {
    expect(readJs(pattern, '').caveats).toMatchObject([{ level }]);
  });

  it.each([
    ['(ſ|a)+', '\x7f'],
    ['^(\u212a|a){2}$', '**'],
  ])('has a caveat for /%s/i on %j exactly where this Node matches that', (pattern, subject) => {
    const isCovered = readJs(pattern, 'i').caveats.some(({ characters }) => characters.has(subject.charCodeAt(0)));
    expect(isCovered).toBe(new RegExp(pattern, 'i').test(subject));
  });

  it('reports the flags that are about the call', () => {
    expect(readJs('a', 'dgi').findings.map(({ code }) => code)).toEqual(['flag-not-carried', 'flag-not-carried']);
  });

  it.each(['uv', 'ii'])('refuses the flags %s', (flags) => expect(() => readJs('a', flags)).toThrow(UsageError));

  it('stops at the limit on nesting, and not at a long chain of operations', () => {
    expect(() => readJs('('.repeat(50_000), '')).toThrow(LimitError);
    expect(() => readJs('['.repeat(50_000), 'v')).toThrow(LimitError);
    expect(readJs(`[a${'--b'.repeat(30_000)}]`, 'v').root).toMatchObject({ set: { edges: [0x61, 0x62] } });
  });
});

describe('parseJsLiteral', () => {
  it.each([
    ['/a.b/gi', 'a.b', 'gi'],
    [r`/[/]\//`, r`[/]\/`, ''],
    ['/a/q', 'a', 'q'],
  ])('splits %s', (text, pattern, flags) => expect(parseJsLiteral(text)).toEqual({ pattern, flags }));

  it.each(['a', '/a', '//', '/a/b/c.d', '/a/b/', r`/a\/`, '/[/'])('finds no literal in %s', (text) => {
    expect(parseJsLiteral(text)).toBeUndefined();
  });
});
