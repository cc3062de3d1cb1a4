import { describe, expect, test } from 'vitest';
import { crubyOracle } from '../../../bench/support/cruby.js';
import { refuteAlternative } from '../../../bench/support/refute-alternative.js';
import { Runner } from '../../../src/compare/runner.js';
import { dialectNamed, membersOf } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';
import { translate } from '../../../src/index.js';
import { subjectsFor } from '../../../src/workflows/fuzz/subjects.js';
import { expectSameBehaviour, outcomesOn } from '../../support/claims.js';
import { hasGlibc } from '../../support/engine-runs.js';

const r = String.raw;
const PASSWORDS = [
  'aB3!efgh',
  'aB3!efg',
  'ab3!efgh',
  'aB3!password',
  'aB3!efgh\n',
  'x\naB3!efgh',
  'aB3!éééé',
  'aB3!😀😀',
];

/** The alternatives, once the engines have failed to refute them; `extra` must hold a match and a miss. */
async function alternativesOf(request, extra) {
  const { from = 'ruby', flags = '', mode = 'search', compare = 'captures' } = request;
  const { alternatives } = await translate({ ...request, from });
  const runnerOn = ({ engine }, text) => new Runner(engine === 'ruby' ? crubyOracle : getEngine(engine), text, mode);
  const source = runnerOn(dialectNamed(from), { pattern: request.pattern, flags });
  expect(new Set((await source.run(extra)).answers.map(({ matched }) => matched)).size).toBe(2);
  const inputs = [...extra, ...subjectsFor(request.pattern, 7, 120).filter((input) => !input.includes('\0'))];
  for (const alternative of alternatives) {
    for (const member of membersOf(dialectNamed(request.to))) {
      expect(await refuteAlternative(source, (text) => runnerOn(member, text), alternative, compare, inputs)).toBe(
        undefined,
      );
    }
  }
  return alternatives;
}

const patterns = (texts) => texts.map(({ pattern }) => pattern);

describe('a narrower alphabet', () => {
  test.each([
    [{ pattern: r`\bfoo\b`, to: 're2' }, ['foo', 'éfoo'], { pattern: r`\bfoo\b`, alphabet: 'ascii' }],
    [{ pattern: '[[:alpha:]]+', to: 're2' }, ['é', 'a', '1'], { pattern: '[[:alpha:]]+', alphabet: 'ascii' }],
    [
      { pattern: r`\A[a-z\d.-]+\z`, flags: 'i', to: 'js' },
      ['A.b', 'é'],
      { pattern: r`^[a-z\d.-]+$`, flags: 'i', alphabet: 'everyday' },
    ],
    [
      { pattern: '^foo.*$', flags: 'm', from: 'js', to: 'rust' },
      ['a\r\nfoo\r\n', 'afoo'],
      { pattern: '(?mR)^foo.*$', alphabet: 'everyday' },
    ],
    [
      { pattern: r`^\s*$`, flags: 'm', from: 'js', to: 'rust' },
      ['a\n\nb', 'a\r\nb', 'a'],
      { alphabet: 'everyday', except: r`[\r]` },
    ],
  ])('%j', async (request, extra, wanted) => {
    expect((await alternativesOf(request, extra))[0]).toMatchObject({
      kind: 'narrowed',
      compare: 'captures',
      ...wanted,
    });
  });

  test.runIf(hasGlibc).each([
    [{ pattern: r`\w+`, from: 'glibc' }, ['a_', '-'], { pattern: '[[:alnum:]_]+' }],
    [{ pattern: r`PC\s*`, from: 'glibc' }, ['PC\t', 'P'], { pattern: 'PC[[:space:]]*' }],
    [
      { pattern: 'could not open the report', flags: 'i' },
      ['Could NOT open the report', 'x'],
      { pattern: 'could not open the report', flags: 'i' },
    ],
  ])('to posix: %j', async (request, extra, wanted) => {
    expect((await alternativesOf({ ...request, to: 'posix' }, extra))[0]).toMatchObject(wanted);
  });

  test('is none in which the source cannot match', async () => {
    const { alternatives = [] } = await translate({ pattern: r`é\b[[:alpha:]]`, to: 're2' });
    expect(alternatives.filter(({ alphabet }) => alphabet === 'ascii' || alphabet === 'printable')).toEqual([]);
  });

  test('carries the template', async () => {
    const { alternatives } = await translate({ pattern: r`\b(a+)\b`, to: 're2', replacement: r`<\1>` });
    const [{ replacement, ...text }] = alternatives;
    expect(await getEngine('re2').replaceAll(text, ['aa ba a'], replacement)).toEqual({
      status: 'ok',
      answers: ['<aa> ba <a>'],
    });
  });
});

