// Expected verdicts are those of the real releases, which bench/releases.ts runs on each row's example.
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { dialectNamed, nameOf } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { check, equiv, gate, match, translate } from '../../src/index.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';

const r = String.raw;
const verdictOn = async (request, to) => (await check({ ...request, to: [to], translations: false })).results[0];
const said = ({ findings }, severity?) =>
  findings.flatMap((each) => (!severity || each.severity === severity ? each.message : [])).join('\n');

describe('a name with a release', () => {
  it.each([
    ['Py@3.8', 'python@3.8'],
    ['java@1.8', 'java@8'],
    ['js@ES6', 'js@es2015'],
    ['node@20', 'node@20'],
    ['node', 'js'],
    ['golang@1.21', 'go@1.21'],
    ['php@10.42', 'php@10.42'],
  ])('%s is %s', (given, name) => expect(nameOf(dialectNamed(given))).toBe(name));

  it.each(['python@2.7', 'python@38', 'python@', 'java@7', 'php@8.3', 'js@2018', 'rust@1', 'go@1.21@2'])(
    'refuses %s',
    (name) => expect(() => dialectNamed(name)).toThrow(/has no release or build/),
  );
});

it.skipIf(!(await has('pcre2'))).each([r`\x`, '{ 2}'])(
  'translates %s if the installed PCRE2 accepts it',
  async (pattern) => {
    const { status } = await getEngine('pcre2').run({ pattern, flags: '' }, []);
    const result = await translate({ pattern, from: 'pcre2', to: 'js' }).catch((error) => error);
    expect(result).toMatchObject(status === 'ok' ? { ok: true } : { code: 'invalid-pattern' });
  },
);

describe('a verdict for a named release', () => {
  it.each([
    ['ruby', '(?>a)', 'python@3.10', 'rejected'],
    ['ruby', '(?>a)', 'python@3.11', 'portable'],
    ['ruby', r`a\z`, 'python@3.13', 'rejected'],
    ['ruby', r`a\z`, 'python@3.14', 'portable'],
    ['python@3.8', 'a(?i)b', 're2', 'differs'],
    ['js', 'xa{,3}', 'pcre2@10.42', 'portable'],
    ['js', 'xa{,3}', 'pcre2@10.43', 'differs'],
    ['rust', r`\p{Letter}`, 'go@1.24', 'rejected'],
    ['js', '(?<n>a)', 'go@1.21', 'rejected'],
    ['ruby', '[^a[0-9]]', 'java@11', 'portable'],
    ['java@17', r`(?i)\p{Lower}`, 'java@11', 'differs'],
    ['java@17', r`\bx`, 'java@21', 'differs'],
    ['java@17', r`\p{IsAdlam}`, 'java@8', 'rejected'],
    ['ruby', r`\p{Kawi}`, 'ruby@3.1', 'rejected'],
    ['pcre2', '(?i:a)b', 'node@22', 'rejected'],
    ['pcre2', '(?i:a)b', 'node@24', 'portable'],
    ['js', '(?<=#)x', 'safari@16.4', 'portable'],
    ['js', '(?<n>a)', 'js@es2017', 'rejected'],
  ])('%s %s on %s: %s', async (from, pattern, to, verdict) => {
    const row = await verdictOn({ from, pattern }, to);
    expect([row.verdict, row.release]).toEqual([verdict, to.split('@')[1]]);
  });

  it("shows where Java 8's negation ends", async () => {
    const { to, witness } = await verdictOn({ pattern: '[^a[0-9]]' }, 'java@8');
    expect([to, witness.input, witness.to.matched]).toEqual(['java', expect.stringMatching(/^\d$/), true]);
  });

  it('offers an old Safari an extract for a lookbehind', async () => {
    const [row] = (await check({ from: 'js', pattern: '(?<=#)x', to: ['safari@15'] })).results;
    expect(row).toMatchObject({ to: 'js', profile: 'safari', verdict: 'rejected' });
    expect(row.alternatives[0]).toMatchObject({ kind: 'extract', pattern: '#(x)' });
  });

  it('says which engine ran in its place', async () => {
    expect(said(await verdictOn({ from: 'js', pattern: 'a' }, 'safari@15'))).toMatch(
      /Node .* ran in the place of Safari 15/,
    );
  });

  it('never shows the answer of another release in match', async () => {
    const { results } = await match({
      from: 'js',
      pattern: '(?<=a)b',
      on: ['safari@15', 'safari@17'],
      subjects: ['ab'],
    });
    expect(results.map(({ status, release }) => [release, status])).toEqual([
      ['15', 'rejected'],
      ['17', 'ok'],
    ]);
  });

  it('compares two releases in equiv', async () => {
    const [a, b] = ['java@8', 'java@11'].map((from) => ({ from, pattern: '[^a[0-9]]' }));
    expect(await equiv({ a, b })).toMatchObject({
      a: { from: 'java', fromRelease: '8' },
      relation: 'superset',
      evidence: 'modelled',
    });
  });
});

