import { describe, expect, it } from 'vitest';
import { crubyOracle } from '../../../bench/support/cruby.js';
import { readRuby } from '../../../src/dialects/ruby/read.js';
import { ASCII, CharSet } from '../../../src/pattern/char-set.js';
import { LimitError } from '../../../src/pattern/errors.js';
import { nodesOfType } from '../../../src/pattern/walk.js';
import {
  itAgreesOnGeneratedPatterns,
  itHasCaveats,
  itIsExact,
  itRejects,
  itScansClasses,
} from '../../syntax/onig/suite.js';

const judge = { read: readRuby, engine: crubyOracle };
const r = String.raw;
const KELVIN = '\u212a';

describe('repeats', () => {
  itIsExact(judge, [
    ['a{2}?', 'b', 'aa'],
    ['a{1,2}+', 'aaaa'],
    ['a{,2}', 'aaa'],
    ['a{٣}|b', 'aaab', 'a{٣}'],
    ['a{,}|x{|b{1', 'a{,}', 'x{', 'b{1', 'aa'],
    ['(?:a+?)*b?', 'aab'],
    ['(?:a*)??b|(?:c??)+', 'aab', 'cc'],
    ['(?:(?:a|ab)+){2,3}c?', 'aabac', 'ababc'],
    ['a*+a|b++c|d?+d', 'aa', 'bbc', 'd', 'dd'],
    ['^*a|(?=b)+b|\\b?c', 'xa', 'b', 'xc'],
    ['a*(?#note)?', 'aa'],
    ['a + # note\n b /x', 'aab'],
  ]);
});

describe('anchors and options', () => {
  itIsExact(judge, [
    ['^$', 'a\n', 'a\n\n', ''],
    [r`a\Z|\Gb|c\z`, 'a\n', 'xb', 'b', 'c\n'],
    ['a(?i)b|c', 'c', 'aC', 'aB'],
    ['a.b /m', 'a\nb'],
    [r`a\b`, 'aé', 'a²'],
    [r`(?a)a\b|[[:alpha:]]`, 'aé', 'é'],
    [r`(?u)\d\s(?d)\w`, '٣\u00a0a', '٣\u00a0é'],
    [r`a\Kb|\R`, 'ab', '\r\n', '\u2028'],
    [r`^.*a|\A(?=.*b).*c`, 'x\nxa', 'bc'],
    [r`(?<!x).*a`, 'xa'],
  ]);
});

describe('escapes and classes', () => {
  itIsExact(judge, [
    [r`\u{41 42}+\u00e9\xc3\xa9\101\cA\e\y`, 'ABBééA\x01\x1by'],
    [r`(a)\1\18\81`, 'aa\x01881'],
    ['[]a][^]a]', ']b', ']]'],
    ['[a-c-e][--0][!--]', '-.,', 'd.,'],
    ['[a[x]-c]', 'b', '-', 'x'],
    ['[a-z&&[^aeiou]&&[^x]]', 'b', 'a', 'x'],
    ['[[:alpha]]', 'p', '['],
    [r`[\b\h]`, '\b', 'f', 'g'],
    [r`\p{^Lu}\P{^Greek}`, 'aα', 'Aα'],
  ]);
});

describe('groups', () => {
  itIsExact(judge, [
    ['(?<n>a)(b)(?<m>c)', 'abc'],
    [r`(?:(?<n>a)|(?<n>b))\k<n>`, 'aa', 'bb', 'ab'],
    [r`(?<first-part>a|b)\g<first-part>`, 'ab'],
    [r`(a)(b)\k<-2>\g<-1>\g<+1>(c)`, 'ababcc'],
    [r`\((?:[^()]|\g<0>)*\)`, '(a(b)c', '((a))'],
    ['(a)?(?(1)b|c)', 'ab', 'c', 'b'],
    ['(a)?(?(1)(?:b|c))', 'c', 'ac'],
    ['(a)?(?(1)ß) /i', 'ass', 'b'],
    ['(?<=a|bc)d|(?<!e)f', 'bcd', 'ef'],
    [r`/\*(?~\*/)\*/`, '/* a */ b */'],
    ['(?~ab)', 'xab'],
  ]);
});

