import { describe, expect, test } from 'vitest';
import { check, LimitError, PatternError } from '../../../src/index.js';
import { expectSameBehaviour, outcomesOn } from '../../support/claims.js';
import { hasGlibc } from '../../support/engine-runs.js';

const r = String.raw;
const runnable = (rows) => rows.filter(([{ to }]) => hasGlibc || to !== 'glibc');
const checkOne = async (request) => (await check({ ...request, to: [request.to] })).results[0];

describe('a difference comes with a real witness and its construct', () => {
  test.each(
    runnable([
      [{ pattern: r`us\d`, to: 'glibc' }, 'digit-class', r`\d`],
      [{ pattern: r`us\d`, to: 'rust' }, 'digit-class', r`\d`],
      [{ pattern: '^a', to: 'rust' }, 'line-anchor', '^'],
      [{ pattern: r`a\s`, to: 're2' }, 'space-class', r`\s`],
      [{ pattern: r`a\b`, to: 'rust' }, 'word-boundary', r`\b`],
      [{ pattern: 'a.', to: 'js' }, 'dot', '.'],
      [{ pattern: 'ss', flags: 'i', to: 'rust' }, 'multi-character-fold', 'ss'],
      [{ pattern: 'a{2}?', to: 'rust' }, 'repeat', 'a{2}?'],
      [{ pattern: 'a{,2}', to: 're2' }, 'repeat', 'a{,2}'],
      [{ pattern: '(?<n>a)(b)', to: 'js' }, 'group-numbers', '(b)'],
      [{ pattern: r`\<a`, to: 'rust' }, 'escape', r`\<`],
      [{ pattern: '[a~~b]', to: 'rust' }, 'bracket-class', '[a~~b]'],
      [{ pattern: '[[:alpha:]]', to: 're2' }, 'bracket-class', '[[:alpha:]]'],
      [{ pattern: '(?:(a)|b)+', to: 'js' }, 'group-reset', '(?:(a)|b)+'],
      [{ pattern: '(a*)+', to: 'rust' }, 'empty-round', '(a*)+'],
      [{ pattern: '(?:|a)*', to: 'js' }, 'empty-round', '(?:|a)*'],
      [{ pattern: r`(a)?\1b`, to: 'js' }, 'unset-backreference', r`\1`],
      [{ pattern: 'a|ab', to: 'musl' }, 'longest-match', 'a|ab'],
      [{ pattern: 'x[^a]', to: 'js' }, 'code-units', '[^a]'],
    ]),
  )('%j', async (request, code, construct) => {
    const { verdict, witness, findings, target, translation } = await checkOne(request);
    expect([verdict, findings[0].code, request.pattern.slice(...findings[0].span)]).toEqual([
      'differs',
      code,
      construct,
    ]);
    expect(await outcomesOn('ruby', request, [witness.input])).toEqual([witness.from]);
    expect(await outcomesOn(request.to, target, [witness.input])).toEqual([witness.to]);
    expect(witness.from).not.toEqual(witness.to);
    if (translation) await expectSameBehaviour(request, translation, [witness.input]);
  });
});

test.each(
  runnable([
    [{ pattern: 'a(?!b)', to: 'rust' }, '(?!b)'],
    [{ pattern: 'x(?:a)', to: 'glibc' }, '(?:'],
    [{ pattern: 'a{1001}', to: 're2' }, '{1001}'],
    [{ pattern: 'x{', to: 'rust' }, '{'],
  ]),
)("%j is rejected, with the engine's own error", async (request, construct) => {
  const { verdict, findings } = await checkOne(request);
  expect([verdict, request.pattern.slice(...findings[0].span)]).toEqual(['rejected', construct]);
  expect(findings.map(({ code }) => code)).toContain('engine-rejects');
});

