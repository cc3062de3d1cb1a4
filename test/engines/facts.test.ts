// Where engines disagree, as observed on the native engines. One table, run on every adapter that a row names.
import { describe, expect, it } from 'vitest';
import type { EngineName } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';
import { answersOf, PATIENT, runnable } from '../support/engine-runs.js';

const ERROR = Symbol('the pattern is rejected');
const NONE = null;

/** The matched text, or that and each group's. */
type Expected = string | (string | null)[] | typeof NONE | typeof ERROR;
/** Each key lists engines; a suffix such as `/m` gives them flags. */
type Fact = [pattern: string, subject: string, expected: Record<string, Expected>];

const r = String.raw;

const RUBY_AGAINST_ONIGURUMA: Fact[] = [
  [r`\d`, '٣', { ruby: NONE, oniguruma: '٣' }],
  [r`\w`, 'é', { ruby: NONE, oniguruma: 'é' }],
  [r`\s`, '\u00a0', { ruby: NONE, oniguruma: '\u00a0' }],
  [r`\bé`, 'é', { 'ruby oniguruma': 'é' }],
  ['[[:digit:]]', '٣', { 'ruby oniguruma': '٣' }],
  [r`\p{Word}`, 'é', { 'ruby oniguruma': 'é' }],
  ['[[:punct:]]', '$', { ruby: '$', oniguruma: NONE }],
  ['\\u{41}', 'A', { ruby: 'A' }],
  ['\\u{41 42}', 'AB', { ruby: 'AB' }],
  [r`(?a)\w`, 'éa', { ruby: 'a', oniguruma: ERROR }],
  [r`(?u)\w`, 'éa', { ruby: 'é', oniguruma: ERROR }],
  ['\\x{41}', 'A', { ruby: ERROR, oniguruma: 'A' }],
  ['(?<=a+)b', 'aab', { ruby: ERROR, oniguruma: 'b' }],
  [r`\y`, 'y', { ruby: 'y', oniguruma: '' }],
  [r`\o{101}`, `A${'o'.repeat(101)}`, { ruby: 'o'.repeat(101), oniguruma: 'A' }],
  ['(?~ab)', 'xab', { ruby: 'xa', oniguruma: 'x' }],
];

const PACKAGES: Fact[] = [
  ['(x)?(é)(b)', 'éb', { 'ruby oniguruma re2 re2j rust js glibc musl': ['éb', null, 'é', 'b'] }],
  ['(x*)(y)?b', '😀b', { 'ruby oniguruma re2 re2j rust js glibc musl': ['b', '', null] }],
  ['(?<n>a)', 'a', { 're2 rust js ruby': ['a', 'a'] }],
  ['(?P<n>a)', 'a', { 're2 re2j rust': ['a', 'a'], js: ERROR }],
  ['\\u0041', 'A', { re2: ERROR }],
  [r`\cA`, '\x01', { re2: ERROR }],
  [r`\pL{1000}`, '', { re2: ERROR }],
  [r`\w{500}`, '', { rust: ERROR }],
];

const LIBC: Fact[] = [
  [r`\d`, 'd1', { glibc: 'd', musl: '1' }],
  [r`\w\s\b`, '-a b', { 'glibc musl': 'a ' }],
  [r`[\d]+`, '1\\d', { 'glibc musl': '\\d' }],
  [r`[\w.-]+`, 'a\\w.-', { 'glibc musl': '\\w.-' }],
  [r`\n`, 'n\n', { glibc: 'n', musl: '\n' }],
  [r`\x41`, 'Ax41', { glibc: 'x41', musl: 'A' }],
  ['(?:a)', 'a', { 'glibc musl': ERROR }],
  ['(?!a)', 'b', { 'glibc musl': ERROR }],
  ['a{,2}', 'aaa', { glibc: 'aa', musl: ERROR }],
  ['a{256}', 'a'.repeat(256), { glibc: 'a'.repeat(256), musl: ERROR }],
  ['^*', 'a', { glibc: ERROR, musl: '' }],
  [r`(a)\1`, 'aa', { glibc: ['aa', 'a'], musl: NONE }],
  ['[à-ü]', 'é', { glibc: ERROR, musl: 'é' }],
  ['a\n^b', 'a\nb', { glibc: 'a\nb', musl: NONE }],
];

