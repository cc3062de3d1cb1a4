import { describe, expect, it } from 'vitest';
import { readOniguruma } from '../../../src/dialects/oniguruma/read.js';
import { onigurumaEngine } from '../../../src/engines/oniguruma/index.js';
import { nodesOfType } from '../../../src/pattern/walk.js';
import {
  itAgreesOnGeneratedPatterns,
  itHasCaveats,
  itIsExact,
  itRejects,
  itScansClasses,
} from '../../syntax/onig/suite.js';

const judge = { read: readOniguruma, engine: onigurumaEngine };
const r = String.raw;

describe('where it differs from Ruby', () => {
  itIsExact(judge, [
    [r`\d\s\w`, '٣\u00a0é'],
    [r`(?WDS)\w\b|\d|\s`, 'é٣\u00a0', 'aé'],
    ['(?P)[[:alpha:]]', 'é', 'a'],
    ['[[:punct:]]', '$', '!'],
    [r`\x{41 42}+\o{101}\u00e9\501`, 'ABBAéA'],
    [r`[\x{41-43 5a}]`, 'B', 'Z', 'D'],
    [r`[\x00-\xff]`, 'é', 'a'],
    [r`\N\O`, 'a\n', '\n\n'],
    ['a{3,1}a', 'aaa', 'aaaa'],
    ['.+{2,1}b', 'ab'],
    ['(?:a+?)+', 'aaa'],
    ['(?<n>a)(b)\\2', 'abb'],
    [r`(?<a-b>x)\g<a-b>`, 'xx'],
    ['(?<=^a+)b', 'aab', 'cab'],
    ['[a[x]-c]', 'b', '-'],
    ['(a)?(?(1)(?:b|c))', 'c', 'ac'],
    ['(a)?(?(1) (?:b|c)) /x', 'c', 'ac'],
    ['(a)?(?(1)ß) /i', 'ass', 'b'],
    ['(a)?(?(1))b', 'b', 'ab'],
    ['(a)?(?(1)b|c|d)', 'd'],
    ['(a)(?(1)b|)c', 'abc'],
    ['(<)?a(?(1)>)', '<a>', '<a'],
    [r`(\d+)\.\g<1>\.\g<1>`, '1.22.33'],
    ['[éx] /i', 'É'],
    [r`\p{Lu} /i`, 'a'],
    [r`\Aß\z /i`, 'SS'],
    ['(?I)k|é /i', 'K', '\u212a', 'É'],
  ]);

  it.each([r`\y`, '(?~ab)', '(?~|a|b)', '(*FAIL)', '(?{x})', '(?(a)b|c)', '(?L)a|ab', r`(a)\k<1+0>`, r`a(?~\g<0>)`])(
    'takes %j as valid and opaque',
    async (pattern) => {
      expect((await onigurumaEngine.run({ pattern, flags: '' }, [])).status).toBe('ok');
      expect(nodesOfType(readOniguruma(pattern, '').root, 'opaque')).toHaveLength(1);
    },
  );
});

describe('caveats', () => {
  itHasCaveats(judge, [
    ['s(?:s) /i', 'ß', 'multi-character-fold'],
    ['(?!a).+', 'ab', 'engine-quirk'],
    [r`\B(?<=).* /m`, 'a\naaaa', 'engine-quirk'],
    [r`\R+`, '\n\n', 'engine-quirk'],
    ['(?<=.?+)', 'ab', 'engine-quirk'],
    [r`(?<=(?:.|\b)x{0})`, 'a', 'engine-quirk'],
    [r`(?<=(\b)+)`, 'a', 'engine-quirk'],
    ['(?:ab){1}+', 'abb', 'engine-quirk'],
    ['(a)?(?(1)(?:b|c){1})', 'ac', 'engine-quirk'],
    ['(a)(?(1)b)c', 'abc', 'engine-quirk'],
    [r`(<)?a(?(1)>)\z`, '<a>', 'engine-quirk'],
    [r`(a+)\R|\g<1>a`, 'aa', 'engine-quirk'],
    [r`(a+)b\g<1>a`, 'abaa', 'engine-quirk'],
    [r`\b\g<1>(.*)`, '-a', 'engine-quirk'],
    [r`[^\x00-\xff]`, '中', 'engine-quirk'],
    [r`[^a[^\P{ASCII}]]`, 'é', 'engine-quirk'],
    [r`[\p{L}&&[^\x{0}-\x{ff}]]`, 'é', 'engine-quirk'],
  ]);
});

describe('errors', () => {
  itRejects(judge, [
    ['^*', '^*'],
    ['(?:a|$)+', '(?:a|$)+'],
    [r`\u{41}`, r`\u`],
    [r`\x{41`, r`\x{41`],
    [r`\xc3a`, r`\xc3`],
    [r`[1-\x{41-5a}]`, '5a}'],
    [r`[\1\2\x{41 42}]`, r`\x{41 42}`],
    ['(?a)', '(?a'],
    ['a(?I)b', '(?I)b'],
    ['(?<=(?=a))', '(?=a)'],
    ['(?<=a?b?)', 'a?b?'],
    ['(?<=a?b{2}?)', 'a?b{2}?'],
    [r`(?<x>a)(?<=a?\k<x+0>?)`, r`a?\k<x+0>?`],
    [r`(?<=\1)(k) /i`, r`\1`],
    ['(*NOPE)', '(*NOPE)'],
    ['(?(a))', '(?(a)'],
  ]);
});

describe('named classes', () => {
  const classes = [r`\w`, r`[\w]`, r`\D`, r`\s`, '[[:punct:]]', '[[:graph:]]', r`(?P:\p{Alpha})`, r`[^\p{Lu}] /i`];
  itScansClasses(judge, classes, 0xffff);
  itScansClasses(judge, ['[[:word:]]']);
});

describe('generated patterns', () => itAgreesOnGeneratedPatterns(judge));
