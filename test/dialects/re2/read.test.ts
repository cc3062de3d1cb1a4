import { describe, expect, it } from 'vitest';
import { readRe2 } from '../../../src/dialects/re2/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { LimitError } from '../../../src/pattern/errors.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects, itWarnsOf } from '../../syntax/suite.js';
import { RE2 } from './vocabulary.js';

const r = String.raw;
const pair = { read: readRe2, engine: getEngine('re2') };

describe('readRe2', () => {
  itReadsExactly(pair, [
    [r`\Qa.\E+`, '', 'a..', 'ab'],
    [r`\Qa)`, 'i', 'A)'],
    ['a(?i)*b|c', '', 'aaB', 'Ab', 'C'],
    ['a{,2}b{01}', '', 'a{,2}b{01}', 'ab'],
    [r`\101\0\x{e9}`, '', 'A\0é'],
    [r`\W`, 'i', '\u212a', 'ſ', 'é'],
    ['[[:^upper:]]', 'i', 'a', '1'],
    [r`[]\d-a]`, '', ']', '-', 'Z'],
    [r`\s`, '', '\v', '\f'],
    ['a+(a*?)', 'U', 'aaa'],
    ['^a$', 'm', 'b\na\n', 'a\r'],
    ['(?P<n>a)(?P<n>b)', '', 'ab'],
    ['(?<n>a)(?P<é>b)', '', 'ab'],
    ['(?:a{10}){100}|b', '', 'b'],
    [r`\Ba`, '', 'éa', 'ba'],
    ['[Ss]afari|[Oo]pera', '', 'ſafari', 'Opera'],
  ]);

  itRejects(pair, [
    ['a(?=b)', '(?=', /no lookahead/],
    [r`(a)\1`, r`\1`, /no backreferences/],
    ['a++', '++', /possessive/],
    ['a{2}{3}', '{2}{3}', /cannot follow/],
    ['a{1001}', '{1001}', /above 1000/],
    ['(a{10}b){101}', '{101}', /1010/],
    ['a|*', '*', /nothing to repeat/],
    ['a(b', '(', /never closed/],
    ['[z-a]', 'z-a', /out of order/],
    ['[[:foo:]]', '[:foo:]', /name of a class/],
    [r`\p{Alphabetic}`, r`\p{Alphabetic}`, /no Unicode class/],
    [r`a\Z`, r`\Z`, /no escape/],
    ['(?x)a', '(?x', /flags are/],
  ]);

  itWarnsOf(pair, [
    [r`\B`, '', 'aéa'],
    ['[xy]a|(?:x|y)[Ss]', '', 'x\u017f'],
    ['(?:xa|xb)c|x[ab][Kk]', '', 'xa\u212a'],
    ['x[Kk]|xy', '', 'x\u212a'],
  ]);

  itAgreesOnGeneratedText(pair, RE2, 100);

  it('leaves \\C opaque', () => expect(readRe2(r`\C`, '').root.type).toBe('opaque'));

  it('stops at the limit on nesting', () => {
    expect(() => readRe2('('.repeat(50_000), '')).toThrow(LimitError);
    expect(() => readRe2(`a${'*(?i)'.repeat(30_000)}`, '')).toThrow(LimitError);
  });
});
