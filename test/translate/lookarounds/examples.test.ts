import { describe, expect, it } from 'vitest';
import type { TranslateRequest } from '../../../src/workflows/translate/request.js';
import { translate } from '../../../src/workflows/translate/run.js';
import { hasGlibc } from '../../support/engine-runs.js';

type Settings = Partial<TranslateRequest>;

/** `translate` has then proved the result and run it against the source on both engines. */
async function proved(pattern: string, settings: Settings): Promise<string> {
  const result = await translate({ pattern, from: 'ruby', to: 'rust', ...settings });
  expect(result).toMatchObject({ ok: true, evidence: 'proved' });
  return result.ok ? result.pattern : '';
}

async function refusal(pattern: string, settings: Settings): Promise<string> {
  const result = await translate({ pattern, from: 'ruby', to: 'rust', ...settings });
  expect(result.ok).toBe(false);
  return result.findings.map(({ message, help }) => `${message} ${help}`).join('\n');
}

describe('where spans and groups count', () => {
  it.each([
    ['(?!a)[a-z]', '[b-z]'],
    ['[a-z](?<!a)', '[b-z]'],
    ['(?!0)([0-9]+)', '([1-9][0-9]*)'],
    [' \\bfoo(?!bar)baz', ' \\bfoobaz'],
    ['([0-9]++)\\.', '([0-9]+)\\.'],
    ['(?>a|ab)c', 'ac'],
    ['<!--((?:(?!-->).)*)-->', '<!--(.*?)-->'],
    ['"(?~")"', '"[^"]*"'],
  ])('writes %s as %s', async (pattern, expected) => {
    expect(await proved(pattern, { alphabet: 'ascii' })).toBe(expected);
  });

  it.each([
    '^(?!tmp-).+',
    '\\s*\\Z',
    '\\w+(?<!_)',
    'a\\Rb',
    '/\\*(?:[^*]|\\*(?!/))*\\*/',
    '(?>/\\*.*?\\*/)(\\w+)',
    '^\\s*',
  ])('rewrites %s exactly', async (pattern) => {
    expect(await proved(pattern, {})).not.toMatch(/\(\?<?[=!>]/);
  });

  it('points to --compare match for a lookahead that ends the pattern', async () => {
    expect(await refusal('foo(?=bar)', {})).toContain('--compare match');
  });
});

describe('where only the match counts', () => {
  it.runIf(hasGlibc).each([
    ['foo(?=bar)', 'foobar'],
    ['(?<![0-9])[0-9]{3}(?![0-9])', '(^|[^0-9])[0-9]{3}($|[^0-9])'],
    ['\\bfoo\\b', '(^|[^0-9A-Za-z_])foo($|[^0-9A-Za-z_])'],
    ['^(?!--)', '^-?($|[^-])'],
  ])('writes %s as %s', async (pattern, expected) => {
    expect(await proved(pattern, { to: 'posix', compare: 'match', alphabet: 'printable' })).toBe(expected);
  });

  describe.each<Settings>([
    { to: 're2', alphabet: 'unicode' },
    { to: 'posix', alphabet: 'topic' },
    { to: 'posix', alphabet: 'ascii', mode: 'full' },
  ])('to $to over $alphabet', (settings) => {
    it.runIf(hasGlibc || settings.to !== 'posix').each([
      ['^(?!tmp-).+', 80],
      ['.*(?<!\\.bak)$', 100],
      ['^(?=.*[0-9])(?=.*[a-z]).{4,}$', 300],
      ['^((?!debug).)*$', 220],
      ['orders\\.(?!test|staging).+', 220],
      ['^(?!.*internationalization).*$', 1000],
      ['x\\Z', 10],
    ])('rewrites %s in under %i characters', async (pattern, limit) => {
      expect((await proved(pattern, { ...settings, compare: 'match' })).length).toBeLessThan(limit);
    });
  });

  it.runIf(hasGlibc).each(['(?:(?:^|,)a)+b', 'x(.*?)(^ *$|\\z)'])(
    'moves the anchors of %s out of a libc’s way',
    async (pattern) => {
      const written = await proved(pattern, { to: 'posix', compare: 'match', alphabet: 'printable' });
      expect(written).not.toMatch(/\(\^[^)]*\)[*+]|\$\|\$/);
    },
  );

  it('leaves the other branches as they were written', async () => {
    const result = await proved('[ab]*a[ab]{4}y|x(?:a(?!bb)|b)*c', { compare: 'match' });
    expect(result).toMatch(/^\[ab\]\*a\[ab\]\{4\}y\|x/);
  });

  it('needs no automaton for a lookahead at the end', async () => {
    const result = await translate({ pattern: '[ab]*a[ab]{40}(?!c)', from: 'ruby', to: 'rust', compare: 'match' });
    expect(result).toMatchObject({ ok: true, pattern: '[ab]*a[ab]{40}(?:$|[^c])' });
  });

  it.each([
    ['\\A(?![ab]*a[ab]{40})x?.*y', 'budget'],
    ['^(?=.*\\d)(?=.*[a-z])(?=.*[A-Z])(?=.*[!@#]).{8,20}$', 'limit of 10000 characters'],
    ['.(?!a.)'.repeat(201), 'limit of 200'],
  ])('names the limit that stops it (%#)', async (pattern, limit) => {
    expect(await refusal(pattern, { compare: 'match', alphabet: 'printable' })).toContain(limit);
  });
});