describe('case folding', () => {
  itIsExact(judge, [
    ['k|s /i', KELVIN, 'ſ'],
    ['[a-z] /i', KELVIN, 'ſ', 'ß'],
    [r`[\w] /i`, KELVIN, 'ſ'],
    // Two classes of the same members, of which only one is folded into ASCII.
    [r`[\P{ASCII}][\u0080-\u{10ffff}] /i`, '中k', 'k中'],
    [r`[\u0080-\u{10ffff}][\P{ASCII}] /i`, '中k', 'k中'],
    ['[é] /i', 'É'],
    [r`\Aß\z /i`, 'ss', 'Sſ', 'ẞ'],
    [r`\A[ﬃx]\z /i`, 'FFI', 'ﬀi', 'ff'],
    [r`\A[[:alpha:]]+\z /i`, 'ss', 'i\u0307', '\u0307'],
    [r`\Ayes\z /i`, 'YEſ'],
    ['s[s] /i', 'ß'],
    ['https?: /i', 'httpſ:', 'xHTTPſ:'],
    ['; {0,2}Karbonn[ _]x /i', `; ${KELVIN}arbonn x`],
    [r`(["'])a\1 /i`, '"A"'],
  ]);

  it('keeps the caveat to the characters that can stand for several letters', () => {
    const charactersOf = (source: string): CharSet[] =>
      readRuby(source, 'i').caveats.map((caveat) => caveat.characters);
    expect(charactersOf('ss')).toEqual([CharSet.fromText('ßẞ')]);
    expect(charactersOf('[a-z]+')).toEqual([]);
    expect(charactersOf('ß')).toEqual([]);
  });

  it('puts the letter as it was written first among its longer spellings', () => {
    expect(readRuby('ß', 'i').root).toMatchObject({
      origin: 'fold',
      branches: [{ spelling: { form: 'literal', caseless: true } }, { type: 'sequence' }],
    });
  });
});

describe('caveats', () => {
  itHasCaveats(judge, [
    ['ss /i', 'ß', 'multi-character-fold'],
    ['s{2} /i', 'ß', 'multi-character-fold'],
    ['[s]s /i', 'ß', 'multi-character-fold'],
    ['first /i', 'ﬁrﬆ', 'multi-character-fold'],
    [r`(ſ)\1 /i`, 'ſs', 'multi-character-fold'],
    [r`akk\z /i`, `a${KELVIN}${KELVIN}`, 'engine-quirk'],
    ['ks{2,} /i', `${KELVIN}ſs`, 'engine-quirk'],
    [r`[ῳx]\d /i`, 'ω\u1fbe1', 'engine-quirk'],
    ['[ῳx]- /i', 'ω\u1fbe-', 'engine-quirk'],
    [r`[[^\0-中]] /i`, 'k', 'engine-quirk'],
    ['(?<=ß)a /i', 'ßa', 'engine-quirk'],
    [r`(?<!\p{L})foo /i`, 'weiß foo', 'engine-quirk'],
    ['ⱥ /i', 'Ⱥ', 'engine-quirk'],
    [r`\A[[:alpha:]]\z /i`, 'ss', 'regexp-state'],
    ['[[^a-zA-Z]] /i', 'k', 'regexp-state'],
    ['[A-Z]+(?i:x)', 'AX', 'engine-quirk'],
    [r`\b.*a`, ' ba', 'engine-quirk'],
    [r`\b\g<1>a(.*){0}`, '-ba', 'engine-quirk'],
    [r`(["']?)\w+\1\b`, 'ab', 'engine-quirk'],
    [r`a()\1x?(?=\B)`, 'a-', 'engine-quirk'],
    [r`a()\1^`, 'a\n', 'engine-quirk'],
    [r`(x?)(?:\b.\1){2}`, 'a-', 'engine-quirk'],
    ['(?=b).*a /m', 'xxba', 'engine-quirk'],
    ['(?~a+)', 'aa', 'engine-quirk'],
    [r`[a[^\D]]`, 'é', 'engine-quirk'],
    [r`[[^\W]&&[^_]]`, 'é', 'engine-quirk'],
    [r`[\p{L}&&[^\u0000-\u00ff]]`, 'é', 'engine-quirk'],
    [r`\A(?:\A|a){30}b`, 'ab', 'engine-quirk'],
  ]);

  it.each([
    ['(?<=a[[:alpha:]])x', 'i'],
    [r`a # C:\users`, 'x'],
  ])('reads %j for ASCII only, since Ruby raises an error on other text', async (pattern, flags) => {
    expect((await crubyOracle.run({ pattern, flags }, ['é'])).status).toBe('unknown');
    expect(readRuby(pattern, flags).caveats.at(-1)?.characters).toEqual(ASCII.complement());
  });

  it('reads bytes under the flag n, for ASCII only', () => {
    expect(readRuby(r`[\x80-\xff]`, 'n').caveats.map(({ characters }) => characters)).toEqual([ASCII.complement()]);
  });
});