test.each([
  [{ pattern: r`\d+`, to: 'rust' }, { alphabet: 'ascii' }],
  [{ pattern: '^a$', to: 'rust' }, { alphabet: 'line' }],
  [{ pattern: r`a\s`, to: 're2' }, { alphabet: '[a-z ]' }],
  [{ pattern: 'a|ab', to: 'musl' }, { compare: 'match' }],
  [{ pattern: 'a|ab', to: 'musl' }, { mode: 'full' }],
  [{ pattern: '(?:(a)|b)+', to: 'js' }, { compare: 'span' }],
])('%j differs, but is proved portable with %j', async (request, settings) => {
  expect((await checkOne(request)).verdict).toBe('differs');
  const result = await checkOne({ ...request, ...settings });
  expect(result).toMatchObject({ verdict: 'portable', evidence: 'proved' });
  await expectSameBehaviour({ ...request, ...settings }, result.target, ['ab', 'a ']);
});

test('finds a difference that needs one particular long string', async () => {
  const key = 'q7Zk2mPx9Lw4Rt8Yb3Nc6Vd1Hf5Js0';
  const { witness } = await checkOne({ pattern: `[a-z]|${key}.`, to: 'js', mode: 'full', alphabet: 'ascii' });
  expect(witness.input).toBe(`${key}\r`);
});

test('flags are carried by meaning, and posix has a row for each libc', async () => {
  const { results } = await check({ pattern: 'a.', flags: 'mi' });
  expect(results.map(({ to, target }) => [to, target.flags])).toEqual([
    ['re2', 'si'],
    ['rust', 'si'],
    ['js', 'si'],
    ['glibc', 'i'],
    ['musl', 'i'],
  ]);
});

test('a backreference is tested, never proved', async () => {
  const result = await checkOne({ pattern: r`(a|b)\1`, to: 'js' });
  expect(result).toMatchObject({ verdict: 'portable', evidence: 'tested', findings: [{ code: 'not-proved' }] });
});

test('a Unicode property is portable, with a note on versions', async () => {
  const result = await checkOne({ pattern: r`\p{L}`, to: 're2' });
  expect(result).toMatchObject({ verdict: 'portable', findings: [{ code: 'unicode-drift', severity: 'note' }] });
});

test("the user's input counts even outside the alphabet", async () => {
  const result = await checkOne({ pattern: r`\d`, to: 'rust', alphabet: 'ascii', inputs: ['x٣'] });
  expect(result).toMatchObject({ verdict: 'differs', witness: { input: 'x٣' } });
});

test('a witness over topics is a legal name', async () => {
  const { witness } = await checkOne({ pattern: r`\A\.*\z`, to: 'js', alphabet: 'topic' });
  expect(witness.input).toMatch(/^(?!\.{1,2}$)[\w.-]+$/);
});

test('an engine that gives out makes the verdict unknown, though the trees are equal', async () => {
  const result = await checkOne({ pattern: '(a+)+b', to: 'js', inputs: ['a'.repeat(60)] });
  expect(result).toMatchObject({ verdict: 'unknown', findings: [{ code: 'engine-failed' }] });
});

test('a translation that needs except is offered apart', async () => {
  const result = await checkOne({ pattern: r`a\b`, to: 'rust' });
  expect([result.translation, result.nearTranslation.except]).toEqual([undefined, expect.any(String)]);
});

test('the same seed gives the same report, also when calls overlap', async () => {
  const requests = [r`(\w)\1\s`, r`^\h+$`, 'a|ab'].map((pattern) => ({ pattern, seed: 5 }));
  const apart = [];
  for (const request of requests) apart.push(await check(request));
  expect(await Promise.all(requests.map(check))).toEqual(apart);
});

test('an invalid pattern rejects with its span, and one past a limit names the limit', async () => {
  const error = await check({ pattern: 'ab[z-a]' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PatternError);
  expect('ab[z-a]'.slice(...error.span)).toContain('z-a');
  for (const pattern of [
    `${'('.repeat(50_000)}${')'.repeat(50_000)}`,
    '((a{1000}){1000}){1000}',
    'a'.repeat(200_001),
  ]) {
    await expect(check({ pattern })).rejects.toThrow(LimitError);
  }
});
