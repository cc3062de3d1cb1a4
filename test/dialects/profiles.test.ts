// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are templates of other languages
import { spawnSync } from 'node:child_process';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { check, equiv, fuzz, gate, match, translate } from '../../src/index.js';
import { hasGlibc } from '../support/engine-runs.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';

const hasBytes = await has('rust-bytes');

const run = (program: string, args: string[], input = '') =>
  spawnSync(program, args, { input, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C.UTF-8' } });
const isGnu = (program: string) => /GNU/.test(run(program, ['--version']).stdout ?? '');
const row = async (pattern: string, from: string, to: string, more = {}) =>
  (await check({ pattern, from, to: [to], ...more })).results[0];

async function written(pattern: string, from: string, to: string, more = {}) {
  const result = await translate({ pattern, from, to, ...more });
  if (!result.ok) throw new Error(result.findings[0].message);
  return result;
}

describe('what a host refuses', () => {
  it.each([
    ['^\\d{4}\\-\\d{2}$', 'js', 'json-schema', 'js', '^\\d{4}-\\d{2}$'],
    ['^[a-z0-9._%+-]+$', 'js', 'html', 'js', '^[a-z0-9._%+\\-]+$'],
    ['^[(/|]$', 'js', 'html', 'js', '^[\\(\\/\\|]$'],
    ['(?<a.b>x)', 'ruby', 'fluent-bit', 'ruby', '(?<_a_b>x)'],
    ['\\u{10FFFF}', 'ruby', 'fluent-bit', 'ruby', '\\x{10FFFF}'],
    ['(?P<a>x)(y)', 're2', 'terraform', 're2', '(?P<a>x)(?P<g2>y)'],
  ])('%s from %s to %s', async (pattern, from, profile, to, fix) => {
    expect(await row(pattern, from, profile)).toMatchObject({
      to,
      profile,
      verdict: 'rejected',
      translation: { pattern: fix, flags: '' },
    });
  });

  it("is past Envoy's cap, near it, or well within", async () => {
    const rows = await Promise.all(
      ['/static/[a-z]{0,200}/[a-z]{0,200}', '[a-z]{96}', '[a-z]{9}'].map((each) =>
        row(each, 're2', 'envoy', { mode: 'full' }),
      ),
    );
    expect(rows.map(({ verdict }) => verdict)).toEqual(['rejected', 'unknown', 'portable']);
  });

  it('is a flag that cannot be set there', async () => {
    expect(await row('^a$', 'js', 'pydantic', { flags: 'i' })).toMatchObject({
      verdict: 'differs',
      translation: { pattern: '(?i)^a$', flags: '' },
    });
    await expect(check({ pattern: 'a', from: 'html', flags: 'i' })).rejects.toThrow("html has no flag 'i'");
  });
});

describe('a host that takes the whole string', () => {
  it('differs from a search, and is given the rest of the string to match', async () => {
    const result = await row('([^.]+)$', 'js', 'prometheus', { flags: 'u' });
    expect(result).toMatchObject({ verdict: 'differs', translation: { pattern: '.*?([^.]+)$' } });
    expect(result).toMatchObject({ witness: { from: { span: [1, 2] } }, findings: [{ code: 'whole-string' }] });
    expect(new RegExp(`^(?:${result.translation?.pattern})$`, 's').exec('my.app.Client')?.[1]).toBe('Client');
  });

  it('takes an anchored pattern as it is, and is anchored as a source', async () => {
    expect((await row('^(a|b)+$', 'js', 'html')).verdict).toBe('portable');
    expect((await written('a|b.', 'prometheus', 'rust')).pattern).toBe('(?s)^(?:a|b.)$');
    expect((await row('a|b', 'html', 'envoy')).verdict).toBe('portable');
  });

  it('is what toMode says of any other', async () => {
    expect((await written('a', 're2', 're2', { toMode: 'full' })).pattern).toBe('(?s).*a.*');
    expect((await row('a', 're2', 're2', { toMode: 'search', mode: 'full' })).verdict).toBe('differs');
    await expect(row('a', 'js', 'html', { toMode: 'search' })).rejects.toThrow('always matches the whole string');
  });

  it('keeps no promise about the groups of a longest match, nor about a pattern that calls itself', async () => {
    expect((await translate({ pattern: '(a|ab)', from: 'posix', to: 'prometheus' })).ok).toBe(false);
    expect((await translate({ pattern: 'a\\g<0>?b', to: 'ruby', toMode: 'full' })).ok).toBe(false);
  });
});

it('writes for the flags that toFlags says are on', async () => {
  expect(await written('\\Aa.\\p{L}', 'ruby', 'js', { toFlags: 'su' })).toMatchObject({
    pattern: '^a[^\\n]\\p{L}',
    flags: '',
  });
  expect((await written('a', 're2', 'rust', { toFlags: 'i' })).pattern).toBe('(?-i:a)');
  expect((await row('a', 'js', 'js', { toFlags: 'i' })).verdict).toBe('differs');
});

it("has Go's templates for go, and RE2's for re2", async () => {
  expect((await written('(\\w+)@(\\w+)', 'go', 'ruby', { replacement: '$2 $1' })).replacement).toBe('\\2 \\1');
  expect((await written('(a)(b)', 'ruby', 'go', { replacement: '\\2 \\1x' })).replacement).toBe('$2 ${1}x');
  expect((await written('(a)(b)', 'ruby', 're2', { replacement: '\\2 \\1x' })).replacement).toBe('\\2 \\1x');
  await expect(written('(a)', 'ruby', 'html', { replacement: '' })).rejects.toThrow('replaces nothing');
});

describe('on the real host', () => {
  const SUBJECTS = ['abc', 'ABC', 'a1', '12', 'a\tb', 'a{', 'a|b', 'é', 'x-y', 'ab ab', 'a+'];
  const PATTERNS = [/^[a-z]+$/iu, /\d+/u, /^a\t|\{$/u, /a\|b|\+/u, /(ab) \1/u, /^.$/u, /[x-]y?$/u];
  const agrees = async (to: string, accepts: (text: { pattern: string; flags: string }) => string[]) => {
    for (const regexp of PATTERNS) {
      const text = await written(regexp.source, 'js', to, {
        flags: regexp.flags,
        compare: 'match',
        alphabet: 'everyday',
      });
      expect(accepts(text), `${regexp} as ${text.pattern}`).toEqual(SUBJECTS.filter((subject) => regexp.test(subject)));
    }
  };
  const linesOf = (program: string, args: string[]) =>
    run(program, args, `${SUBJECTS.join('\n')}\n`)
      .stdout.split('\n')
      .slice(0, -1);

  it('Ajv', () =>
    agrees('ajv', ({ pattern }) =>
      SUBJECTS.filter((subject) => new Ajv().validate({ type: 'string', pattern }, subject)),
    ));

  it.runIf(hasGlibc && isGnu('grep')).each([
    ['grep', '-G'],
    ['grep-e', '-E'],
  ])('%s', (to, option) => agrees(to, ({ pattern, flags }) => linesOf('grep', [option + flags, '-e', pattern])));

  it.runIf(hasGlibc && isGnu('sed')).each([
    ['sed', '-n'],
    ['sed-e', '-nE'],
  ])('%s', (to, option) => agrees(to, ({ pattern }) => linesOf('sed', [option, `/${pattern}/p`])));

  it.runIf(hasGlibc && isGnu('sed'))("sed's own escapes", async () => {
    for (const pattern of ['a\\tb', '[\\t1]', '\\x41', 'a\\d009']) {
      const { pattern: source, flags } = await written(pattern, 'sed', 'js');
      expect(SUBJECTS.filter((subject) => new RegExp(source, flags).test(subject))).toEqual(
        linesOf('sed', ['-n', `/${pattern}/p`]),
      );
    }
  });
});

describe('a host that reads a line at a time', () => {
  it.runIf(hasGlibc)('is asked about lines alone, unless the pattern needs a newline', async () => {
    expect((await row('^a.$', 'ruby', 'grep', { alphabet: 'ascii' })).verdict).toBe('portable');
    expect((await translate({ pattern: 'a\\nb', to: 'grep' })).ok).toBe(false);
    const { results } = await match({ pattern: '^b', from: 'grep', subjects: ['a\nb'], on: ['grep'] });
    expect(results).toMatchObject([{ on: 'bre', profile: 'grep', answers: [{ matches: [{ span: [2, 3] }] }] }]);
  });

  it("is told what of grep's is GNU's alone", async () => {
    expect(await row('[0-9]\\+', 'grep', 'bre')).toMatchObject({
      verdict: 'rejected',
      translation: { pattern: '[0-9]\\{1,\\}' },
    });
  });
});

describe('a profile is named wherever a dialect is', () => {
  it('in equiv and fuzz', async () => {
    expect(await equiv({ a: { pattern: 'a|b', from: 'html' }, b: { pattern: '^[ab]$', from: 'js' } })).toMatchObject({
      verdict: 'same',
      a: { from: 'js', fromProfile: 'html' },
    });
    const { causes } = await fuzz({ pattern: 'a', from: 'js', to: ['html'], runs: 20 });
    expect(causes).toMatchObject([{ code: 'whole-string', examples: [{ to: 'js', profile: 'html' }] }]);
  });

  it('in the gate, where a baseline tells two hosts of one dialect apart, and re2 stands for go', async () => {
    const entries = [{ file: 'a.rb', pattern: '\\s', from: 'ruby', targets: ['re2', 'envoy'] }];
    const cwd = scratchFolder({ 'a.rb': '/\\s/', 'rxport-baseline.json': JSON.stringify({ entries }) });
    const [{ issues }] = (await gate({ cwd, to: ['go', 'envoy', 'prometheus'] })).patterns;
    expect(issues.map(({ profile, baselined }) => [profile, baselined])).toEqual([
      ['go', true],
      ['envoy', true],
      ['prometheus', undefined],
    ]);
  });
});

it.each([
  ['a\\d', { asItIs: ['re2'], translated: ['rust'] }],
  ['(\\w+)\\1', { asItIs: [], translated: [], obstacle: { code: 'backreference', span: [5, 7] } }],
])('says which linear engines take %s', async (pattern, linear) => {
  expect((await check({ pattern, to: ['all'], alphabet: 'line' })).linear).toMatchObject(linear);
});

describe("the Ruby gems on Rust's engine", () => {
  it("are given a Regexp's source as it is", async () => {
    expect(await row('\\d', 'ruby', 'fast-regexp')).toMatchObject({
      verdict: 'differs',
      translation: { pattern: '[0-9]' },
    });
    expect((await row('a.b', 'ruby', 'fast-regexp', { flags: 'm' })).verdict).toBe('portable');
    expect((await row('a.b', 'ruby', 'rust-regexp', { flags: 'm' })).verdict).toBe('differs');
  });

  it.skipIf(run('ruby', ['-v']).error).each(['fast-regexp', 'rust'])(
    'get a string that Ruby reads, for %s',
    async (to) => {
      const { pattern, literal } = await written("(?<n>\\h+)'\\\\", 'ruby', to, { as: 'ruby' });
      expect(run('ruby', ['-e', `print ${literal}`]).stdout).toBe(pattern);
    },
  );

  it('do not replace as Rust does where an empty match can fall inside a character', async () => {
    const request = { pattern: 'a*', from: 'rust', to: 'fast-regexp', replacement: '$0-' };
    expect((await translate(request)).findings[0].code).toBe('empty-match-step');
    expect(await translate({ ...request, alphabet: 'ascii' })).toMatchObject({ ok: true, replacement: '$0-' });
  });

  it.skipIf(!hasBytes)('match inside a character, where the crate on text does not', async () => {
    const spans = async (on) =>
      (await match({ pattern: '', from: 'rust', on: [on], subjects: ['é'], all: true })).results[0].answers[0].matches;
    expect([(await spans('rust')).length, (await spans('fast-regexp')).length]).toEqual([2, 3]);
    expect((await row('(?-u:\\B)', 'rust', 'fast-regexp', { inputs: ['aéa'] })).verdict).toBe('differs');
    expect((await row('(?-u:.)', 'fast-regexp', 'rust')).verdict).toBe('rejected');
  });
});
