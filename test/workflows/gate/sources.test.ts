import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { found, linesOf, patternsOf } from './support.js';

const RUBY_REGEXPS = String.raw`
/a\/b/i
%r{x{2}/y}mx
%r!a\!b!
/é#no-interpolation/o
/\xff/n
Regexp.new('a\d')
Regexp.new("a\\d\t", Regexp::IGNORECASE | Regexp::MULTILINE)
::Regexp.compile('a' 'b' + "c", true)
Regexp.new(SOURCE, 2)
`;
const ruby = (program: string) => spawnSync('ruby', ['-W0', '-Ku', '-rjson', '-e', program], { encoding: 'utf8' });

describe('Ruby', () => {
  it.skipIf(ruby('').status !== 0)('finds the source and flags that the native ruby gives each regexp', async () => {
    const program = `SOURCE = 'x+'.freeze\nALL = [${RUBY_REGEXPS.trim().replaceAll('\n', ',\n')}]`;
    const flagsOf = '{ "m" => 4, "i" => 1, "x" => 2, "n" => 32 }.select { |_, bit| r.options & bit > 0 }.keys.join';
    const expected = JSON.parse(ruby(`${program}\nputs JSON.dump(ALL.map { |r| [r.source, ${flagsOf}] })`).stdout);
    const { entries } = await found({ 'a.rb': program });
    expect(entries.map(({ pattern, flags }) => [pattern, flags])).toEqual(expected);
  });

  it('is not fooled by division, strings, comments, heredocs or data', async () => {
    const text = 'x = 4 / 2 / 1 # /no/\ny = "/no/"\nz = <<~T\n  /no/ #{x =~ /yes/}\nT\n__END__\n/no/\n';
    expect((await found({ 'a.rb': text })).entries).toMatchObject([{ pattern: 'yes', line: 4, column: 15 }]);
  });

  it('reads CRLF inside a literal as Ruby does', async () => {
    expect(patternsOf(await found({ 'a.rb': '/a\r\nb/x\r\n' }))).toEqual(['a\nb']);
  });

  it('reads a legacy encoding that the file declares', async () => {
    const file = Buffer.from('# encoding: ISO-8859-1\nA = /café/', 'latin1');
    expect(patternsOf(await found({ 'a.rb': file }))).toEqual(['café']);
  });

  it('lists what is known only at run time', async () => {
    const text =
      '/a#{b}/\nRegexp.new(c)\nRegexp.union(d)\nRegexp.new("a", options)\nmodule M; S = "a"; end; Regexp.new(S)';
    const { entries, skipped } = await found({ 'a.rb': text });
    expect([entries, linesOf(skipped)]).toEqual([[], [1, 2, 3, 4, 5]]);
    expect(skipped[0]).toMatchObject({ code: 'interpolated', text: '/a#{b}/' });
  });

  it('reports a syntax error and keeps what it could parse', async () => {
    const collection = await found({ 'a.rb': 'A = /a/\nx = )\n' });
    expect([patternsOf(collection), linesOf(collection.errors)]).toEqual([['a'], [2]]);
  });

  it('survives a file that is nested too deeply', async () => {
    const collection = await found({ 'deep.rb': `${'['.repeat(200_000)}/a/`, 'b.rb': '/b/' });
    expect(collection.errors).toMatchObject([{ file: 'deep.rb' }]);
    expect(patternsOf(collection)).toContain('b');
  });

  it("tells Karafka's routes from other calls of pattern", async () => {
    const routes =
      'T = /c/\nroutes.draw do\n  pattern(/a/) { x =~ /inner/ }\n  pattern :name, /b/\n  pattern(T)\nend\n';
    const { entries } = await found({ 'routes.rb': routes, 'form.rb': 'field { pattern(/other/) }' });
    expect(entries.filter(({ route }) => route).map(({ pattern }) => pattern)).toEqual(['c', 'a', 'b']);
    expect(entries[0].to).toEqual(['re2', 'glibc', 'musl']);
  });

  it('lists a route as skipped when no reader is a target', async () => {
    const { skipped } = await found({ 'karafka.rb': 'pattern(/a/) {}' }, { to: ['rust'] });
    expect(skipped).toMatchObject([{ code: 'no-reader', line: 1 }]);
  });
});

describe('JavaScript and TypeScript', () => {
  it('finds literals and RegExp of constant strings', async () => {
    const text = [
      "const SOURCE = 'e' + `f`, half = 4 / 2 / 1; // /no/",
      'const a = /a\\/[/]/giu, b = new RegExp("b\\\\d", "m");',
      'RegExp(String.raw`c\\d`); new globalThis.RegExp(SOURCE);',
      'const view = <p title="/no/">/no/ {/jsx/.test(a)}</p>;',
    ].join('\n');
    const collection = await found({ 'a.js': text });
    expect(patternsOf(collection)).toEqual(['a\\/[/]', 'b\\d', 'c\\d', 'ef', 'jsx']);
    expect(collection.entries.find(({ flags }) => flags === 'giu')).toMatchObject({ line: 2, column: 11, from: 'js' });
  });

  it.each([
    ['a.ts', '@Tag() class A<T> { private a = <RegExp>/a/; constructor(@Inject() b: T) {} }'],
    ['a.tsx', 'const a = <T,>(b: T) => <p>{/a/ satisfies RegExp}</p>;'],
    ['a.cjs', 'with (b) { x = 010; } return /a/;'],
    ['a.js', 'function f(b: ?string) { return /a/; }'],
  ])('parses %s', async (name, text) => {
    expect(await found({ [name]: text })).toMatchObject({ entries: [{ pattern: 'a' }], errors: [] });
  });

  it('does not guess at a template, a variable or a shadowed constant', async () => {
    const text = `const S = 'a';\nnew RegExp(\`a\${b}\`);\nnew RegExp('a', flags);\n({ S }) => new RegExp(S);`;
    const { entries, skipped } = await found({ 'a.js': text });
    expect([entries, linesOf(skipped)]).toEqual([[], [2, 3, 4]]);
  });

  it('reports a file that cannot be parsed', async () => {
    expect((await found({ 'a.js': '/a/;\nlet = = 1' })).errors).toMatchObject([{ file: 'a.js', line: 2 }]);
  });
});

describe.each([
  ['a.rb', '#'],
  ['a.ts', '//'],
])('ignore comments in %s', (name, mark) => {
  it('cover their own line, or the next when they stand alone', async () => {
    const text = `a = /a/ ${mark} rxport-ignore: one\nb = /b/\n${mark} rxport-ignore: two\n${mark} more\nc = /c/\nd = /d/`;
    const collection = await found({ [name]: text });
    expect(patternsOf(collection)).toEqual(['b', 'd']);
    expect(collection.skipped).toMatchObject([
      { line: 1, reason: 'one' },
      { line: 5, reason: 'two' },
    ]);
  });

  it('can cover a file', async () => {
    const { entries, skipped } = await found({ [name]: `${mark} rxport-ignore-file: generated\n\na = /a/\nb = /b/` });
    expect([entries, linesOf(skipped)]).toEqual([[], [3, 4]]);
  });

  it('count only with a reason, outside strings, and are pointed out when unused', async () => {
    const text = `a = /a/ ${mark} rxport-ignore\nb = [/b/, '${mark} rxport-ignore: no']\nc = 1 ${mark} rxport-ignore: old`;
    const collection = await found({ [name]: text });
    expect(patternsOf(collection)).toEqual(['a', 'b']);
    expect(collection.warnings.map(({ code }) => code)).toEqual(['missing-reason', 'unused-ignore']);
  });
});
