import { describe, expect, it } from 'vitest';
import { modelEngine } from '../../src/compare/model-engine.js';
import { readDotnet } from '../../src/dialects/dotnet/read.js';
import { readLiteral } from '../../src/dialects/literals.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { check, translate } from '../../src/index.js';
import { has } from '../support/runtimes.js';
import { itReadsExactly, itRejects, itWarnsOf } from '../syntax/suite.js';
import { itFoldsAsTheEngine, itHoldsTheEnginesClasses } from '../syntax/tables.js';

const r = String.raw;
const engine = getEngine('dotnet');
const pair = { read: readDotnet, engine };
const ASTRAL = r`[\u{10000}-\u{10FFFF}]`;

describe.skipIf(!(await has('dotnet')))('readDotnet', () => {
  itReadsExactly(pair, [
    ['^a$', '', 'a', 'a\n', 'a\n\n', 'a\r'],
    ['^.$|😀+', '', '😀', '😀😀', '😁'],
    [r`a\b`, '', 'aé', 'a\u200d', 'a\u0903', 'a𐐀'],
    ['[sk]σ', 'i', 'ſσ', '\u212aΣ', 'kς'],
    ['[0-9-[05]][^a-[b]]', '', '0c', '1c', '1b', '1a'],
    [r`[\--9][+-\-][\d-a][[:a:]]`, '', '.,-a]', '9,-a]', '-,b:]'],
    [r`(?<k>a)(b)\1\2\k'k'\<k>`, '', 'abbaaa', 'ababaa'],
    [r`\p{IsPrivateUse}\p{IsHighSurrogates}`, '', '\ue000😀', 'a😀'],
    ['(?<2>a)(b)(?<n>c)', '', 'abc'],
    ['(a)(?<n>b)', 'n', 'ab'],
    [r`(a)\10\477\cz`, '', 'a\b?\x1a'],
    ['(?X+i-s) a (?#c) + ? #\n\vb{,2}', '', 'AA\vb{,2}', 'Ab'],
    ['(?(n)a|b)(?<n>c)', '', 'ac', 'bc'],
    ['(?(a)..|b)(?(?<!b)c)', '', 'axc', 'b', 'xx', 'ab'],
    ['(?<=a+)b', '', 'aab', 'b'],
  ]);

  itRejects(pair, [
    ['[^]', '[', /never closed/],
    ['(?P<n>a)', '(?P<', /\(\?<name>/],
    ['a++', '++', /possessive/],
    [r`\_`, r`\_`, /no escape/],
    [r`\x{41}`, r`\x`, /UTF-16/],
    [r`\p{Greek}`, r`\p{Greek}`, /IsGreek/],
    [r`\p{IsBalinese}`, r`\p{IsBalinese}`, /no class/],
    [r`(a)\2`, r`\2`, /no group 2/],
    ['[a-z-[b]c]', '[a-z-[b]', /last/],
    ['[😀-😁]', '\ude00-\ud83d', /out of order/],
  ]);

  itWarnsOf(pair, [
    ['(?>a+){2}', '', 'aa'],
    [r`(?>\Z?.*)?=`, '', '='],
    [r`(?:(?=)a{2,4}){1,2}`, '', 'aaaaa'],
    ['(?:a{2,4}){1,2}', '', 'aaaaa'],
    ['(?:aa{1,3}){1,2}', '', 'aaaaa'],
    ['(?:a+|)+', '', 'b'],
    ['(?(?=a)a|b)(c)', '', 'ac'],
    [r`-+\B`, '', '--a'],
    [r`\D+\B`, '', 'ab'],
  ]);

  it.each([
    ['(?<=(a+))b', 'aab'],
    ['(?<=(-)|$)', 'a-'],
    ['(?<=(?>a+)a)b', 'aab'],
    ['(?<!(?(n)_))', 'na'],
    [']()+?', ']'],
  ])('has a model that leaves %j on %j open', async (pattern, subject) => {
    const run = await modelEngine(DIALECTS.dotnet, 'captures').run({ pattern, flags: '' }, [subject]);
    expect(run).toMatchObject({ status: 'unknown', reason: expect.stringMatching(/^\.NET/) });
  });

  itHoldsTheEnginesClasses(pair, [r`\d`, r`\s`, r`\w`, r`\p{Sm}`, r`\p{IsGreek}`, r`(?i)\p{Lu}`]);
  itFoldsAsTheEngine(pair, 'i');

  it('has a model that steps by units, as the engine does', async () => {
    const asked = [{ pattern: r`(?<n>\p{Cs})?(b?)`, flags: '' }, ['a😀b']] as const;
    expect(await modelEngine(DIALECTS.dotnet, 'captures').runAll(...asked)).toEqual(await engine.runAll(...asked));
  });

  it('carries each form of a template', async () => {
    const replacement = `$1|$2|\${n}|$3|\${x}|$+|$$|$&|$\`|$'|$01`;
    const carried = await translate({ pattern: '(?<n>a)(b)', from: 'dotnet', to: 'js', replacement });
    const own = await engine.replaceAll({ pattern: '(?<n>a)(b)', flags: '' }, ['<ab>'], replacement);
    expect(own).toMatchObject({ answers: ['<ab>'.replace(new RegExp(carried.pattern, 'g'), carried.replacement)] });
  });
});

describe('translating', () => {
  it('moves named groups last, in the template too', async () => {
    const result = await translate({ pattern: '(?P<k>a)(b)', from: 'python', to: 'dotnet', replacement: r`\1-\2` });
    expect(result).toMatchObject({ pattern: '(?<k>a)(b)', groups: [2, 1], replacement: '$2-$1' });
    const [row] = (await check({ pattern: '(?<k>a)(b)', from: 'js', to: ['dotnet'] })).results;
    expect(row).toMatchObject({
      verdict: 'differs',
      findings: expect.arrayContaining([expect.objectContaining({ code: 'group-numbers' })]),
    });
  });

  it.each([
    ['js', 'dotnet', '[^]*', r`[\s\S]*`],
    ['js', 'dotnet', r`^.[\--9]$`, r`^[^\n\r\u2028\u2029][\x2D-9]\z`],
    ['js', 'powershell', 'a1', '(?-i:a1)'],
    ['ruby', 'dotnet', '😀+', r`(?:\uD83D\uDE00)+`],
    ['ruby', 'dotnet', 'a.b', 'a.b', ASTRAL],
    ['dotnet', 'js', 'a.b', r`a[^\n]b`],
    ['dotnet', 'js', r`\w`, r`[\p{L}\p{Mn}\p{Nd}\p{Pc}]`, ASTRAL],
    ['dotnet', 'js', '(?i)i', 'i', r`[\u{130}]`],
  ])('from %s to %s, %s is %s', async (from, to, pattern, expected, except?) => {
    const result = await translate({ pattern, from, to });
    expect([result.pattern, result.except]).toEqual([expected, except]);
  });

  it('writes pairs out for a pattern that names an astral character', async () => {
    const { pattern } = await translate({ pattern: '😀.', from: 'ruby', to: 'dotnet' });
    expect(pattern).toBe(r`\uD83D\uDE00(?:[^\n\uD800-\uDFFF]|[\uD800-\uDBFF][\uDC00-\uDFFF])`);
  });

  it('reads a verbatim string', () => {
    expect(readLiteral(r`@"""\d"`, { from: 'csharp' }).pattern).toBe(r`"\d`);
  });
});
