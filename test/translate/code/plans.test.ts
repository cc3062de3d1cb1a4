import { describe, expect, it } from 'vitest';
import { rxport } from '../../../bench/support/command.js';
import { writeModule } from '../../../src/translate/code/module.js';
import { partsOf } from '../../../src/translate/code/plan.js';
import { codeFor } from '../../../src/workflows/translate/code.js';
import { translate } from '../../../src/workflows/translate/run.js';

const r = String.raw;
const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);
const planOf = async (pattern, more) => (await codeFor({ pattern, to: 'rust', mode: 'all', ...more })).plan;

describe('translate as code', () => {
  it('gives a proved function where no pattern means the same', async () => {
    const result = await translate({ pattern: r`\s+(?!\S)|\s+`, to: 'rust', mode: 'all', as: 'code' });
    expect(result).toMatchObject({ ok: false, evidence: 'proved', findings: [] });
    expect(result.code).toContain('pub fn find_all(text: &str) -> Vec<&str>');
  });

  it('takes a template to be for every match', async () => {
    const { code } = await translate({ pattern: '^', to: 'js', replacement: '> ', as: 'code' });
    // Ruby: "a\nb\n".gsub(/^/, "> ")
    expect((await load(code)).replaceAll('a\nb\n')).toBe('> a\n> b\n');
  });

  it('searches for a host that has no offsets', async () => {
    const { code } = await translate({ pattern: r`a\(b*\)`, from: 'sed', to: 'js', as: 'code' });
    expect([...(await load(code)).find('xabb')]).toEqual(['abb', 'bb']);
  });

  it('says in the file what it rests on', async () => {
    const { code } = await translate({ pattern: 'a.', from: 'grep', to: 'js', alphabet: 'ascii', as: 'code' });
    expect(code).toContain('// It holds for the alphabet ascii.');
    expect(code).toMatch(/^\/\/ Note: .*no newline/m);
  });

  it('gives no function without the groups, but says that there is one', async () => {
    const request = { pattern: r`(['"]).*?\1`, to: 'rust', mode: 'all', as: 'code' };
    const { code, findings } = await translate(request);
    expect([code, findings[0].help]).toEqual([undefined, expect.stringContaining('--compare span')]);
    expect((await translate({ ...request, compare: 'span' })).code).toBeDefined();
  });

  it('keeps no state between calls', async () => {
    const { code } = await translate({ pattern: 'a', flags: 'gy', from: 'js', to: 'js', compare: 'match', as: 'code' });
    const { isMatch } = await load(code);
    expect(['a', 'a', 'ba'].map((text) => isMatch(text))).toEqual([true, true, false]);
  });

  it('says where the source steps into a character, and refuses that when strict', async () => {
    const request = { pattern: ',*', from: 'js', to: 'rust', mode: 'split', as: 'code' };
    expect((await translate(request)).except).toBe(r`[\u{10000}-\u{10FFFF}]`);
    expect((await translate({ ...request, strict: true })).code).toBeUndefined();
  });

  it('warns where a function holds from offset 0 alone', async () => {
    const { findings } = await codeFor({ pattern: '(?<=a+)b', from: 'js', to: 'rust' });
    expect(findings.map(({ code }) => code)).toContain('first-match-only');
    expect(await planOf('(?<=a+)b', { from: 'js', mode: 'offset' })).toBeUndefined();
  });

  it('exits 0 with a function, 1 with none, and 2 for a target that is no language', () => {
    const run = (pattern, to) => rxport(['translate', pattern, '--to', to, '--mode', 'all', '--as', 'code']);
    expect(run('a(?=b)', 'rust')).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('find_all') });
    expect(run(r`(\w+) \1`, 'rust')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('[backreference]'),
    });
    expect(run('a', 're2')).toMatchObject({ status: 2, stderr: expect.stringContaining('rust, go, js') });
  });
});

describe('an exclusion', () => {
  const words = '(?!healthcheck|metrics|internal-admin)';

  it('is a second pattern, and only a short prefix is read before it is tried', async () => {
    const { finder } = await planOf(`/v2/(${words}.*)`);
    expect(partsOf(finder).map(({ pattern }) => pattern)).toEqual([
      '^/v2/(?:healthcheck|metrics|internal-admin)',
      '/v2/(.*)',
      '/v2/',
    ]);
  });

  it('is none where each rejected match would read the rest of the line', async () => {
    expect((await planOf(`/v2/${words}.*;`)).finder.kind).toBe('probe');
  });
});

describe('a module of many functions', () => {
  it('has each helper once, and no name twice', async () => {
    const plan = await planOf(r`a\Kb*`, { to: 'js' });
    const { code, exports } = writeModule(
      'js',
      ['Tag', 'TAG', '1 tag'].map((name) => ({ name, plan })),
      { header: ['Made.'] },
    );
    const module = await load(code);
    expect(exports.map(({ all }) => all)).toEqual(['tagFindAll', 'tagFindAll2', 'pattern1TagFindAll']);
    expect(exports.map(({ all }) => module[all]('abb a'))).toEqual(Array(3).fill(['bb', '']));
  });
});

describe('an offer that keeps less than was asked for', () => {
  it.each([
    ['--compare', 'span'],
    ['--compare', 'captures'],
    ['--mode', 'all'],
  ])('is not printed as the thing to use, with %s %s', (...options) => {
    for (const command of ['translate', 'check']) {
      const { stdout, stderr } = rxport([command, r`(?:a(?!b))+|\s+(?!\S)|\s+`, '--to', 'rust', ...options]);
      expect(stdout + stderr).not.toContain('use:');
    }
  });
});
