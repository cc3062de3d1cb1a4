// Every expected answer here is CRuby's.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crubyOracle } from '../../../bench/support/cruby.js';
import { mangledArbitrary } from '../../../bench/support/pattern-shapes.js';
import { rubyEngine } from '../../../src/engines/ruby/bundled.js';
import { patternArbitrary } from '../../../src/workflows/fuzz/patterns.js';
import { subjectsFor } from '../../../src/workflows/fuzz/subjects.js';
import { PATIENT } from '../../support/engine-runs.js';
import { bothRun, oracleJudges, oracleRuns } from './against-cruby.js';

const r = String.raw;
const KELVIN = '\u212a';

type Row = [pattern: string, flags: string, ...subjects: string[]];

const ROWS: Record<string, Row[]> = {
  classes: [
    [r`\d\w\s`, '', '1a ', '٣a ', '1é ', '1a\u00a0', '1a\v'],
    [r`[^\W][\D][\S]`, '', 'a٣\u00a0', 'é٣a'],
    [r`(?u)\d\w[\w]`, '', '٣éé', '1²a', '1a²'],
    [r`(?a)[[:alpha:]]\b`, '', 'é', 'aé'],
    [r`a\b`, '', 'aé', 'a²'],
    ['[[:punct:]][[:digit:]]', '', '$1', '~٣'],
    ['[a[bc]-e][a-z&&[^m]]', '', 'dz', 'dm', '-a'],
    [r`\p{Age=6.0}\p{^Greek}\P{In Basic Latin}`, '', 'aaé', 'aαé'],
    [r`\X\R`, '', 'e\u0301\r\n', '🇩🇪\u2028', '👩‍👩‍👧\n', '각\n'],
  ],
  escapes: [
    [r`\u{41}\u{41 42}\u00e9+`, '', 'AABéé'],
    [r`\xC3\xA9\303\251\101\18`, '', 'ééA\x018'],
    [r`\cA\C-?\M-C\M-)`, '', '\x01\x1fé'],
    [r`\y\o{101}\N\O`, '', `y${'o'.repeat(101)}NO`],
    ['a\0b[\0]', '', 'xa\0b\0'],
    ['a b#c\n(?#\\))+[ ]', 'x', 'abb '],
    [r`\xff|a`, 'n', 'a'],
    ['a.', 'nmo', 'aé', 'a\n'],
  ],
  'case folding': [
    ['ss', 'i', 'ß', 'ſS', 'ẞ'],
    ['sß', 'i', 'ßs', 'sss'],
    ['s{2}', 'i', 'ß'],
    [r`\x73s`, 'i', 'ß'],
    [r`[\w][a-z]`, 'i', `a${KELVIN}`, `${KELVIN}a`],
    ['[éx][é]', 'i', 'Éé', 'éÉ'],
    [r`\A[[:alpha:]]\z`, 'i', 'ss', 'ab'],
    [r`\A[[:alpha:]]{3}\z`, 'i', 'test', 'éést', 'test'],
    [r`[\W_]`, 'i', 'ss', 'ssé'],
    ['[[^a-zA-Z]]', 'i', 'k', 'ké'],
    [r`ok\z`, 'i', `o${KELVIN}`, 'OK'],
    ['k?-', 'i', `${KELVIN}-`],
    [r`s?[^a-z\W]`, 'i', 'ſ3'],
    ['w|s{2}', 'i', 'ß'],
    ['w+|s{2}', 'i', 'ß'],
    ['[A-Z]+(?i:x)', '', 'AX', 'Ax'],
  ],
  structure: [
    ['(?<n>a)(b)(?<n>c)?\\k<n>', '', 'aba', 'abcc', 'abca'],
    ['a(?i)b|c', '', 'c', 'aC'],
    ['a{2}?b{1,2}+c{,2}', '', 'bbbbcc'],
    ['(?:a+?)*', '', 'aaa'],
    ['(a*)+', '', 'aab'],
    ['(|a){2}b', '', 'ab', 'aab'],
    ['(?:^|a){9}b', '', 'ab'],
    ['(a)?(?(1)(?:b|c))', '', 'ab', 'c', 'x'],
    [r`(?<p>\((?:[^()]|\g<p>)*\))`, '', '(a(b))', '(('],
    ['(?<=a|bc)d(?<!x|yz)', '', 'bcd', 'cd'],
    ['(?~ab)', '', 'xab', 'ba'],
    [r`\b(\w+) \1\b|("?)-\2-\b`, '', 'a a', 'a ab', '--a'],
    [r`/\*(?~\*/)\*/`, '', '/* a */ b */'],
    [r`\b.*a`, '', ' ba', '\n ba'],
    ['$.*', 'm', '.', '..'],
    [r`\G\w\K.`, '', 'abcd e'],
    ['é*|(x)?', '', '😀éé😀'],
  ],
};