const MEANINGS: Fact[] = [
  ['^b$', 'a\nb\nc', { 'ruby re2/m rust/m js/m glibc/n musl/n': 'b', 're2 rust js glibc musl': NONE }],
  ['a.b', 'a\nb', { 'ruby/m re2/s rust/s js/s glibc musl': 'a\nb', 'ruby re2/m rust/m js/m glibc/n musl/n': NONE }],
  ['^$', 'a\n', { ruby: NONE, 're2/m rust/m js/m': '' }],
  [r`\s`, '\v', { 'ruby rust js glibc musl': '\v', re2: NONE }],
  [r`\s`, '\u00a0', { 'rust js': '\u00a0', 'ruby re2 glibc musl': NONE }],
  [r`a\b`, 'aé', { 're2 js': 'a', 'ruby rust glibc musl': NONE }],
  [r`a\b`, 'a²', { 're2 rust js glibc musl': 'a', ruby: NONE }],
  [r`a\b`, 'a\u200d', { 're2 js glibc musl': 'a', 'ruby rust': NONE }],
  ['.', '\r', { 'ruby re2 rust glibc musl': '\r', js: NONE }],
  ['ss', 'ß', { 'ruby/i': 'ß', 're2/i rust/i js/i js/iu glibc/i musl/i': NONE }],
  ['a{2}?', 'b', { 'ruby glibc musl': '', 're2 rust js': NONE }],
  ['a{,2}', 'aa{,2}', { ruby: 'aa', 're2 js': 'a{,2}', rust: ERROR }],
  ['a{1,2}+', 'aaaa', { ruby: 'aaaa' }],
  ['a(?i)b|c', 'c', { ruby: NONE, 'rust re2': 'c' }],
  ['(?<n>a)(b)', 'ab', { ruby: ['ab', 'a'], 'rust js': ['ab', 'a', 'b'] }],
  [r`\<a`, '<a', { 'ruby re2 js': '<a', 'rust glibc musl': 'a' }],
  ['x{', 'x{', { 'ruby re2 js': 'x{', 'rust glibc musl': ERROR }],
  ['[a~~b]', '~', { 'ruby re2 js': '~', rust: NONE }],
  ['(?x)[ a]', ' ', { ruby: ' ', rust: NONE }],
  ['[[:alpha:]]', 'é', { 'ruby glibc musl': 'é', 'rust re2': NONE }],
  ['(?:(a)|b)+', 'ab', { js: ['ab', null], 'ruby re2 rust': ['ab', 'a'] }],
  ['(a*)+', 'aab', { ruby: ['aa', ''], 're2 rust js glibc': ['aa', 'aa'] }],
  ['(?:|a)*', 'aa', { js: 'aa', 'ruby rust re2': '' }],
  [r`(a)?\1b`, 'b', { js: ['b', null], ruby: NONE }],
  ['a|ab', 'ab', { 'glibc musl': 'ab', 'ruby re2 rust js': 'a' }],
  ['a{1001}', 'a', { re2: ERROR, 'ruby rust js glibc': NONE }],
  [r`\B`, 'aéa', { re2: '', js: NONE }],
];

describe.each(Object.entries({ RUBY_AGAINST_ONIGURUMA, PACKAGES, LIBC, MEANINGS }))('%s', (_, facts) => {
  const cases = facts.flatMap(([pattern, subject, byEngines]) =>
    Object.entries(byEngines).flatMap(([engines, expected]) =>
      engines.split(' ').flatMap((engine) => {
        const [wanted, flags = ''] = engine.split('/');
        return runnable([wanted as EngineName]).map((name) => ({ name, pattern, flags, subject, expected }));
      }),
    ),
  );

  it.each(cases)('$name: $pattern $flags on $subject', async ({ name, pattern, flags, subject, expected }) => {
    const run = await getEngine(name).run({ pattern, flags }, [subject], PATIENT);
    if (expected === ERROR) return expect(run).toEqual({ status: 'rejected', error: expect.stringMatching(/\w/) });
    const [outcome] = answersOf(run);
    const found = outcome.matched ? [subject.slice(...outcome.span), ...outcome.groups] : NONE;
    return expect(found).toEqual(typeof expected === 'string' ? [expected] : expected);
  });
});

it.each(['ruby', 'oniguruma'] as const)('%s never takes its retry limit for "no match"', async (name) => {
  const run = await getEngine(name).run({ pattern: '^(a|a)*$|b', flags: '' }, [`${'a'.repeat(40)}b`]);
  expect(run).not.toEqual({ status: 'ok', answers: [{ matched: false }] });
});

it("re2 does not reject a pattern for being past the package's heap", async () => {
  const run = await getEngine('re2').run({ pattern: r`\pL{300}`, flags: '' }, [], { timeoutMs: 500 });
  expect(run.status).not.toBe('rejected');
});
