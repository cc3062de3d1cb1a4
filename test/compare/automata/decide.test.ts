import { describe, expect, it } from 'vitest';
import { buildDfa, type Decision, decide, predict, type Question } from '../../../src/compare/automata/index.js';
import { readPattern } from '../../../src/dialects/read.js';
import type { DialectName } from '../../../src/dialects/registry.js';
import { DIALECTS } from '../../../src/dialects/registry.js';
import { CharSet, SURROGATES } from '../../../src/pattern/char-set.js';
import type { Pattern } from '../../../src/pattern/tree.js';

const reader =
  (name: DialectName, flags = '') =>
  (source: string) =>
    readPattern(DIALECTS[name], source, flags);
const [ruby, rust, re2, glibc, js] = [
  reader('ruby'),
  reader('rust'),
  reader('re2'),
  reader('glibc'),
  reader('js', 'u'),
];
const UNICODE = SURROGATES.complement();
const PRINTABLE = CharSet.range(0x20, 0x7e);
const SAME = { kind: 'same' };

function ask(a: Pattern, b: Pattern, question: Partial<Question> = {}): Decision {
  const groups = Array.from({ length: a.groupCount }, (_, index) => index + 1);
  return decide(a, b, { alphabet: UNICODE, mode: 'search', compare: 'captures', groups, ...question });
}

describe('patterns of different shape', () => {
  it.each([
    [ruby('^(\\w+)$'), rust('(?m)^([0-9A-Z_a-z]+)$')],
    [ruby('"([^"]*+)"'), re2('"([^"]*)"')],
    [ruby('(?!a)[a-z]'), re2('[b-z]')],
    [ruby('(?<=\\d)x\\Z'), js('(?<=[0-9])x(?=\\n?$)')],
    [ruby('a\\Kb'), js('(?<=a)b')],
    [ruby('/\\*(?~\\*/)\\*/'), js('/\\*(?:[^*]|\\*(?!/))*\\*/')],
    [ruby('(?<d>[0-9])-\\g<d>'), js('[0-9]-([0-9])')],
    [rust('(?s)(.*)=(.*)'), glibc('(.*)=(.*)')],
    [rust('^([a-z]+)-([0-9]+)'), glibc('^([a-z]+)-([0-9]+)')],
    [rust('(?s)(a+).{1,200}([bc])d*'), glibc('(a+).{1,200}([bc])d*')],
    [rust('(?s)(https?://)?(.*)'), glibc('(https?://)?(.*)')],
  ])('are proved the same: $source', (a, b) => {
    expect(ask(a, b, { alphabet: UNICODE.minus(CharSet.of(0)) })).toEqual(SAME);
  });

  it.each([
    [ruby('^$'), rust('(?m)^$'), 'a\n', 'match'],
    [js('a\\b'), rust('a\\b'), 'aé', 'match'],
    [re2('\\d'), rust('\\d'), '٣', 'match'],
    [ruby('a++a'), ruby('a+a'), 'aa', 'match'],
    [js('a|ab'), glibc('a|ab'), 'ab', 'span'],
    [js('(?:|a)*'), ruby('(?:|a)*'), 'a', 'span'],
    [js('(?:(a)|b)+'), rust('(?:(a)|b)+'), 'ab', 'captures'],
    [ruby('(a*)+'), rust('(a*)+'), 'a', 'captures'],
    [js('(a*)?'), re2('(a*)?'), '', 'captures'],
  ])('disagree on a shortest readable input: $source', (a, b, input, level) => {
    expect(ask(a, b)).toEqual({ kind: 'differs', input, level });
  });

  it('disagree on the one 30-character string that tells them apart', () => {
    const secret = 'q7-zebra_Xylophone.42/kumquat!';
    const guarded = js(`^(?!${secret.replace('.', '\\.')}$)[ -~]*$`);
    expect(ask(guarded, js('^[ -~]*$'))).toEqual({ kind: 'differs', input: secret, level: 'match' });
  });

  it('disagree on printable characters where an input as short has them', () => {
    expect(ask(js('a\\x01|bc'), js('[]'))).toMatchObject({ input: 'bc' });
  });
});

