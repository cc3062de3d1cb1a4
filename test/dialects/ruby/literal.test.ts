import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { DefaultRubyVM } from '@ruby/wasm-wasi/dist/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseRubyLiteral } from '../../../src/dialects/ruby/literal.js';
import { PatternError } from '../../../src/pattern/errors.js';

const r = String.raw;

describe('parseRubyLiteral', () => {
  let sourceInRuby: (literal: string) => string;

  beforeAll(async () => {
    const path = createRequire(import.meta.url).resolve('@ruby/3.4-wasm-wasi/dist/ruby.wasm');
    const { vm } = await DefaultRubyVM(await WebAssembly.compile(readFileSync(path)));
    sourceInRuby = (literal) => vm.eval(`${literal}.source`).toString();
  }, 60_000);

  it.each([
    '//',
    r`/a\/b\\/`,
    r`/\d\.\u{41}é\é/`,
    '/a\\\nb/',
    '/a\r\nb/',
    r`/\cA\C-b\c?\M-\C-a/n`,
    r`/a#b#$ c#@1\#{d}/`,
    r`%r{a/b\/c{2}\}\{}`,
    r`%r(a(b)\)\()`,
    r`%r[a[b]\]]`,
    r`%r<(?<n>a)\>\<>`,
    ...[...'!"#$%&\')*+,-./:;=>?@]^_`|}~'].map((mark) => `%r${mark}a\\${mark}b${mark}`),
  ])('gives the source that Ruby gives for %j', (literal) => {
    expect(parseRubyLiteral(literal)?.pattern).toBe(sourceInRuby(literal));
  });

  it.each([
    ['/a/mix', 'mix'],
    ['%r{a}o', 'o'],
    ['/a/q', 'q'],
    ['/a/gi', 'gi'],
  ])('leaves the flags of %j to be checked', (literal, flags) => {
    expect(parseRubyLiteral(literal)).toEqual({ pattern: 'a', flags });
  });

  it.each(['a/b/', '/', '/usr', '/usr/bin', '/a/b/c.d', '/a/b/', r`/a\/`, '%r{a', '%r{a}b}', '%rab'])(
    'takes %j for no literal',
    (text) => expect(parseRubyLiteral(text)).toBeUndefined(),
  );

  it.each([
    ['/a#{b}c/', '#{b}'],
    ['/#{"/"}/', '#{"/"}'],
    ['%r{#@name}', '#@name'],
    ['/#$1/', '#$1'],
  ])('refuses the interpolation in %j', (literal, culprit) => {
    const span = [literal.indexOf(culprit), literal.indexOf(culprit) + culprit.length];
    expect(() => parseRubyLiteral(literal)).toThrow(PatternError);
    expect(() => parseRubyLiteral(literal)).toThrow(
      expect.objectContaining({ code: 'interpolation', span, source: literal }),
    );
  });
});
