// A translated pattern and template must give the same text as their source, on the real replacing calls.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crubyOracle } from '../../../bench/support/cruby.js';
import type { Engine } from '../../../src/engines/engine.js';
import { getEngine } from '../../../src/engines/index.js';
import type { PatternText } from '../../../src/pattern/settings.js';
import { TemplateError } from '../../../src/syntax/template.js';
import { translate } from '../../../src/workflows/translate/run.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { words } from '../../syntax/generate.js';

/** `undefined` when the call refuses the template. */
type Replace = (text: PatternText, template: string) => Promise<string[] | undefined>;

const SUBJECTS = ['a', 'xaby', 'b-ab-a', 'abcdefghijk!', 'éa$1\\1&', 'none'];

const onEngine =
  (engine: Engine, addedFlags = ''): Replace =>
  async ({ pattern, flags }, template) => {
    const run = await engine.replaceAll?.({ pattern, flags: flags + addedFlags }, SUBJECTS, template);
    return run?.status === 'ok' ? run.answers : undefined;
  };

const sed: Replace = async ({ pattern }, template) => {
  const { status, stdout } = spawnSync('sed', ['-zE', `s~${pattern}~${template}~g`], {
    input: SUBJECTS.join('\0'),
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
  return status === 0 ? stdout.split('\0') : undefined;
};

const r = String.raw;
const PLAIN = ['a', '(a)(b)?', '(a)|(b)', '(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)'];
const PERL = [...PLAIN, '(?:a|x)+(b)', '(?<n>a)(?<m>b)?', '(?<n>a)(b)?'];

const DIALECTS = {
  ruby: {
    replace: onEngine(crubyOracle),
    patterns: [...PERL, '(?<n>a)|(?<n>b)', '(?>a+)(b)'],
    references: [...words(r`\1 \2 \9 \0 \& \+ \' \\ \k<n> \k<m> \k \k<`), '\\`'],
  },
  js: {
    replace: onEngine(getEngine('js'), 'g'),
    patterns: PERL,
    references: words("$1 $2 $01 $10 $11 $00 $& $' $` $$ $<n> $<m> $<"),
  },
  rust: {
    replace: onEngine(getEngine('rust')),
    patterns: PERL,
    references: words(`$1 $2 $01 $10 $0 $$ $n \${n} \${m} \${1} \${+2} \${} \${`),
  },
  glibc: { replace: sed, patterns: PLAIN, references: words(r`\1 \2 \9 \0 & \& \\ \n \t \/`) },
};
type Name = keyof typeof DIALECTS;

const hasGnuSed = hasGlibc && /GNU/.test(spawnSync('sed', ['--version'], { encoding: 'utf8' }).stdout ?? '');
const NAMES = (Object.keys(DIALECTS) as Name[]).filter((name) => name !== 'glibc' || hasGnuSed);

describe.each(NAMES)('a template for %s', (from) => {
  const { replace, patterns, references } = DIALECTS[from];
  // GNU sed takes no raw newline.
  const plain = fc.constantFrom(...'$\\&01n_ }>é', from === 'glibc' ? '\\\n' : '\n');
  const templates = fc.string({ unit: fc.oneof(fc.constantFrom(...references), plain), maxLength: 4 });
  const cases = fc.sample(fc.tuple(fc.constantFrom(...patterns), templates), { seed: 1, numRuns: 12 });

  it.each(NAMES.filter((name) => name !== from))('gives the same text in %s', async (to) => {
    let translated = 0;
    for (const [pattern, replacement] of cases) {
      const label = `${pattern} with ${replacement}`;
      const expected = await replace({ pattern, flags: '' }, replacement);
      const result = await translate({ pattern, from, to, replacement }).catch((error) => {
        if (!(error instanceof TemplateError)) throw error;
        expect(expected, label).toBeUndefined();
      });
      if (!result) continue;
      if (!result.ok) {
        // A wrong template would be caught by translate's own replay, and refused under another code.
        expect(
          result.findings.map(({ code }) => code),
          label,
        ).toContain('template-unsupported');
        continue;
      }
      expect(await DIALECTS[to].replace(result, result.replacement as string), label).toEqual(expected);
      translated++;
    }
    expect(translated).toBeGreaterThan(cases.length / 3);
  });
});

describe.runIf(hasGnuSed)('GNU sed resolves some escapes before libc does', () => {
  it.each([r`[\da-z\\]`, r`[\\\]n]`, r`[^\dx\\]`])(
    'and still reads the translation of %s as meant',
    async (pattern) => {
      const result = await translate({ pattern, to: 'posix', replacement: '-' });
      const expected = await onEngine(crubyOracle)({ pattern, flags: '' }, '-');
      expect(result.ok && (await sed(result, '-'))).toEqual(expected);
    },
  );

  it.each([
    [r`a\tb`, true],
    [r`[\n]`, true],
    [r`a\\tb\.`, false],
  ])('which gets a warning for the source %s: %s', async (pattern, warned) => {
    const { findings } = await translate({ pattern, from: 'musl', to: 'js', replacement: '-' });
    expect(findings.some(({ code }) => code === 'tool-escape')).toBe(warned);
  });
});
