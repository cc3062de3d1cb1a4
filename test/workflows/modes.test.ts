import { describe, expect, it } from 'vitest';
import { crubyOracle } from '../../bench/support/cruby.js';
import { holdCalls } from '../../bench/support/hold-calls.js';
import { stringsUpTo } from '../../bench/support/small-patterns.js';
import { textOfPieces } from '../../src/compare/outcomes.js';
import { dialectNamed } from '../../src/dialects/registry.js';
import { findAt, runInMode, split } from '../../src/engines/calls.js';
import { getEngine } from '../../src/engines/index.js';
import { callsOf, piecesOf } from '../../src/engines/stepping.js';
import { check, equiv, match, translate } from '../../src/index.js';
import { renderCheck } from '../../src/report/check.js';
import { createStyle } from '../../src/report/style.js';
import { has } from '../support/runtimes.js';

const text = (pattern) => ({ pattern, flags: '' });
const codes = ({ findings }) => findings.map(({ code }) => code);
const row = async (request) => (await check({ translations: false, ...request })).results[0];

const ENGINES = [
  'ruby',
  'js',
  'rust',
  're2',
  'oniguruma',
  'musl',
  'glibc',
  'python',
  'java',
  'go',
  'pcre2',
  'fancy',
  'dotnet',
];

describe.each(await Promise.all(ENGINES.map(async (name) => [name, await has(name)])))('%s', (name, isHere) => {
  const engine = getEngine(name);

  it.skipIf(!isHere)('searches from an offset, and sees the text before it unless it is Go', async () => {
    const spans = async (pattern, subject, offset, mode) => {
      const [found] = (await findAt(engine, text(pattern), [subject], [offset], mode)).answers;
      return found.matched && [found.span, ...found.groupSpans].join(' ');
    };
    expect(await spans('(b)(c)', '😀bcébc', 3, 'offset')).toBe('5,7 5,6 6,7');
    expect(await spans('(b)(c)', '😀bcébc', 2, 'sticky')).toBe('2,4 2,3 3,4');
    expect(await spans('b', 'abab', 2, 'sticky')).toBe(false);
    expect(await spans('\\bb', 'ab b', 1, 'offset')).toBe(name === 'go' ? '1,2' : '3,4');
  });

  it.skipIf(!isHere)('splits as its rules say', async () => {
    const subjects = stringsUpTo('a,', 3);
    for (const pattern of ['(,)', '(,)|(a)', 'a*', '(,?)', '\\b', '^', '$'].map(text)) {
      const [own, all] = [await split(engine, pattern, subjects), await engine.runAll(pattern, subjects)];
      const byRules = all.answers.map((matches, at) => piecesOf(subjects[at], matches, callsOf(name).split));
      expect(own.answers.map(({ pieces }) => textOfPieces(pieces))).toEqual(byRules.map(textOfPieces));
    }
  });
});

it.each(['split', 'offset', 'sticky'])('the bundled Ruby answers as CRuby in the mode %s', async (mode) => {
  const subjects = stringsUpTo('a,é', 3);
  for (const pattern of [',\\K', 'a\\K,', '\\G', '\\Ga*', '(a)|(,)', '(?<=\\Ga)', '(?=(a))', '$'].map(text)) {
    expect(await runInMode(getEngine('ruby'), pattern, subjects, mode)).toEqual(
      await runInMode(crubyOracle, pattern, subjects, mode),
    );
  }
});

it.each(['all', 'split', 'offset', 'sticky'])('no proof in the mode %s is refuted by an engine', async (mode) => {
  const patterns = [
    'a*',
    'a+',
    '(?<!a)a+',
    '(a)',
    'a',
    '(a)?',
    '^',
    '\\A',
    '\\G',
    '\\Ga',
    '\\Aa',
    'a\\K',
    '(?<=a)',
    '|a',
    '',
    '\\b',
  ];
  const samples = ['ruby', 'js', 'rust', 'musl'].flatMap((from) => patterns.map((pattern) => ({ from, pattern })));
  const { faults, differing, proved } = await holdCalls(samples, [...stringsUpTo('a\n', 3), '😀'], mode);
  expect(faults).toEqual([]);
  expect(Math.min(differing, proved)).toBeGreaterThan(10);
});

describe('check', () => {
  it("sees that Rust's split drops the group that Ruby's keeps", async () => {
    const request = { pattern: '(\\{\\{.*?\\}\\})', to: ['rust'], inputs: ['a{{b}}c'] };
    expect((await row(request)).verdict).toBe('portable');
    expect(await row({ ...request, mode: 'split' })).toMatchObject({
      verdict: 'differs',
      witness: { from: { pieces: ['a', '{{b}}', 'c'] }, to: { pieces: ['a', 'c'] } },
      findings: [{ code: 'split-groups' }],
    });
  });

  it('takes dropped empty pieces at the end for a note', async () => {
    const result = await row({ pattern: ',', mode: 'split', to: ['rust'] });
    expect(result).toMatchObject({
      verdict: 'portable',
      evidence: 'proved',
      findings: [{ code: 'call', severity: 'note' }],
    });
  });

  it('shows the first match on which the steps disagree', async () => {
    const result = await check({ pattern: '[a-z]*', mode: 'all', to: ['rust'] });
    expect(renderCheck(result, dialectNamed('ruby'), createStyle(false))).toContain(
      'on "a": ruby: after one match, matches "" at 1; rust: after one match, no match',
    );
    expect((await row({ pattern: '\\A[a-z]*', mode: 'all', to: ['rust'] })).evidence).toBe('proved');
  });

  it('blames the step, and not a class that differs on other input', async () => {
    expect(codes(await row({ pattern: '\\b', mode: 'split', to: ['rust'] }))).toEqual(['empty-match-step']);
  });

  it('gives the offset with a witness', async () => {
    const { witness, findings } = await row({ pattern: '\\bb', from: 're2', mode: 'sticky', to: ['go'] });
    expect(witness).toMatchObject({ offset: 1, from: { matched: false }, to: { span: [1, 2] } });
    expect(findings[0].code).toBe('call');
  });

  it.each(['json-schema', 'html', 'sed'])('is unknown on %s, which has no such call', async (to) => {
    expect((await row({ pattern: 'a', mode: 'split', to: [to] })).verdict).toBe('unknown');
  });

  it('knows that a libc in the locale C steps into a character', async () => {
    const request = { pattern: 'x?', from: 'rust', mode: 'all', to: ['musl'] };
    expect((await row(request)).verdict).toBe('portable');
    expect((await row({ ...request, locale: 'C' })).verdict).toBe('differs');
  });
});