describe('the question', () => {
  it('is limited to its alphabet, domain and mode', () => {
    expect(ask(re2('\\d'), rust('\\d'), { alphabet: PRINTABLE })).toEqual(SAME);
    expect(ask(js('a+'), js('a+?'), { mode: 'full' })).toEqual(SAME);
    expect(ask(js('^a{0,5}$'), js('^a*$'), { domain: js('.{0,5}').root })).toEqual(SAME);
    expect(ask(js('^a{0,5}$'), js('^a*$'), { domain: js('.{0,6}').root })).toMatchObject({ input: 'aaaaaa' });
    expect(ask(js('a'), js('b'), { alphabet: CharSet.empty })).toEqual(SAME);
  });

  it('compares only the listed groups, under their numbers', () => {
    expect(ask(js('(a)(?:b|c)(d)'), js('(a)(b|c)(d)'), { groups: [1, 3] })).toEqual(SAME);
    expect(ask(js('(a)(b)'), js('a(b)'), { groups: [0, 1] })).toEqual(SAME);
    expect(ask(js('(a)(b)'), js('(a)b'), { groups: [1, 2] })).toMatchObject({ input: 'ab', level: 'captures' });
  });

  it('can cover later matches', () => {
    expect(ask(js('a*'), js('^a*'))).toEqual(SAME);
    expect(ask(js('a*'), js('^a*'), { everyStart: true })).toMatchObject({ kind: 'differs' });
    expect(ask(ruby('\\Ga'), js('^a'), { everyStart: true })).toMatchObject({ cause: 'construct', span: [0, 2] });
  });
});

describe('what is not modelled', () => {
  it.each([
    ['(a)\\1', [3, 5]],
    ['(a)?(?(1)b|c)', [4, 13]],
    ['(a\\g<1>?)', [2, 7]],
    ['a\\X', [1, 3]],
    ['(?~a+)', [0, 6]],
    ['(?:\\b|a){2}', [0, 11]],
  ])('is undecided, with its place: %s', (source, span) => {
    expect(ask(ruby(source), ruby(source))).toMatchObject({ kind: 'undecided', cause: 'construct', span });
  });

  it('includes the groups of an ambiguous pattern on a libc', () => {
    const source = '^(a|ab)(b?)$';
    expect(ask(re2(source), glibc(source), { compare: 'span' })).toEqual(SAME);
    expect(ask(re2(source), glibc(source))).toMatchObject({ cause: 'priorities', suspects: ['ab'] });
  });

  it('includes a group on a libc that an enclosing, uncompared group bears on', () => {
    const source = '^((a*)(ab)?)b*$';
    expect(ask(re2(source), glibc(source), { groups: [0, 2, 0] })).toMatchObject({ cause: 'priorities' });
  });
});

describe('large patterns', { timeout: 60_000 }, () => {
  it('give up when the automaton explodes', () => {
    const exploding = js('[ab]*a[ab]{40}(?!c)');
    expect(buildDfa(exploding, { alphabet: UNICODE, mode: 'full' })).toMatchObject({ cause: 'budget' });
  });

  it('are decided piece by piece, or as if their counts had no bound', () => {
    expect(ask(js('[ab]*a[ab]{40}(?!c)'), js('[ab]*a[ab]{40}(?=[^c]|$)'))).toEqual(SAME);
    const agent = 'Mozilla.{1,200}Mobile.{1,100}(App)/(\\d+)';
    expect(ask(re2(`${agent}\\b`), js(`${agent}(?!\\w)`), { alphabet: PRINTABLE })).toEqual(SAME);
    expect(ask(re2(agent), rust(agent))).toMatchObject({ input: 'MozillaaMobileaApp/٣' });
    expect(ask(js('^a{1,30}$'), js('^a+$'))).toMatchObject({ input: 'a'.repeat(31) });
  });

  it('do not overflow the stack', () => {
    expect(ask(js('a{1000}'), js('(?:a{10}){100}'))).toEqual(SAME);
    const words = Array.from({ length: 2000 }, (_, index) => `w${index};`);
    expect(ask(js(words.join('|')), js(words.toReversed().join('|')))).toEqual(SAME);
    expect(ask(js(words.join('|')), js(words.slice(0, -1).join('|')))).toMatchObject({ input: 'w1999;' });
    expect(ask(js(`^${'(?:a|)'.repeat(20_000)}$`), js('^a*$')).kind).not.toBe('same');
  });
});

describe('predict', () => {
  it('gives what the engine does, in UTF-16 offsets', () => {
    const [source, input] = ['(😀|x)(?=(b+))(c)?', 'a😀bb'];
    const spans = new RegExp(source, 'du').exec(input)?.indices?.map((span) => span ?? null);
    expect(predict(js(source), input, 'search')).toEqual({ kind: 'prediction', known: 'captures', spans });
  });
});
