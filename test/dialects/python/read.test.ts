import { describe, expect, it } from 'vitest';
import { readPython } from '../../../src/dialects/python/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { has } from '../../support/runtimes.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects, itWarnsOf } from '../../syntax/suite.js';
import { itFoldsAsTheEngine, itHoldsTheEnginesClasses } from '../../syntax/tables.js';
import { PYTHON } from './vocabulary.js';

const r = String.raw;
const pair = { read: readPython, engine: getEngine('python') };

describe.skipIf(!(await has('python')))('readPython', () => {
  itReadsExactly(pair, [
    ['^a$', '', 'a', 'a\n', 'a\n\n', 'a\r'],
    [r`a\Z`, '', 'a', 'a\n'],
    ['^$', 'm', 'a\n', 'a\r'],
    [r`\s\w\b`, '', '\x1c²', ' e\u0301', '\ufeffa'],
    [r`x(?a:\w)\w`, '', 'xaé', 'xéé'],
    ['[a-z]', 'i', 'İ', 'ı', 'ſ', '\u212a'],
    ['[a-z]', 'ai', 'İ', 'ſ', 'K'],
    ['a{,2}b{}c{,}', '', 'aab{}cc'],
    [r`\101\08[\1\b]`, '', 'A\x008\x01', 'A\x008\b'],
    ['(?x) a (?#c) + #\\\nb\n[ ]', '', 'aa ', 'ab '],
    ['(a|)*', '', 'aab'],
    ['(?:|a){2,}b', '', 'aab'],
    ['(?:a|ab){2}+c', '', 'abac', 'aac'],
    ['(?<=a|b)c', '', 'bc', 'c'],
  ]);

  itRejects(pair, [
    ['(?<n>a)', '(?<n>', /\(\?P<name>/],
    [r`\p{L}`, r`\p`, /no Unicode properties/],
    [r`\x{41}`, r`\x`, /\\uHHHH/],
    ['(?<=a|bc)', '(?<=a|bc)', /one length/],
    ['a(?i)b', '(?i)', /only at the start/],
    ['|(?i)b', '(?i)', /only at the start/],
    [r`(a\1)`, r`\1`, /has closed/],
    [r`[\w-.]`, r`\w-.`, /end of a range/],
    ['^*', '*', /assertion/],
    ['a**', '**', /cannot follow/],
    ['(?P<n>a)(?P<n>b)', '(?P<n>', /also named/],
    ['(a)(?(1)b|c|d)', '(?(1)b|c|d)', /two branches/],
  ]);

  itWarnsOf(pair, [[r`(?a:\W)`, '', 'é']]);

  it('promises nothing of \\B in the empty text, where releases differ', () => {
    expect(readPython(r`a*\B`, '').caveats).toHaveLength(1);
    expect(readPython(r`(?:a\B)*`, '').caveats).toEqual([]);
  });

  it('leaves a character that is given by its name unknown', () => {
    expect(readPython(r`\N{BULLET}`, '').root.type).toBe('opaque');
    expect(readPython(r`[\N{BULLET}]`, '').caveats).toMatchObject([{ code: 'not-modelled' }]);
  });

  itHoldsTheEnginesClasses(pair, [r`\d`, r`\s`, r`\w`]);
  itFoldsAsTheEngine(pair, 'i');
  itAgreesOnGeneratedText(pair, PYTHON, 100);
});