describe('translate', () => {
  it.each([
    ['\\Gfoo', 'sticky', 'js', { pattern: 'foo', flags: 'y', evidence: 'proved' }],
    ['\\Gfoo', 'offset', 'js', { pattern: 'foo', flags: 'y', evidence: 'proved' }],
    ['\\Gfoo', 'sticky', 'rust', { pattern: 'foo' }],
    ['\\Gfoo', 'offset', 'rust', { ok: false }],
    ['a\\Kb', 'all', 'js', { pattern: '(?<=a)b' }],
    ['a\\Kb', 'offset', 'js', { ok: false }],
    ['(a)|b', 'split', 'js', { ok: false, findings: [{ code: 'split-groups' }] }],
  ])('%s in the mode %s to %s', async (pattern, mode, to, expected) => {
    expect(await translate({ pattern, mode, to })).toMatchObject(expected);
  });

  it("leaves out the groups that the source's split does not keep", async () => {
    const { pattern, flags } = await translate({ pattern: '(,|;)', from: 'rust', mode: 'split', to: 'js' });
    expect('a,b;c'.split(new RegExp(pattern, flags))).toEqual(['a', 'b', 'c']);
  });

  it('prefers the spelling that holds for later matches', async () => {
    const result = await translate({ pattern: '^', to: 'js' });
    const [inRuby] = (await crubyOracle.replaceAll(text('^'), ['a\nb\n'], '#')).answers;
    expect('a\nb\n'.replace(new RegExp(result.pattern, `${result.flags}g`), '#')).toBe(inRuby);
    expect(codes(result)).not.toContain('first-match-only');
  });

  it.each(['^\\s*', '^', '\\G\\s'])('offers no alternative to %s that silently differs in a gsub', async (pattern) => {
    const { alternatives = [] } = await translate({ pattern, to: 'js' });
    const unmarked = alternatives.filter(({ firstMatchOnly }) => !firstMatchOnly);
    expect(alternatives).not.toEqual([]);
    for (const { alphabet, ...offered } of unmarked) {
      const subjects = ['  a ', ...(['line', 'printable'].includes(alphabet) ? [] : ['\n', 'a\n b\n'])];
      const regexp = new RegExp(offered.pattern, `${offered.flags}g`);
      const { answers } = await crubyOracle.replaceAll(text(pattern), subjects, '#');
      expect(subjects.map((subject) => subject.replace(regexp, '#'))).toEqual(answers);
    }
  });

  it.each([
    ['[a-z]*', true],
    ['\\Gfoo', true],
    ['[a-z]+', false],
    ['\\A[a-z]*', false],
  ])('says whether %s holds only for the first match in Rust', async (pattern, isWarned) => {
    const result = await translate({ pattern, to: 'rust' });
    expect([result.ok, codes(result).includes('first-match-only')]).toEqual([true, isWarned]);
  });
});

it.each([
  ['\\w+|\\W', '[\\s\\S]', 'all', 'differs'],
  ['a+', '(?<!a)a+', 'all', 'same'],
  ['a+', '(?<!a)a+', 'offset', 'differs'],
  ['\\Gfoo', 'foo', 'sticky', 'same'],
  ['\\Gfoo', '\\Afoo', 'offset', 'differs'],
  ['(,)', ',', 'split', 'differs'],
])('equiv of %s and %s in the mode %s', async (a, b, mode, verdict) => {
  const result = await equiv({ a, b, mode });
  expect([result.verdict, Boolean(result.witnesses.difference)]).toEqual([verdict, verdict === 'differs']);
  expect(codes(result)).not.toContain('model-fault');
});

it('match makes the call of the mode', async () => {
  const answers = async (request) =>
    (await match({ from: 'js', on: ['js', 'rust'], subjects: ['a,b,'], ...request })).results.map(
      ({ answers }) => answers[0],
    );
  expect((await answers({ pattern: '(,)', mode: 'split' })).map(({ pieces }) => pieces)).toEqual([
    'a,b,'.split(/(,)/),
    ['a', 'b', ''],
  ]);
  expect((await answers({ pattern: ',', mode: 'sticky' }))[1].matches.map(({ offset }) => offset)).toEqual([1, 3]);
  expect((await answers({ pattern: ',', mode: 'offset', offset: 2 }))[1].matches).toMatchObject([{ span: [3, 4] }]);
});
