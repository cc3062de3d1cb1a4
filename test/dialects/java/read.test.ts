import { describe, expect, it } from 'vitest';
import { readJava } from '../../../src/dialects/java/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { has } from '../../support/runtimes.js';
import { departure } from '../../syntax/agreement.js';
import { words } from '../../syntax/generate.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects, itWarnsOf } from '../../syntax/suite.js';
import { itFoldsAsTheEngine, itHoldsTheEnginesClasses } from '../../syntax/tables.js';
import { JAVA } from './vocabulary.js';

const r = String.raw;
const pair = { read: readJava, engine: getEngine('java') };

const NAMES = words(
  'Alnum Punct IsAlpha IsLower IsUpper IsSpace IsPunct IsXDigit IsAlnum IsBlank IsGraph IsPrint IsWord IsAssigned',
  'IsIdeographic IsTitlecase IsJoinControl IsNoncharacterCodePoint L LD L1 C Mn all IsHan sc=Zyyy InGreek blk=Arrows',
  'javaWhitespace javaSpaceChar javaMirrored javaISOControl javaIdentifierIgnorable javaJavaIdentifierStart',
  'javaJavaIdentifierPart javaUnicodeIdentifierStart javaUnicodeIdentifierPart',
);

describe.skipIf(!(await has('java')))('readJava', () => {
  itReadsExactly(pair, [
    ['a$', '', 'a\n', 'a\r\n', 'a\r', 'a\u2028', 'a\n\n', 'a\n\r'],
    [r`\r$`, '', '\r\n', '\r\r'],
    [r`a\Z`, 'd', 'a\n', 'a\r'],
    ['^$', 'm', '', '\n', 'a\n', 'a\r\nb', 'a\u0085\u0085'],
    ['.', '', '\r', '\u0085', '\v'],
    ['é|k', 'i', 'É', '\u212a', 'K'],
    ['[A-Z]', 'iu', 'ı', 'İ', 'ſ', '\u212a'],
    [r`\p{Lower}\p{Lu}`, 'i', 'Aé', 'Éé'],
    [r`\w\p{Alpha}\b`, 'U', 'éé', 'ée\u0301'],
    ['[a-z&&[^aeiou][e]][^a[b]]', '', 'ec', 'eb', 'ac'],
    [r`[\Q]-\Ea][\d-a][\v-\r]`, '', ']-\f', 'b-\f', '-a\n'],
    ['{2}a{2}{3}', '', 'aa'],
    [r`a{\Q\E2}`, '', 'aa', 'a'],
    [r`\0101\cA\uD83D\uDE00`, '', 'A\x01😀'],
    ['[a b] + ? #c\rd', 'x', 'abd', ' d'],
    [r`\R\n|x\R?\n`, '', '\r\n', 'x\r\n'],
    ['(?<=a{1,2}|bcd)e', '', 'ae', 'bcde', 'de'],
  ]);

  it('takes a mark after a letter for part of the word', async () => {
    const subjects = ['e\u0301', 'e\u0301\u0301x', '_\u0301', ' \u0301a', 'é\u0301', 'aé'];
    for (const pattern of [r`.\b`, r`\B.`, r`\b.$`]) {
      expect(await departure(pair, { pattern, flags: '' }, subjects)).toBeUndefined();
    }
  });

  itRejects(pair, [
    ['(?<a_b>x)', '(?<a_b>', /letters and digits/],
    ['(?P<n>x)', '(?P<', /\(\?<name>/],
    ['a{,2}', '{', /plain brace/],
    ['x{y}', '{', /plain brace/],
    ['[[]', '[', /never closed/],
    ['[&&]', '[&&]', /members/],
    ['[a[^&&&b]]', '[a[^&&&b]]', /members/],
    [r`\p{Greek}`, r`\p{Greek}`, /IsGreek/],
    [r`\0`, r`\0`, /octal/],
    [r`[\b]`, r`\b`, /inside a class/],
    [r`(a)(?<=\1)`, r`(?<=\1)`, /greatest length/],
    ['(?<=(?:a|b){2})', '(?<=(?:a|b){2})', /greatest length/],
  ]);

  itWarnsOf(pair, [
    ['(?=(a))b|a', '', 'a'],
    ['(?:(.)b)*ab', '', 'xbab'],
    ['(?:([ab])*c)+', '', 'acbc'],
    [r`(?<=\p{L})x`, '', '𐐀x'],
    [r`\B`, '', 'a😀a'],
    ['(?<!.).a', '', 'b𐐀a'],
    ['^', 'm', ''],
    ['ß', 'iu', 'ẞ'],
  ]);

  itHoldsTheEnginesClasses(pair, [r`\h`, r`\v`, ...NAMES.map((name) => `\\p{${name}}`)]);
  itFoldsAsTheEngine(pair, 'iu');
  itAgreesOnGeneratedText(pair, JAVA, 100);
});