const REJECTED = [
  ...r`\x{41} (?<=a+)b (?<=a(?:b|cd)) (?<!(a)) (?<=\z) a{2,1} [\w-a] \xff \u{110000}`.split(' '),
  ...r`(?<n>a)\1 \2(a) \g<0> (?<n>a\g<n>) (?(1)a|b|c)() (?-a) (?s). \p{Nope} [[:nope:]] [] a{100001} * a) (?#`.split(
    ' ',
  ),
];

describe('the bundled Ruby engine', () => {
  describe.each(Object.entries(ROWS))('%s', (_, rows) => {
    it.each(rows)('runs /%s/%s as CRuby does', async (pattern, flags, ...subjects) => {
      for (const call of ['run', 'runAll'] as const) {
        const [bundled, cruby] = await bothRun(call, { pattern, flags }, subjects);
        expect(cruby).toBeInstanceOf(Array);
        expect(bundled).toEqual(cruby);
      }
    });
  });

  it.each(REJECTED)('rejects %s as CRuby does', async (pattern) => {
    expect(await bothRun('run', { pattern, flags: '' }, [])).toEqual(['rejected', 'rejected']);
  });

  it.each<Row>([
    ['a|ab # comment', 'x', 'ab', 'abc'],
    [r`(<)\g<0>?>`, '', '<<>>', '<<>'],
    ['a(?i)b|c', '', 'aC', 'c'],
    ['a$', '', 'a', 'a\n'],
  ])('matches the whole string with /%s/%s', async (pattern, flags, ...subjects) => {
    const [bundled, cruby] = await bothRun('run', { pattern, flags }, subjects, { mode: 'full' });
    expect(cruby).toBeInstanceOf(Array);
    expect(bundled).toEqual(cruby);
  });

  it.each(['(a)(x)?|é*', '(?<n>a)(b)?|(?<n>é)'])('replaces as gsub does with /%s/', async (pattern) => {
    const templates = [r`<\0\1\2\9>`, "\\&\\`\\'", r`\\1\q$1\+`, 'end\\', r`\k<n>`, r`\k<n`, r`\k`];
    for (const template of templates) {
      const [bundled, cruby] = await Promise.all(
        [rubyEngine, crubyOracle].map((engine) => engine.replaceAll?.({ pattern, flags: '' }, ['xaé😀'], template)),
      );
      expect(bundled, template).toMatchObject(cruby?.status === 'ok' ? cruby : { status: 'unknown' });
    }
  });

  it.each<Row>([
    ['(?:(a?)b?)*', '', 'b'],
    ['(a|){3}a', '', 'a'],
    ['(?~a+)', '', 'aa'],
    ['(?<!(?<!))', '', 'a'],
    ['(?<=ß)a', 'i', 'xßa'],
    [r`\xff`, 'n', 'é'],
    [r`\p{Alpha}`, 'n', 'é'],
    [r`(["']?)\w+\1\b`, '', 'ab'],
    [r`(x?)(?:\b.\1){2}`, '', 'a-'],
    [r`[a[^\D]]`, '', 'é'],
    [r`[[^\0-中]]`, 'i', 'k'],
    [r`[\p{L}&&[^\u0000-\u00ff]]`, '', 'é'],
    [r`\A(\((?>[^()]|\g<1>)*\))\z`, '', '('.repeat(21) + ')'.repeat(21)],
    ['(a)?(?(1)[ßx])', 'i', 'ss'],
    ['^(a|a)*$|b', '', `${'a'.repeat(40)}b`],
  ])('gives no answer for /%s/%s, which Oniguruma would get wrong', async (pattern, flags, subject) => {
    expect(await rubyEngine.run({ pattern, flags }, [subject], PATIENT)).toMatchObject({ status: 'unknown' });
  });

  it.each([
    ['generated', patternArbitrary],
    ['mangled', mangledArbitrary],
  ])('agrees with CRuby on %s patterns', async (_, arbitrary) => {
    const numRuns = 250;
    let unanswered = 0;
    const agrees = fc.asyncProperty(arbitrary('ruby'), fc.nat(), async (text, seed) => {
      fc.pre(oracleRuns(text));
      const [bundled, cruby] = await bothRun('run', text, subjectsFor(text.pattern, seed, 20).filter(oracleJudges));
      if (bundled === 'unknown' || cruby === 'unknown') unanswered++;
      else expect(bundled).toEqual(cruby);
    });
    await fc.assert(agrees, { seed: 1, numRuns });
    expect(unanswered).toBeLessThan(numRuns / 20);
  });
});
