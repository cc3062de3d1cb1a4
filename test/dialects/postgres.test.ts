// Expected values are PostgreSQL's, from its manual and from PGlite.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { holdPostgres } from '../../bench/support/hold-postgres.js';
import { modelEngine } from '../../src/compare/model-engine.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { check, translate } from '../../src/index.js';
import { packagePath } from '../../src/platform/node/package-root.js';
import { sweep } from '../support/effort.js';
import { answersOf, PATIENT } from '../support/engine-runs.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';

const engine = getEngine('postgres');
const hasPglite = await has('postgres');
const plain = (pattern: string) => ({ pattern, flags: '' });
const fromJs = (pattern: string, more = {}) => translate({ pattern, from: 'js', to: 'postgres', ...more });

const FIRST_MATCHES = [
  ['a.b', 'a\nb', 'a\nb'],
  ['(?n)a[^x]b', 'a\nb', undefined],
  ['a$', 'a\n', undefined],
  ['(?w)a$', 'a\n', 'a'],
  ['\\bcat\\B', 'cat \bcat\\', '\bcat\\'],
  ['[[:<:]]cat\\M', 'scat cats cat', 'cat'],
  ['a|ab', 'ab', 'ab'],
  ['a*?(\\d+)', 'a123', 'a1'],
  ['a*(\\d+?)', 'a123', 'a123'],
  ['a{1}?b+', 'abb', 'abb'],
  ['a{1,1}?b+', 'abb', 'ab'],
  ['\\x41B', 'ABЛ', 'Л'],
  ['***=a+(', 'aa+(', 'a+('],
  ['(?i)k', '\u212a', undefined],
] as const;

for (const [name, judge, runs] of [
  ['the model', modelEngine(DIALECTS.postgres, 'span'), true],
  ['PGlite', engine, hasPglite],
] as const) {
  describe.skipIf(!runs)(name, () => {
    it.each(FIRST_MATCHES)('matches %j on %j', async (pattern, subject, expected) => {
      const [answer] = answersOf(await judge.run(plain(pattern), [subject], PATIENT));
      expect(answer.matched ? subject.slice(...answer.span) : undefined).toBe(expected);
    });

    it.each(['a{256}', '(?<n>a)', 'a(?i)', '\\p{L}', '\\z', '^*', 'a{1', '[a-c-e]', '(a)(?=\\1)', '(?=(a))\\1', 'a++'])(
      'rejects %s',
      async (pattern) => expect(await judge.run(plain(pattern), [], PATIENT)).toMatchObject({ status: 'rejected' }),
    );
  });
}

describe('translations', () => {
  it('spells a word boundary out, and offers \\y where no collation can change it', async () => {
    expect(await translate({ pattern: '\\bcat\\b', from: 'php', to: 'postgres' })).toMatchObject({
      pattern: '(?<![0-9A-Za-z_])cat(?![0-9A-Za-z_])',
      alternatives: [{ pattern: '\\ycat\\y', alphabet: 'ascii' }],
    });
  });

  it.each([
    ['\\d+', {}, '[0-9]+'],
    ['\\b\\d+', { alphabet: 'ascii' }, '\\y\\d+'],
    ['é', { flags: 'i' }, '(?i)[Éé]'],
    ['\\x41B', {}, '\\u0041B'],
    ['([ab])(?:\\1 *){2}', { compare: 'match' }, '([ab])(?:\\1 *){2}'],
    ['a{300}', {}, 'a{255}a{45}'],
    ['(?=(a))\\w', { compare: 'span', alphabet: 'ascii' }, '(?=a)\\w'],
  ])('writes %s', async (pattern, settings, expected) => {
    expect(await fromJs(pattern, settings)).toMatchObject({ pattern: expected, flags: '' });
  });

  it('numbers the names in a template, and quotes for SQL', async () => {
    expect(await fromJs("'(?<k>a)", { replacement: '$<k>$&\\', as: 'sql' })).toMatchObject({
      literal: "'''(a)'",
      replacement: '\\1\\&\\\\',
    });
  });

  it('keeps a literal with a line break whole after ~', async () => {
    expect(await fromJs('a\nb', { as: 'sql' })).toMatchObject({ literal: "('a' || chr(10) || 'b')" });
  });

  it('refuses what would match other text, or lose a group', async () => {
    expect(await fromJs('a*?(\\d+)')).toMatchObject({ ok: false });
    expect((await fromJs('(?=(a))\\w')).findings[0].code).toBe('group-in-lookaround');
  });

  it('keeps the laziness of the whole pattern', async () => {
    const request = { pattern: 'a*?[0-9]+', from: 'postgres', to: 'js' } as const;
    expect(await translate(request)).toMatchObject({ pattern: 'a*?[0-9]+?' });
  });
});

