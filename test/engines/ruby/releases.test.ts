// Ruby's state, and what its releases differ in. Each row was run on CRuby 3.4.8, and is again where that is at hand.
import { describe, expect, it } from 'vitest';
import { currentRuby } from '../../../bench/support/cruby.js';
import { getEngine } from '../../../src/engines/index.js';
import { check, translate } from '../../../src/index.js';
import { answersOf, PATIENT } from '../../support/engine-runs.js';

const r = String.raw;
const codesOf = ({ findings }: { findings: { code: string }[] }) => findings.map(({ code }) => code);

describe.each([
  ['the bundled engine', getEngine('ruby')],
  ['the Ruby that RXPORT_CURRENT_RUBY names', currentRuby],
])('%s', (_, engine) => {
  it.skipIf(!engine).each([
    [r`\A[[:alpha:]]{3}\z`, 'i', { éést: 'éést', test: null }],
    [r`\A[[:alpha:]]{3}\z`, 'iu', { test: 'test' }],
    [r`[[:word:]]\p{Word}(?u:\w)`, '', { '\u200c\u200d\u200c': '\u200c\u200d\u200c' }],
    [r`a\b`, '', { 'a\u200d': null, 'a-\u200d': 'a' }],
    [r`.\B.`, '', { '\u200c\u200d': '\u200c\u200d', '-\u200d': null, 'a\u200d': 'a\u200d' }],
    [r`(?<=password=)\S+`, 'i', { 'PASSWORD=é': 'é', 'paſſword=x': 'x' }],
    ['(?<=éss)x', 'i', { ÉSSx: 'x' }],
    ['[éx]', 'i', { É: null }],
  ])('runs /%s/%s', async (pattern, flags, expected) => {
    const subjects = Object.keys(expected);
    const answers = answersOf(await (engine as NonNullable<typeof engine>).run({ pattern, flags }, subjects, PATIENT));
    const found = answers.map((answer, at) => (answer.matched ? subjects[at].slice(...answer.span) : null));
    expect(found).toEqual(Object.values(expected));
  });
});

describe('where the state of the Regexp matters', () => {
  it.each([r`\A[[:alpha:]]\z`, r`[\W_]+`, '[[^a-zA-Z]]'])('/%s/i is portable nowhere', async (pattern) => {
    const { results } = await check({ pattern, flags: 'i', to: ['oniguruma', 'rust', 'js'], alphabet: 'printable' });
    expect(results.map(({ verdict }) => verdict)).not.toContain('portable');
  });

  it('is not portable to Ruby either', async () => {
    const { results } = await check({
      pattern: r`[\W_]+`,
      flags: 'i',
      from: 'js',
      to: ['ruby'],
      alphabet: 'printable',
    });
    expect(results[0].verdict).not.toBe('portable');
  });

  it.each(['unicode', 'printable'])('a translation for %s follows a fresh one, and warns', async (alphabet) => {
    const result = await translate({ pattern: r`\A[[:alpha:]]{3}\z`, flags: 'i', to: 'rust', alphabet });
    if (!result.ok) return expect.unreachable();
    expect(result.pattern.length).toBeLessThan(40);
    expect(codesOf(result)).toContain('regexp-state');
    expect(result.except === undefined).toBe(alphabet === 'printable');
    const answers = answersOf(await getEngine('rust').run(result, ['test', 'Tes'], PATIENT));
    expect(answers.map(({ matched }) => matched)).toEqual([false, true]);
  });

  it('says nothing where no input shows it', async () => {
    const request = { pattern: r`\A[[:alpha:]][[:alnum:]]*\z`, flags: 'i', alphabet: 'printable' };
    expect((await check({ ...request, to: ['rust'] })).results).toMatchObject([{ verdict: 'portable', findings: [] }]);
  });
});

describe('where releases differ', () => {
  it.each(['js', 'rust'] as const)('a word in %s has the join controls, with a note', async (to) => {
    const result = await translate({ pattern: '(?:[[:word:]])', to });
    if (!result.ok) return expect.unreachable();
    expect(codesOf(result)).toContain('unicode-drift');
    expect(answersOf(await getEngine(to).run(result, ['\u200d'], PATIENT))[0].matched).toBe(true);
  });

  it('notes that a word boundary is not compared on them', async () => {
    const { results } = await check({ pattern: r`\bfoo`, to: ['oniguruma'] });
    expect(results[0].findings).toMatchObject([{ code: 'unicode-drift', span: [0, 2] }]);
  });

  it('translates a caseless lookbehind, and notes that older releases raise an error', async () => {
    const result = await translate({ pattern: r`(?<=password=)\S+`, flags: 'i', to: 'js' });
    expect(result.ok).toBe(true);
    expect(codesOf(result)).toContain('ruby-version');
  });

  it.each(['[éx]', '[^éx]'])('promises nothing of /%s/i on the letter that Ruby 4.0 folds', async (pattern) => {
    expect(await translate({ pattern, flags: 'i', to: 'rust' })).toMatchObject({ ok: true, except: r`[\u{C9}]` });
  });
});
