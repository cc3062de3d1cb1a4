import { describe, expect, it } from 'vitest';
import { readFancy } from '../../../src/dialects/fancy/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { has } from '../../support/runtimes.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects, itWarnsOf } from '../../syntax/suite.js';
import { itHoldsTheEnginesClasses } from '../../syntax/tables.js';
import { FANCY } from './vocabulary.js';

const r = String.raw;
// The crate takes `{2,1}`, and pastes the text of `\h` into a class, where a dash may then come next to its bracket.
const pair = { read: readFancy, engine: getEngine('fancy'), stricterOn: /counts of the repeat|end of a range/ };

describe.skipIf(!(await has('fancy')))('readFancy', () => {
  itReadsExactly(pair, [
    [r`a\Z`, '', 'a\n\n', 'a\r'],
    ['a{,2}x{y{2}{3}', '', 'aax{yy{3}'],
    ['a++a|b*?+b', '', 'aa', 'bb'],
    ['(?<=^a+)b', '', 'aab', 'cab'],
    [r`a\Kb`, '', 'ab'],
    [r`\R\n`, '', '\r\n', '\n\n'],
    [r`\é[\é]`, 'i', 'éÉ', 'ÉÉ'],
    ['[ a] b (?#c)+', 'x', ' bb'],
    [r`\h\N\O\e[\b\A]`, '', 'a\r\n\x1bA', 'g\r\n\x1b\b'],
    [r`\s*,?\s*`, '', ' , '],
  ]);

  itRejects(pair, [
    ['(?=a)*', '*', /cannot repeat/],
    ['(?:)*', '*', /cannot repeat/],
    ['(?-u)a', '(?-u', /flag u/],
    [r`\k<n>(?<n>a)`, r`\k<n>`, /no earlier group/],
    [r`(a)\2`, r`\2`, /no group 2/],
    [r`\Qa`, r`\Q`, /no escape/],
  ]);

  itWarnsOf(pair, [
    ['a*b??a*', '', 'aba'],
    ['(a+?)*', '', 'aa'],
    ['(?:(?:a+?)+)?', '', 'aa'],
    ['a(?:(?:a+?)*)+', '', 'aaa'],
    [r`(?<=(?:\Z)+)`, '', '\n'],
    ['(?:a+(?:ba+)?)+', '', 'ababa'],
  ]);

  it('leaves calls, verbs and the absence operator unknown', () => {
    for (const pattern of [r`(a\g<1>?)`, '(*FAIL)', '(?~a)', '(?(a)b|c)']) {
      expect(JSON.stringify(readFancy(pattern, '').root)).toContain('"opaque"');
    }
  });

  itHoldsTheEnginesClasses(
    pair,
    ['Alnum', 'Blank', 'Graph', 'Print', 'Cntrl', 'Word'].map((name) => `\\p{${name}}`),
  );
  itAgreesOnGeneratedText(pair, FANCY, 60);
});
