// .ci/run runs this on the newest PCRE2 as well as on the host's.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refuteModel } from '../../../bench/self-fuzz/model.js';
import { classArbitrary, mangledArbitrary } from '../../../bench/support/pattern-shapes.js';
import { stringsUpTo } from '../../../bench/support/small-patterns.js';
import { pcre2 } from '../../../src/dialects/pcre2/index.js';
import { getEngine } from '../../../src/engines/index.js';
import { check, translate } from '../../../src/index.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { patternArbitrary } from '../../../src/workflows/fuzz/patterns.js';
import { has } from '../../support/runtimes.js';
import { departure } from '../../syntax/agreement.js';
import { itReadsExactly, itRejects } from '../../syntax/suite.js';

const pair = { read: pcre2.read, engine: getEngine('pcre2') };
const r = String.raw;

it('measures a lookbehind through references that double at each step', () => {
  const groups = Array.from({ length: 60 }, (_, index) => r`(\g{${index + 1}}|\g{${index + 1}})`).join('');
  expect(pcre2.read(r`(a)${groups}(?<=\g{61})`, '').groupCount).toBe(61);
});

describe.skipIf(!(await has('pcre2')))('PCRE2', () => {
  itReadsExactly(pair, [
    ['a$', '', 'a\n', 'a\n\n'],
    ['a$', 'D', 'a\n', 'a'],
    [r`[a-\E][b-\Q\E](?xx)[c- ]`, '', '---', 'abc', 'bbc'],
    ['^$', 'm', 'a\n', 'a\n\nb'],
    ['b|c', 'A', 'ab', 'c'],
    [r`\h\v\R\N`, '', '\u180e\x85\r\n\r', ' \v\r\n'],
    [r`\w\b`, '', 'aé', 'é'],
    [r`(*UCP)\d\s`, '', '٤\u180e'],
    ['k[[:upper:]]', 'i', '\u212aa', 'k\u212a'],
    [r`\Qa.\E+\18\o{101}\cA\N{U+e9}`, '', 'a..\x018A\x01é'],
    ['(?xx)[a b] + ?(?#c)c', '', ' c', 'abc'],
    ['(a(?i)b|c)(?n)(d)', '', 'Cd'],
    ['(a|)*+b(|a){0,2}(a*)*', '', 'aabaaa'],
    [r`[[:<:]]a+\Kb[[:>:]]`, '', 'xab aab'],
    [r`\p{Han}\p{sc=Han}`, '', '、夏', '夏、'],
    ['a+?b??', 'U', 'aab'],
  ]);

  itRejects(pair, [
    [r`[^\w-+#]`, r`\w-`, /write \\w\\-/],
    ['[:alpha:]', '[:alpha:]', /write \[\[:alpha:\]\]/],
    [r`\u0041`, r`\u`, /\\x\{…\}/],
    ['(?<=a+)b', '(?<=a+)', /lookbehind/],
    [r`(?=a\K)`, r`\K`, /lookaround/],
    ['(?<n>a)(?<n>b)', '(?<n>', /also named/],
    [r`\p{Letter}`, r`\p{Letter}`, /no property/],
    ['^*', '*', /cannot repeat/],
    ['a{65536}', '{65536}', /65535/],
  ]);

  it.each([
    ['a{,2}b', '', 'b', 'a{,2}b'],
    ['(?<=a?b)c', '', 'bc'],
    [r`^\w$`, 'u', '\u0301', '‿'],
    [r`\p{Lu}`, 'i', 'a'],
    [r`\x`, '', '\0'],
    [r`[\W[:upper:]]`, '', 'ſ'],
  ])('follows the release at hand on %j', async (pattern, flags, ...subjects) => {
    expect(await departure(pair, { pattern, flags }, subjects)).toBeUndefined();
  });

  it.each([
    ['[a-中]', 'i'],
    ['[[:lower:]]', 'iu'],
    ['[^þ-ā耀退ꀈꀊ\\x{10001}]', ''],
  ])('is not refuted by the release at hand on %s', async (pattern, flags) => {
    expect(await refuteModel(pcre2, { pattern, flags }, 'search')).toBeUndefined();
  });

  it('knows every pair of classes between which a repeat is wrongly made possessive', async () => {
    const atoms = ['.', '$', ...[...'dDsSwWhHvVRNzZ'].map((letter) => `\\${letter}`)];
    const subjects = stringsUpTo('a1 \n\r\v\x85\xa0\u180e\u2028', 2);
    for (const flags of ['', 'u']) {
      for (const first of atoms.filter((atom) => !/[$zZ]/.test(atom))) {
        for (const pattern of atoms.map((second) => `${first}*${second}`)) {
          const [run, plain] = await Promise.all(
            [pattern, `(*NO_AUTO_POSSESS)${pattern}`].map((each) =>
              getEngine('pcre2').run({ pattern: each, flags }, subjects),
            ),
          );
          const underCaveat = CharSet.unionOf(pcre2.read(pattern, flags).caveats.map(({ characters }) => characters));
          const wrong = subjects.filter((_, at) => `${run.answers[at].span}` !== `${plain.answers[at].span}`);
          expect
            .soft(
              wrong.filter((subject) => !underCaveat.overlaps(CharSet.fromText(subject))),
              `${pattern}/${flags}`,
            )
            .toEqual([]);
        }
      }
    }
  });

  it('agrees with the engine on generated patterns', async () => {
    const texts = fc.oneof(...[patternArbitrary, classArbitrary, mangledArbitrary].map((shape) => shape('pcre2')));
    for (const text of fc.sample(texts, { seed: 1, numRuns: 120 })) {
      expect(await refuteModel(pcre2, text, 'search'), JSON.stringify(text)).toBeUndefined();
    }
  });

  it.each([r`\((?:[^()]|(?R))*\)`, 'a+(*SKIP)b', r`\X`, '(?|(a)|(b))', '(*ANYCRLF)a$', r`\p{bc=L}`])(
    'promises nothing for %j',
    async (pattern) => {
      expect(await translate({ pattern, from: 'pcre2', to: 'ruby' })).toMatchObject({ ok: false });
    },
  );

  it('takes a Ruby pattern and its template', async () => {
    const request = { pattern: r`^(?<id>\h+)\v`, from: 'ruby', to: 'pcre2' } as const;
    expect((await check({ ...request, to: ['pcre2'] })).results).toMatchObject([{ verdict: 'differs' }]);
    const result = await translate({ ...request, replacement: r`\k<id>$` });
    if (!result.ok) throw new Error(JSON.stringify(result));
    const replaced = await pair.engine.replaceAll?.(result, ['x\nf0\v'], result.replacement as string);
    expect(replaced).toEqual({ status: 'ok', answers: ['x\nf0$'] });
  });
});
