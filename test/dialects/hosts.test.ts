import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { holdStandIn, holdToHost } from '../../bench/support/hold-to-host.js';
import { HOSTS } from '../../bench/support/hosts.js';
import { stringsUpTo } from '../../bench/support/small-patterns.js';
import { dialectNamed } from '../../src/dialects/registry.js';
import { check, engines, gate, translate } from '../../src/index.js';
import { scratchFolder } from '../support/scratch.js';

const ROWS = [
  String.raw`\A\d{4}-\h{2,3}\z`,
  String.raw`[\\\]/.-]+"'`,
  String.raw`\A(?:a/b|=c)\s*\{`,
  String.raw`(?i)x[^\w$]y?`,
].map((pattern) => ({ pattern, flags: '', from: 'ruby' }));

it.for(Object.keys(HOSTS).filter((name) => /^(?:awk on|ripgrep|grep-p|jq|nginx|xsd|powershell|csharp)/.test(name)))(
  'what is pasted into %s matches as the source does',
  async (name, { skip }) => {
    skip(!HOSTS[name].isInstalled());
    expect(await holdToHost(HOSTS[name], ROWS, 'printable', 20)).toMatchObject({ translated: ROWS.length, wrong: [] });
  },
);

it('knows what the installed release of ripgrep rejects, and writes for every release', async ({ skip }) => {
  const host = HOSTS.ripgrep;
  skip(!host.isInstalled());
  const release = /\d+/.exec(execFileSync('rg', ['--version'], { encoding: 'utf8' }))[0];
  const accepts = async (pattern) =>
    typeof (await host.ask([{ literal: `'${pattern}'`, flags: '', subjects: ['a'] }]))[0] !== 'string';
  for (const pattern of String.raw`a\/ [\:] a\\/ a\- (?<n>a) (?P<é>a) (?P<n>a) \b{start}a [a&&b]|a`.split(' ')) {
    const { results } = await check({ pattern, from: 'rust', to: [`rg@${release}`], translations: false });
    expect(results[0].verdict, pattern).toBe((await accepts(pattern)) ? 'portable' : 'rejected');
    const written = await translate({ pattern, from: 'rust', to: 'rg', compare: 'span' });
    expect(await accepts(written.pattern), written.pattern).toBe(true);
  }
});

describe('awk', () => {
  const SUBJECTS = ['2024', '7{4}', '.', '\\', 'w', 'a b'];

  it.for(['gawk', 'mawk', 'bwk', 'busybox'])('says of each text what %s does with it', async (build, { skip }) => {
    const [host, reference] = [HOSTS[`awk@${build}`], HOSTS['awk@gawk']];
    skip(!host.isInstalled() || !reference.isInstalled());
    for (const pattern of ['^[0-9]{4}$', '[\\.]', '\\w', '\\yb', '(|a) b', '[[:digit:]]+']) {
      const asked = [{ literal: `/${pattern}/`, flags: '', subjects: SUBJECTS }];
      const [[real], [meant]] = [await host.ask(asked), await reference.ask(asked)];
      const { results } = await check({ pattern, from: 'awk', to: [`awk@${build}`], alphabet: 'printable' });
      const expected = typeof real === 'string' ? 'rejected' : `${real}` === `${meant}` ? 'portable' : 'differs';
      expect(results[0].verdict, pattern).toBe(expected);
    }
  });

  it.each(['a?a?', '.*c*', '^( *d+)*$', 'c?b?b.+$', '([ab]?c?)?$'])(
    'promises nothing of %s, which mawk gets wrong',
    async (pattern) => {
      const { results } = await check({ pattern, from: 'awk', to: ['awk@mawk'], alphabet: 'printable' });
      expect(results[0].verdict).toBe('unknown');
    },
  );

  it.for(['gawk', 'mawk', 'bwk', 'busybox'])('claims no more than %s does with odd texts', async (build, { skip }) => {
    const host = HOSTS[`awk@${build}`];
    skip(!host.isInstalled());
    const ambiguous = ['a*.*', 'b*a*.+', 'a+.+b', '^a?a.+', '(a|ab)(b?c)*', 'a?a?', '($|$|a)', '(a*b+)*c', '.+?b'];
    const odd =
      String.raw`[_-z] [α-ω] [a-é] [z-a] x(a|) a{2}*b a{1 a{} a{256} \033a [\001-\037/] \\033 (?:a) x(?=b) a|*b \ea \<é`.split(
        ' ',
      );
    const subjects = [...stringsUpTo('abc', 4), '\x1ba', 'ea', 'é', 'β', 'x', 'aaaaab'];
    const { modelled, wrong } = await holdStandIn(host, [...ambiguous, ...odd], 'unicode', subjects);
    expect(wrong).toEqual([]);
    expect(modelled).toBeGreaterThan(8);
  });

  it.each([
    ['_*(.*)', '_*(.*)'],
    [' +(.+) \\(', ' +(.+) \\('],
    ['"(.*?)"', '"([^"]*)"'],
    ['(["\'])\\w\\1', '"[0-9A-Za-z_]"|\'[0-9A-Za-z_]\''],
    ['a: (\\d+)\\r?\\n', 'a: ([0-9]+)\\r?\\n'],
    ['\\e\\[[\\d;]*m', '\\033\\[[0-9;]*m'],
    ['-{1,}', '-+'],
    ['[_-z]', '[_-`a-z]'],
  ])('translates %s', async (pattern, expected) => {
    expect(await translate({ pattern, to: 'awk', alphabet: 'printable' })).toMatchObject({ pattern: expected });
  });

  it('has no witness for what is not modelled', async () => {
    const { results } = await check({ pattern: '\\x41', from: 'js', to: ['awk'] });
    expect(results).toMatchObject([{ verdict: 'unknown', translation: { pattern: 'A' } }]);
  });

  it('knows that some awks reject a group of Perl', async () => {
    const { results } = await check({ pattern: '(?:a)b', from: 'js', to: ['awk'] });
    expect(results).toMatchObject([{ verdict: 'rejected', translation: { pattern: 'ab' } }]);
  });

  it.each([
    ['^(a+ ?)+$', 'awk', true],
    ['^(a+ ?)+$', 'awk@gawk', false],
    ['^(a+ )+$', 'awk', false],
  ])('warns of the time of %s on %s: %s', async (pattern, to, warns) => {
    const { findings } = await translate({ pattern, to, alphabet: 'printable' });
    expect(findings.some(({ code }) => code === 'host-usage')).toBe(warns);
  });

  it('writes a count out for mawk', async () => {
    const { results } = await check({ pattern: '^[0-9]{4}$', from: 'js', to: ['awk'] });
    expect(results).toMatchObject([{ verdict: 'differs', translation: { pattern: '^[0-9][0-9][0-9][0-9]$' } }]);
    expect(results[0].findings[0].message).toContain('mawk');
    expect(results[0].findings.map(({ code }) => code)).not.toContain('posix-undefined');
  });

  it('is read in scripts under edition 2, and a division is no pattern', async () => {
    const cwd = scratchFolder();
    const program = `/^a{2}/ { n = $1 / 2 / 3; gsub(/[/]x/, "/no/") } # /nor/\n$2 ~ /b\\/c/`;
    writeFileSync(join(cwd, 'a.sh'), `awk -F: -v n=1 '${program}' in\nmawk '/d/'\n`);
    const run = (edition) => gate({ paths: ['a.sh'], cwd, to: ['re2'], edition, config: false });
    expect((await run(2)).patterns.map(({ pattern }) => pattern).sort()).toEqual(['[/]x', '^a{2}', 'b\\/c', 'd']);
    expect((await run(1)).patterns).toEqual([]);
  });

  it('is read in files of its own under edition 2, and checked against each build', async () => {
    const cwd = scratchFolder();
    writeFileSync(
      join(cwd, 'a.awk'),
      '# /no/\r\n$1 ~ /^a{2}/ { n = $2 / 2 / 3 }\r\n/b{2}/ # rxport-ignore: only gawk\r\n',
    );
    writeFileSync(join(cwd, 'tool'), '#!/usr/bin/awk -f\n/c+/\n');
    const run = (edition) => gate({ paths: ['.'], cwd, read: ['all'], crossing: true, edition, config: false });
    expect((await run(2)).patterns).toMatchObject([
      { pattern: '^a{2}', line: 2, column: 6, status: 'failed' },
      { pattern: 'c+', status: 'passed' },
    ]);
    expect((await run(1)).patterns).toEqual([]);
  });
});

