import { describe, expect, it } from 'vitest';
import { template as js } from '../../../src/dialects/js/template.js';
import { template as re2 } from '../../../src/dialects/re2/template.js';
import { type DialectName, dialectNamed } from '../../../src/dialects/registry.js';
import { template as ruby } from '../../../src/dialects/ruby/template.js';
import { SED_TEMPLATE as posix } from '../../../src/syntax/posix/template.js';
import { TemplateError } from '../../../src/syntax/template.js';
import { groupsUsedBy, translateReplacement } from '../../../src/translate/replacement/index.js';

const SYNTAXES = { js, posix, re2, ruby, rust: dialectNamed('rust').template };
type Name = keyof typeof SYNTAXES;

const r = String.raw;
const read = (name: DialectName, pattern: string) => dialectNamed(name).read(pattern, '');

function carry(from: Name, to: Name, template: string, pattern: string, translated = pattern, groups?: number[]) {
  const source = read(from, pattern);
  return translateReplacement({
    template,
    from: SYNTAXES[from],
    to: SYNTAXES[to],
    source,
    target: read(to, translated),
    groups: groups ?? Array.from({ length: source.groupCount }, (_, at) => at + 1),
  });
}

describe('translateReplacement', () => {
  it.each<[Name, Name, string, string, string]>([
    ['ruby', 'js', '(a)(b)', r`\2\10\0$\\ \q`, r`$2$010$&$$\ \q`],
    ['ruby', 'rust', '(a)', r`\1a \1 \&_`, `\${1}a $1 \${0}_`],
    ['ruby', 'js', '(?<n>a)', r`\k<n>`, '$<n>'],
    ['js', 'ruby', '(?<n>a)', "$1$`$'", "\\k<n>\\`\\'"],
    ['js', 'ruby', '(a)', r`$10$2$<n>$0\1`, r`\10$2$<n>$0\\1`],
    ['js', 'posix', '(a)', '$&&$1\\\n', '&\\&\\1\\\\\\\n'],
    ['posix', 'js', '(a)', r`&\&\1\n\/`, '$&&$1\n/'],
    ['re2', 'rust', '(a)', r`\0\\$`, r`$0\$$`],
    ['ruby', 'rust', '(a)|(b)', r`\+c`, `$1\${2}c`],
    ['ruby', 're2', '(a)?(b)', r`\+`, r`\2`],
  ])('%s to %s, for %s: %j', (from, to, pattern, template, replacement) => {
    expect(carry(from, to, template, pattern)).toMatchObject({ ok: true, replacement });
  });

  it('follows shifted groups', () => {
    expect(carry('js', 'posix', '$1', '(?:a|b)(c)', '(a|b)(c)', [2])).toMatchObject({ replacement: r`\2` });
  });

  it.each<[Name, string, string]>([
    ['rust', '(a)', '<$1a>'],
    ['ruby', '(?<n>a)', r`<\1>`],
    ['js', '(?<n>a)', '<$<m>>'],
  ])('warns of a reference that inserts nothing in %s: %s with %s', (from, pattern, template) => {
    expect(carry(from, 'js', template, pattern)).toMatchObject({
      replacement: '<>',
      findings: [{ code: 'template-empty-reference' }],
    });
  });

  it.each<[Name, Name, string, string]>([
    ['js', 'rust', 'a', '$`'],
    ['js', 'ruby', '(a)'.repeat(10), '$10'],
    ['js', 'posix', '(a)'.repeat(10), '$10'],
    ['ruby', 'js', '(a)(b)?', r`\+`],
    ['ruby', 'rust', '(?:(a)|(b))+', r`\+`],
    ['posix', 'js', '(a)', r`\U\1`],
  ])('refuses %s to %s, for %s: %s', (from, to, pattern, template) => {
    expect(carry(from, to, template, pattern)).toMatchObject({
      ok: false,
      findings: [{ code: 'template-unsupported' }],
    });
  });

  it.each<[Name, string]>([
    ['ruby', r`\k<m>`],
    ['ruby', r`\k<m`],
    ['re2', r`\2`],
    ['re2', r`\n`],
    ['posix', r`\2`],
    ['posix', 'a\\'],
  ])('rejects what %s rejects: %s', (from, template) => {
    expect(() => carry(from, 'js', template, '(a)')).toThrow(TemplateError);
  });
});

it('lists the groups that a template uses', () => {
  expect(groupsUsedBy('$3$&$1$3$9', js, read('js', '(a)(b)(c)'))).toEqual([1, 3]);
});