describe('errors', () => {
  it('rejects more groups than Ruby takes', async () => {
    const pattern = '()'.repeat(32_768);
    expect(await crubyOracle.run({ pattern, flags: '' }, [])).toMatchObject({ status: 'rejected' });
    expect(() => readRuby(pattern, '')).toThrow('at most 32767 groups');
  });

  itRejects(judge, [
    ['a{3,1}', '{3,1}'],
    ['a{100001}', '{100001}'],
    ['a|*', '*'],
    ['a(b', '('],
    ['a)', ')'],
    ['(?#a', '(?#'],
    ['(?s)a', '(?s'],
    ['[a', '['],
    ['[z-a]', 'z-a'],
    [r`[\w-a]`, '-'],
    [r`[a-\d]`, r`a-\d`],
    ['[[:foo:]]', '[:foo:]'],
    [r`\p{Foo}`, r`\p{Foo}`],
    [r`\x{41}`, r`\x`],
    [r`a\xe9`, r`\xe9`],
    [r`\ud800`, r`\ud800`],
    [r`\u{41}(?#note)[\u{62}-\x61]`, r`\u{62}-\x61`],
    ['a\\', '\\'],
    ['(?<=a+)b', 'a+'],
    ['(?<=a(?:b|cd))', 'b|cd'],
    ['(?<!(a))', '(a)'],
    [r`(a)\2`, r`\2`],
    [r`(?<n>a)\1`, r`\1`],
    [r`\k<n>(?<n>a)`, '<n>'],
    ['(?<1>a)', '<1>'],
    [r`(?<n>a)(?<n>b)\g<n>`, r`\g<n>`],
    [r`(\g<1>a|b)`, r`\g<1>`],
    [r`x(a\g<1>)`, r`(a\g<1>)`],
    ['(a)(?(1)b|c|d)', '(?(1)b|c|d)'],
  ]);

  it.each(['('.repeat(50_000), '['.repeat(50_000), `a${'{1,2}'.repeat(400)}`, '(?i)'.repeat(400)])(
    'stops at the limit on nesting (%#)',
    (source) => expect(() => readRuby(source, '')).toThrow(LimitError),
  );
});

describe('size', () => {
  it.each([r`\p{L}`, r`(?<n>a)\k<n>`])('stops at the limit on what %j expands to', (part) => {
    expect(() => readRuby(part.repeat(5000), 'i')).toThrow(LimitError);
  });
});

describe('spellings', () => {
  it('points at the source, not at what Ruby made of it', () => {
    const source = r`(?#note)\u{41 42}[\x61-c\p{L}[:^upper:]]`;
    const items = nodesOfType(readRuby(source, '').root, 'chars').flatMap((node) => node.spelling?.items ?? []);
    expect(items.map((item) => [source.slice(...item.span), item.kind, item.property])).toEqual([
      [r`\u{41 `, 'character', undefined],
      ['42}', 'character', undefined],
      [r`\x61-c`, 'range', undefined],
      [r`\p{L}`, 'named', { key: 'gc=L', negated: false }],
      ['[:^upper:]', 'named', { key: 'Uppercase', negated: true }],
    ]);
  });
});

describe('named classes', () => {
  const brackets = 'alnum alpha blank cntrl digit graph lower print punct space upper word xdigit'.split(' ');
  const escapes = [r`\w`, r`\S`, r`\h`, r`(?u:\w)`, r`(?u:[\w])`, r`(?u:\d)`, r`(?u:\s)`, '(?a:[[:punct:]])'];
  const folded = [r`\p{Lu} /i`, r`[^\p{Lu}] /i`, r`[^\W] /i`, '[а-яÀ-Þ] /i'];
  itScansClasses(judge, [...brackets.map((name) => `[[:${name}:]]`), ...escapes, ...folded], 0xffff);
  itScansClasses(judge, ['[[:word:]]']);
});

describe('generated patterns', () => itAgreesOnGeneratedPatterns(judge));