test.each([
  [r`(?<=id=)\d+(?=;)`, ['id=1 id=23;', 'id=;'], r`id=(\d+);`],
  [r`(?<=id=)(\d+)`, ['xid=12', 'id='], r`id=(\d+)`],
  [r`(a)=\K(b)+`, ['a=bb', 'a='], '(a)=((b)+)'],
  [r`(?<![a.])(x)y(?![-z])`, ['.xy xy', 'axy', 'xyz'], '(?:^|[^a.])((x)y)(?:[^-z]|$)'],
])('the match of %s is a group', async (pattern, extra, wanted) => {
  const [first] = await alternativesOf({ pattern, to: 're2' }, extra);
  expect(first).toMatchObject({ kind: 'extract', pattern: wanted, alphabet: 'unicode' });
});

test('no group is offered where it would hold another match', async () => {
  // On "abc" the source matches "b", but consuming the lookbehind would find "ab" and then "c".
  const alternatives = await alternativesOf({ pattern: '(?<=ab|a)[bc]', to: 're2' }, ['abc', 'c']);
  expect(alternatives.map(({ kind }) => kind)).not.toContain('extract');
});

describe('a recipe', () => {
  const recipeOf = async (request, extra) =>
    (await alternativesOf({ to: 're2', ...request }, extra)).find(({ kind }) => kind === 'recipe');

  test('has a pattern for each rule of a password', async () => {
    const { all, none } = await recipeOf({ pattern: r`^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!@#]).{8,}$` }, PASSWORDS);
    expect([patterns(all), none]).toEqual([['[a-z]', '[A-Z]', r`\d`, '[!@#]', '^.{8,}$'], []]);
  });

  test.each([
    [{ pattern: r`^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*password).{8,}$`, from: 'js' }, PASSWORDS, ['password']],
    [{ pattern: r`(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*password).{8,}`, mode: 'full' }, PASSWORDS, ['.*password.*']],
    [
      { pattern: r`\A(?=.{1,253}\z)(?:[a-z]{1,63}\.)+[a-z]+\z` },
      ['a.b', `${'ab.'.repeat(84)}a`, `${'ab.'.repeat(84)}ab`],
      ['^.{254}'],
    ],
    [{ pattern: '^(?:(?!foobar).)*$', from: 'js' }, ['fooba', 'afoobar', 'a\nb'], ['foobar']],
  ])('rules out what %j does', async (request, extra, wanted) => {
    expect(patterns((await recipeOf(request, extra)).none)).toEqual(wanted);
  });
});

describe('no more is refused than must be', () => {
  test.each([
    [{ pattern: '^(?!.*--)[a-zA-Z0-9-]*$', from: 'js' }, ['a-b', 'a--b', '-']],
    [{ pattern: '^[a-z]{0,4096}$', from: 'js' }, ['a'.repeat(4096), 'a'.repeat(4097)]],
    [{ pattern: r`\A(?!dedicated-).*` }, ['dedicated', 'dedicated-a', 'shared\nx']],
  ])('%j', async (request, extra) => {
    const result = await translate({ ...request, to: 're2' });
    expect(result.ok).toBe(true);
    await expectSameBehaviour({ ...request, to: 're2' }, result, extra);
  });

  test('a translation of only whether it matches still takes the whole of a line', async () => {
    const result = await translate({ pattern: '^(?!dedicated-).*', to: 're2', compare: 'match' });
    const outcomes = await outcomesOn('re2', result, ['shared-1', 'dedicated', 'dedicated-1'], 'full');
    expect(outcomes.map(({ matched }) => matched)).toEqual([true, true, false]);
  });
});

test('a short translation comes alone, and a refusal with no alternative says where to turn', async () => {
  expect(await translate({ pattern: r`\A\d+\s\z`, to: 'rust' })).not.toHaveProperty('alternatives');
  const { findings } = await translate({ pattern: r`(\w+) \1`, to: 'rust' });
  expect(findings.at(-1).message).toMatch(/an engine that has it: .*\bjs\b/);
});

test('a caseless backreference is refused for its case', async () => {
  const { ok, findings } = await translate({ pattern: r`<(\w+)>.*</\1>`, flags: 'i', to: 'js' });
  expect([ok, findings[0].code]).toEqual([false, 'case-folding']);
});
