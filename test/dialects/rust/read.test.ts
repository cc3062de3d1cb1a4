import { describe, expect, it } from 'vitest';
import { readRust } from '../../../src/dialects/rust/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { PatternError } from '../../../src/pattern/errors.js';
import { departure } from '../../syntax/agreement.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects } from '../../syntax/suite.js';
import { RUST } from './vocabulary.js';

const r = String.raw;
const pair = { read: readRust, engine: getEngine('rust') };

describe('readRust', () => {
  itReadsExactly(pair, [
    ['[a-z&&[^aeiou]--x~~a]', '', 'a', 'b', 'e', 'x'],
    ['[a-z--K]', 'i', 'k', '\u212a', 'B'],
    ['[ a - c ] # note\n{ 1 2 } ?', 'x', 'b'.repeat(12), ' '.repeat(12)],
    ['a{ 2 , 3 }', '', 'aaaa'],
    ['a++b{2}{2}', '', 'aabbbb', 'abb'],
    ['a(?i)b|c', '', 'aB', 'C', 'Ab'],
    [r`(?-u)\w\b(?i)ké`, '', 'aké', 'aKÉ'],
    [r`(?-u:\B)`, '', 'aéa', 'é'],
    [r`\<a\>|\b{start-half}-\b{end-half}`, '', 'éa', ' a', 'a-', ' - '],
    ['^$', 'mR', 'a\r\nb', 'a\n\rb'],
    [r`\p{sc!=Greek}\P{gc!=Lu}`, '', 'aA', 'αA', 'aa'],
    ['(?<a.b[0]>a){0}(b)', '', 'ab'],
    [r`[^\x00-\x{D7FF}\x{E000}-\x{FFFF}]`, '', '\ue000', '\ue001', '😀'],
    [r`[^[^\x{E000}]\x{E000}]`, '', '\ue000', 'a'],
    // The crate lifts a shared prefix out of the first five, and not out of the rest.
    ['.*a|.*b', '', 'ab'],
    ['xy.*a|x(?:y).*(b)', '', 'xyab'],
    ['(?:a|b)*a|[ab]*b', '', 'ab'],
    ['(x){0}.*a|(?:.*){1}b', '', 'ab'],
    ['(?:.*a|.*c)|.*b', '', 'acb'],
    ['.*a|.*b|c', '', 'ab'],
    ['(.*)a|(.*)b', '', 'ab'],
    ['(?-u:[ab])*a|[ab]*b', '', 'ab'],
  ]);

  itRejects(pair, [
    ['a(?<!b)', '(?<!', /no lookbehind/],
    [r`(a)\1`, r`\1`, /no backreferences/],
    ['x{', '{', /plain brace/],
    ['a{,2}', '{,', /lower count/],
    ['a(?i)*', '*', /nothing to repeat/],
    [r`[\w-.]`, r`\w-.`, /end of a range/],
    [r`[\b]`, r`\b`, /inside a class/],
    ['[[]', '[', /never closed/],
    ['(?-u).', '.', /invalid UTF-8/],
    [r`(?-u)\xFF`, r`\xFF`, /invalid UTF-8/],
    ['(?-u)[é]', 'é', /only ASCII/],
    [r`\uD83D`, r`\uD83D`, /surrogate/],
    ['(?<n>a)(?<n>b)', '(?<n>', /also named/],
    ['(?i-i)', '(?i-i)', /twice/],
    [r`\b{middle}`, r`\b{middle}`, /start-half/],
  ]);

  itAgreesOnGeneratedText(pair, RUST, 100);

  it.each([
    ['(', ')'],
    ['(?:b', ')'],
    ['(?:(?i)b|', ')?'],
    ['[', ']'],
    ['[b', '&&a]'],
    ['', '?'],
  ])('counts levels of %s…%s as the crate does', async (open, close) => {
    for (const depth of [62, 63, 83, 84, 125, 126, 250, 251, 502]) {
      const pattern = `${open.repeat(depth)}a${close.repeat(depth)}`;
      expect(await departure(pair, { pattern, flags: '' }, []), `${depth} deep`).toBeUndefined();
    }
    expect(() => readRust(`${open.repeat(20_000)}a${close.repeat(20_000)}`, '')).toThrow(PatternError);
  });

  it('keeps branches as written where lifting their prefix changes nothing', () => {
    expect(readRust(r`\d+px|\d+em`, '').root.type).toBe('alternation');
  });

  it('names the property behind an escape, and gathers its drift', () => {
    const { root, drift } = readRust(r`\D`, '');
    expect(root).toMatchObject({
      spelling: { form: 'escape', items: [{ property: { key: 'gc=Nd', negated: true } }] },
    });
    expect(drift.isEmpty).toBe(false);
    expect(readRust('[a-z]', 'i').drift.isEmpty).toBe(true);
  });
});