// The hosts themselves are asked in bench/hosts.ts and bench/awk.ts.
it.each([
  ['spark', `[$\{}]`, '', { literal: "'[$\\{}]'" }],
  ['spark', '(?<n>a)', '\\k<n>', { replacementLiteral: "'$\\{n}'" }],
  ['vector', 'a', '\\\\}}', { replacementLiteral: '"\\\\\\}}"' }],
  ['cel', '\u{E0041}', undefined, { literal: '"\\U000E0041"' }],
  ['clickhouse', 'abc', '<\\0>', { ok: false }],
  ['clickhouse', '(?:abc)', '<\\0>', { literal: "'(?:abc)'", replacementLiteral: "'<\\\\0>'" }],
  ['clickhouse', 'abc', 'x', { literal: "'abc'" }],
  ['awk', 'a+', '<\\0&>', { replacementLiteral: '"<&\\\\&>"' }],
  ['awk', '(a)', '\\1', { ok: false }],
  ['awk@busybox', '()', 'x', { ok: false }],
  ['nginx', 'a', '\\0', { findings: [{ message: expect.stringContaining('the whole match') }] }],
  ['duckdb', 'a', 'x', { findings: [{ code: 'host-usage' }] }],
])('gives %s the pattern %s with the template %s as it reads them', async (to, pattern, replacement, expected) => {
  expect(await translate({ pattern, to, replacement, as: 'literal' })).toMatchObject(expected);
});

it('names the call that reads the group', async () => {
  const { alternatives } = await translate({ pattern: '\\d+(?=px)', from: 'python', to: 'polars' });
  expect(alternatives[0]).toMatchObject({ kind: 'extract', call: 'str.extract(pattern, 1)' });
});

it.each([
  ['a.b', 'clickhouse', 'differs'],
  ['a.b', 'duckdb', 'portable'],
  ['a\\nb', 'ripgrep', 'rejected'],
  ['^a', 'jq', 'differs'],
  ['a*', 'tiktoken', 'rejected'],
])("Ruby's %s on %s is %s", async (pattern, to, verdict) => {
  expect((await check({ pattern, to: [to], translations: false })).results[0].verdict).toBe(verdict);
});

it('suggests the nearest name, and lists all by dialect', async () => {
  expect(() => dialectNamed('polar')).toThrow('did you mean polars?');
  expect(() => dialectNamed('pcre1')).toThrow('did you mean pcre2?');
  expect((await engines()).names.find(({ dialect }) => dialect === 'rust').hosts).toContain('ripgrep');
});