describe('a verdict with no release named', () => {
  it('warns where a supported release would give another', async () => {
    expect(said(await verdictOn({ from: 'js', pattern: '(?<n>a)' }, 'go'), 'warning')).toMatch(/1\.22/);
    expect(said(await verdictOn({ from: 'node@24', pattern: '(?i:a)b' }, 'js'))).toMatch(/ES2025.*node@23, safari@26/);
  });

  it('does not warn where the releases agree on the alphabet', async () => {
    const row = await verdictOn({ from: 'js', pattern: r`\bx`, alphabet: 'ascii' }, 'java');
    expect([row.verdict, said(row, 'warning')]).toEqual(['portable', expect.not.stringContaining('Java 19')]);
  });
});

describe('what rxport writes', () => {
  const CASES = [
    [{ from: 'js', pattern: 'xa{,3}', to: 'pcre2' }, r`xa\{,3}`],
    [{ from: 'js', pattern: 'xa{,3}', to: 'php' }, r`xa\{,3}`],
    [{ from: 'js', pattern: 'xa{,3}', to: 'pcre2@10.42' }, 'xa{,3}'],
    [{ from: 'json-schema', pattern: r`\p{Letter}`, to: 'go' }, r`\p{L}`],
    [{ from: 'ruby', pattern: r`\Aa\z`, to: 'python' }, r`\Aa\Z`],
    [{ from: 'ruby', pattern: '(?>a|ab)c', to: 'python', compare: 'span' }, expect.not.stringContaining('(?>')],
    [{ from: 'ruby', pattern: r`a\Rb`, to: 'python' }, expect.not.stringContaining('(?>')],
    [{ from: 'ruby', pattern: '(?>a|ab)c', to: 'python@3.11' }, '(?>a|ab)c'],
    [{ from: 'ruby', pattern: '[^a[0-9]]', to: 'java' }, expect.not.stringMatching(/\[.*\[/)],
    [{ from: 'python', pattern: r`a\z`, to: 're2' }, r`a\z`],
    [{ from: 'ruby', pattern: 'a.b', flags: 'm', to: 'js@es5', alphabet: 'ascii' }, r`a[\s\S]b`],
  ];

  it.each(CASES)('%j', async (request, pattern) =>
    expect(await translate(request)).toMatchObject({ ok: true, pattern }),
  );

  it('is the same with no runtimes', async () => {
    const requests = [...CASES.map(([request]) => request), { from: 'java', pattern: r`\bx`, to: 'js' }];
    const program = `import { translate } from './src/index.ts';
      for (const request of ${JSON.stringify(requests)}) console.log((await translate(request)).pattern);`;
    const env = { ...process.env, RXPORT_NO_RUNTIMES: '1' };
    const there = execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', program], {
      env,
      encoding: 'utf8',
    });
    let here = '';
    for (const request of requests) here += `${(await translate(request)).pattern}\n`;
    expect(there).toBe(here);
  });

  it('says which release it needs where no spelling holds on all', async () => {
    const result = await translate({ from: 'pcre2', pattern: r`(?<=\d{1,70}a{1,70})b`, to: 'php' });
    expect(said(result, 'warning')).toMatch(/PCRE2 10\.43 and later/);
  });

  it('offers the short spelling of newer releases beside a long one', async () => {
    const { pattern, alternatives } = await translate({ from: 'rust', pattern: r`\p{Alphabetic}`, to: 'pcre2' });
    expect(pattern).not.toContain('Alphabetic');
    expect(alternatives.at(-1)).toMatchObject({ pattern: r`\p{Alphabetic}`, needs: 'PCRE2 10.40 and later' });
  });

  it("asks for the source's release where its meaning depends on that", async () => {
    const request = { pattern: 'xa{,3}', to: 'js' };
    expect(said(await translate({ ...request, from: 'pcre2' }), 'error')).toMatch(/pcre2@10\.43/);
    expect(await translate({ ...request, from: 'pcre2@10.43' })).toMatchObject({ pattern: 'xa{0,3}' });
  });

  it('puts no newer syntax into a neutral spelling', async () => {
    const { neutral } = await check({ from: 'python', pattern: r`a\Z`, to: ['re2'], translations: false });
    expect(neutral).toBeUndefined();
  });
});

it("takes the release of a program's patterns from the settings", async () => {
  const cwd = scratchFolder({ 'a.py': 'import re\nre.compile("a(?i)b")\n' });
  const { patterns } = await gate({ cwd, from: 'python@3.8', to: ['re2'], read: ['python'], translations: false });
  expect(patterns).toMatchObject([{ fromRelease: '3.8', results: [{ verdict: 'differs' }] }]);
});

it('keeps releases apart in a config, a corpus and a baseline', async () => {
  const cwd = scratchFolder({
    'rxport.config.yaml': 'to: [safari@15, safari@17]\npaths: [a.yaml]\n',
    'a.yaml':
      'patterns:\n  - { pattern: "(?<=a)b", from: js }\n  - { pattern: "(?<=a)c", from: js, expect: { safari@15: rejected } }\n',
  });
  const { patterns } = await gate({ cwd, updateBaseline: true, translations: false });
  expect(patterns.map(({ issues }) => issues.map(({ release }) => release))).toEqual([['15'], []]);
  const { summary } = await gate({ cwd, to: ['safari@15', 'safari@16'], translations: false });
  expect(summary).toMatchObject({ failed: 2, stale: 0 });
});