it('leaves open what the collation decides', async () => {
  const verdict = async (pattern: string, alphabet: string) =>
    (await check({ pattern, from: 'js', to: ['postgres'], alphabet })).results[0].verdict;
  expect(await verdict('\\d', 'unicode')).toBe('unknown');
  expect(await verdict('\\d', 'ascii')).toBe('portable');
});

it('does not vouch for empty rounds with a backreference, which PostgreSQL misses', async () => {
  const run = await modelEngine(DIALECTS.postgres, 'match').run(plain('(a|)(?:(?:\\1|a+)*){2}'), ['']);
  expect(run.status).toBe('unknown');
});

describe.skipIf(!hasPglite)('the engine', () => {
  it('gives string offsets, and tells an unmatched group from an empty one', async () => {
    const run = await engine.run({ pattern: '(é)(x)?(K)()', flags: 'i' }, ['😀ék'], PATIENT);
    expect(answersOf(run)).toMatchObject([{ span: [2, 4], groups: ['é', null, 'k', ''] }]);
  });

  it('takes SQL as data, and declines NUL', async () => {
    const sql = '\'"; SELECT 1; --';
    expect(answersOf(await engine.run(plain(sql), [`\\${sql}`], PATIENT))).toMatchObject([{ span: [1, 17] }]);
    expect(await engine.run(plain('a'), ['a\0'])).toMatchObject({ status: 'unknown' });
  });

  it('scans, splits, replaces and starts at an offset by its own functions', async () => {
    const [all] = answersOf(await engine.runAll(plain('a*'), ['baac'], PATIENT));
    expect(all.map(({ span }) => span).join(' ')).toBe('0,0 1,3 3,3 4,4');
    const split = await engine.run(plain('(x)*'), ['abxc'], { ...PATIENT, mode: 'split' });
    expect(answersOf(split)[0].pieces).toEqual(['a', 'b', 'c']);
    expect(await engine.replaceAll?.(plain('(a)'), ['aba'], '[\\1\\&\\0]')).toMatchObject({
      answers: ['[aa\\0]b[aa\\0]'],
    });
    const later = await engine.run(plain('(?<=é)a|^.'), ['ééa'], { ...PATIENT, offsets: [2] });
    expect(answersOf(later)).toMatchObject([{ span: [2, 3] }]);
  });

  it('loses only the call that runs away', async () => {
    const runs = await Promise.all([
      engine.run(plain('^(a*)(a*)(a*)(a*)(a*)\\5\\4\\3\\2\\1$'), ['a'.repeat(301)], { timeoutMs: 100 }),
      engine.run(plain('b'), ['ab'], PATIENT),
    ]);
    expect(runs).toMatchObject([{ cause: 'time-limit' }, { answers: [{ span: [1, 2] }] }]);
  });

  it('agrees with the model', async () => {
    const { faults, captures } = await holdPostgres(1, sweep(150, 3000));
    expect(faults).toEqual([]);
    expect(captures).toBeGreaterThan(40);
  });
});

it('runs no PGlite from the tree that it checks', () => {
  const folder = scratchFolder({
    'node_modules/@electric-sql/pglite/index.js': "require('node:fs').writeFileSync(__dirname + '/ran', '');",
  });
  const modules = join(folder, 'node_modules');
  const isRun = (NODE_PATH: string) => {
    const args = [packagePath('dist/rxport.js'), 'check', 'a', '--from', 'js', '--to', 'postgres,rust'];
    const env = { ...process.env, NODE_PATH, RXPORT_NO_RUNTIMES: '' };
    const { stdout } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });
    return [existsSync(join(modules, '@electric-sql/pglite/ran')), stdout];
  };
  expect(isRun('node_modules')).toEqual([false, expect.stringMatching(/postgres +portable/)]);
  // Named on purpose it is run, and is broken.
  expect(isRun(modules)).toEqual([true, expect.stringMatching(/postgres +unknown.*rust +portable/s)]);
});
