import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { asLiteral, asStringLiteral, type LiteralForm } from '../../src/dialects/literals.js';
import { UsageError } from '../../src/pattern/errors.js';
import { scratchFolder } from '../support/scratch.js';

const PIECES = [
  ...'a1f\\\\/\'"`#{}$@?=!%* \n\r\té😀\x01\x1b\x7f\u0085\u2028\u202e\ufeff\u{e0041}',
  '"#',
  '??/',
  '#{',
  '\r\n',
];
const stringsOf = (pieces: string[], numRuns: number): string[] =>
  fc.sample(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }), { seed: 1, numRuns });
const TEXTS = ['', ...PIECES, ...stringsOf(PIECES, 300)];

const has = (command: string): boolean => !spawnSync(command, ['--version']).error;
const run = (command: string, args: string[], input?: string): string =>
  execFileSync(command, args, { input, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C.UTF-8' } });
const literals = (form: LiteralForm): string[] => TEXTS.map((text) => asStringLiteral(text, form));
const expectTexts = (output: string): void => expect(output.split('\0').slice(0, -1)).toEqual(TEXTS);

function compileAndRun(compiler: string, options: string[], name: string, code: string): string {
  const folder = scratchFolder({ [name]: code });
  run(compiler, [...options, '-o', join(folder, 'main'), join(folder, name)]);
  return run(join(folder, 'main'), []);
}

describe('a string literal gives the text back', () => {
  it('in JavaScript and JSON', () => {
    expect(new Function(`return [${literals('js')}]`)()).toEqual(TEXTS);
    expect(JSON.parse(`[${literals('json')}]`)).toEqual(TEXTS);
    expect(JSON.parse(asStringLiteral('\ud800', 'json'))).toBe('\ud800');
  });

  it('in the shell', () => expectTexts(run('sh', [], `printf '%s\\0' ${literals('shell').join(' ')}`)));

  it.skipIf(!has('ruby'))('in Ruby', () =>
    expectTexts(run('ruby', [], `[${literals('ruby')}].each { print _1, "\\0" }`)),
  );

  it.skipIf(!has('cc'))('in C, with trigraphs on', () => {
    const calls = literals('c').map((literal) => `fputs(${literal}, stdout); putchar(0);`);
    expectTexts(
      compileAndRun('cc', ['-std=c11'], 'main.c', `#include <stdio.h>\nint main(void) {${calls.join('\n')}}`),
    );
  });

  it.skipIf(!has('rustc'))('in Rust', () => {
    const code = `fn main() { for text in [${literals('rust')}] { print!("{}\\0", text); } }`;
    expectTexts(compileAndRun('rustc', ['--edition=2021'], 'main.rs', code));
  });

  it.skipIf(!has('go'))('in Go', () => {
    const code = `package main\nimport "fmt"\nfunc main() { for _, t := range []string{${literals('go')}} { fmt.Print(t, "\\x00") } }`;
    expectTexts(run('go', ['run', join(scratchFolder({ 'main.go': code }), 'main.go')]));
  });
});

describe('a regex literal matches as its source does', () => {
  const pieces = [
    ...'a/#{}$@ \n\r\x1b\u2028\u{e0041}[]',
    '\\/',
    '\\\\',
    '\\#',
    '\\\n',
    '#{a}',
    '#$a',
    '(?#{)',
    '(?x)',
    '\\c/',
  ];
  const patterns = [...pieces, ...stringsOf(pieces, 400)];
  const subjects = patterns.map((pattern) => pattern.replace(/\(\?.*?\)|\\(?!\\)/g, ''));

  it.each(['', 'u', 'iv'])('in JavaScript with flags "%s"', (flags) => {
    const found = (regexp: RegExp) => subjects.map((subject) => regexp.exec(subject)?.[0]);
    for (const pattern of patterns) {
      let regexp: RegExp;
      try {
        regexp = new RegExp(pattern, flags);
      } catch {
        continue;
      }
      const pasted: RegExp = new Function(`return ${asLiteral({ pattern, flags }, 'js')}`)();
      expect([pasted.flags, found(pasted)], pattern).toEqual([flags, found(regexp)]);
    }
  });

  it.skipIf(!has('ruby'))('in Ruby', () => {
    const rows = patterns.flatMap((pattern) => [
      [pattern, 0, asLiteral({ pattern, flags: '' }, 'ruby')],
      [pattern, 7, asLiteral({ pattern, flags: 'imx' }, 'ruby')],
    ]);
    const script = `
      rows, subjects = JSON.parse(STDIN.read)
      found = ->(regexp) { [regexp.options & 7, subjects.map { _1[regexp] }] }
      valid = rows.select { |source, options| Regexp.new(source, options) rescue false }
      wrong = valid.reject { |source, options, literal| found[Regexp.new(source, options)] == found[eval(literal)] }
      print JSON.generate([valid.size, wrong])`;
    const [tried, wrong] = JSON.parse(run('ruby', ['-W0', '-rjson', '-e', script], JSON.stringify([rows, subjects])));
    expect(wrong).toEqual([]);
    expect(tried).toBeGreaterThan(500);
  });
});

describe('spelling', () => {
  it.each<[LiteralForm, string, string]>([
    ['ruby', 'a/\\d#{', '/a\\/\\d\\#{/'],
    ['js', '[/]/\n', '/[/]\\/\\n/'],
    ['js', '', '/(?:)/'],
    ['rust', '\\d', 'r"\\d"'],
    ['rust', '"#\\d', 'r##""#\\d"##'],
    ['go', '\\d"', '`\\d"`'],
    ['go', '\\d`\r\u{e0041}', '"\\\\d`\\r\\U000E0041"'],
    ['c', 'a??\x011??)', '"a??\\0011?\\?)"'],
    ['shell', "a'$b", "'a'\\''$b'"],
  ])('%s: %j', (form, pattern, literal) => expect(asLiteral({ pattern, flags: '' }, form)).toBe(literal));

  it('refuses what a form cannot hold', () => {
    expect(() => asStringLiteral('\0', 'shell')).toThrow(UsageError);
    expect(() => asStringLiteral('\ud800', 'rust')).toThrow(UsageError);
  });
});
