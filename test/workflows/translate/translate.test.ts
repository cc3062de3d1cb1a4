import { describe, expect, test } from 'vitest';
import { PatternError, readLiteral, translate, UsageError } from '../../../src/index.js';
import { expectSameBehaviour } from '../../support/claims.js';
import { hasGlibc } from '../../support/engine-runs.js';

const r = String.raw;
const runnable = (rows) => rows.filter(([{ from, to }]) => hasGlibc || !/posix|glibc/.test(`${from} ${to}`));

async function translated(request, inputs) {
  const result = await translate(request);
  expect(result, JSON.stringify(result.findings)).toMatchObject({ ok: true });
  const outcomes = await expectSameBehaviour(request, result, inputs);
  expect(outcomes.some((outcome) => outcome.matched)).toBe(true);
  return result;
}

describe('writes what a person would', () => {
  test.each(
    runnable([
      [{ pattern: 'bar', flags: 'i', to: 'rust' }, '(?i)bar', '', 'BAR'],
      [{ pattern: 'bar', flags: 'i', to: 'js' }, 'bar', 'i', 'BAR'],
      [{ pattern: 'bar', flags: 'i', to: 'posix' }, '[Bb][Aa][Rr]', '', 'BAR'],
      [{ pattern: r`(us\d\d)\.x`, to: 'posix' }, r`(us[0-9][0-9])\.x`, '', 'us01.x'],
      [{ pattern: r`\d+`, to: 'rust' }, '[0-9]+', '', 'a12'],
      [{ pattern: r`\d+`, to: 're2' }, r`\d+`, '', 'a12'],
      [{ pattern: r`\w`, to: 'rust' }, '[0-9A-Za-z_]', '', 'é_'],
      [{ pattern: 'a.b', flags: 'm', to: 'rust' }, '(?s)a.b', '', 'a\nb'],
      [{ pattern: 'a.b', to: 'js' }, r`a[^\n]b`, 'u', 'a\rb'],
      [{ pattern: '^a$', to: 're2' }, '(?m)^a$', '', 'b\na\nc'],
      [{ pattern: '^a$', to: 're2', alphabet: 'printable' }, '^a$', '', 'a'],
      [{ pattern: '(?<n>a)(b)', to: 're2' }, '(?P<n>a)b', '', 'ab'],
      [{ pattern: '(?<n>a)', to: 'rust' }, '(?P<n>a)', '', 'a'],
      [{ pattern: r`(?:a|b){1,}\.\p{L}`, to: 'rust' }, r`(?:a|b){1,}\.\p{L}`, '', 'ab.é'],
      [{ pattern: 'a{,2}b', to: 'rust' }, 'a{0,2}b', '', 'aab'],
      [{ pattern: 'x{', to: 'rust' }, r`x\{`, '', 'x{'],
      [{ pattern: r`\<a`, to: 'rust' }, '<a', '', '<a'],
      [{ pattern: r`[\]\-a^]`, to: 'posix' }, '[]a^-]', '', '^'],
      [{ pattern: 'a{1001}', to: 're2' }, 'a{1000}a', '', 'a'.repeat(1002)],
      [{ pattern: '(?!a)[a-z]', to: 'rust' }, '[b-z]', '', 'ab'],
      [{ pattern: 'a b # c', flags: 'x', to: 'js' }, 'ab', '', 'ab'],
      [{ pattern: '^a$', from: 'js', to: 'ruby' }, r`\Aa\z`, '', 'a'],
      [{ pattern: 'a|ab', from: 'posix', to: 'rust' }, 'ab|a', '', 'ab'],
    ]),
  )('%j', async (request, pattern, flags, input) => {
    expect(await translated(request, [input])).toMatchObject({ pattern, flags, evidence: 'proved' });
  });
});

describe('keeps the meaning', () => {
  test.each(
    runnable([
      [{ pattern: 'a{2}?b', to: 'rust' }, ['aab', 'b']],
      [{ pattern: 'a{1,2}+', to: 'js' }, ['aaaaa']],
      [{ pattern: 'a(?i)b|c', to: 're2' }, ['c', 'aC', 'AB']],
      [{ pattern: '[a~~b]', to: 'rust' }, ['~']],
      [{ pattern: '[ a]', flags: 'x', to: 'rust' }, [' ']],
      [{ pattern: '[[:alpha:]]+', to: 're2' }, ['aé']],
      [{ pattern: r`\s`, to: 're2' }, ['\v']],
      [{ pattern: r`a\w`, flags: 'i', to: 'rust' }, ['Aa', 'a\u212a']],
      [{ pattern: 'ß', flags: 'i', to: 'js' }, ['SS', 'ẞ']],
      [{ pattern: '^$', to: 'js' }, ['a\n', 'a\n\n', 'a\r\r']],
      [{ pattern: r`a\b`, to: 'js' }, ['aé', 'a²']],
      [{ pattern: '(?>a|ab)(c)', to: 'js' }, ['abc', 'ac']],
      [{ pattern: r`(a)\1[0]`, to: 'js' }, ['aa0']],
      [{ pattern: r`a\Rb`, to: 'rust' }, ['a\r\nb', 'a\u2028b']],
      [{ pattern: r`a\Kb`, to: 'js' }, ['ab']],
      [{ pattern: r`a\Z`, to: 'js' }, ['a\n', 'a\n\n']],
      [{ pattern: r`(?<d>[0-9])\.\g<d>`, to: 'rust', compare: 'span' }, ['1.2']],
      [{ pattern: '(?<a>x)|(?<a>y)', to: 'rust' }, ['y']],
      [{ pattern: '(a*)?b', to: 'js' }, ['b', 'aab']],
      [{ pattern: '(?:a{40}){40}', to: 're2' }, ['a'.repeat(1600), 'a'.repeat(1599)]],
      [{ pattern: r`\Aa{250,260}\z`, to: 'posix' }, [249, 250, 260, 261].map((count) => 'a'.repeat(count))],
      [{ pattern: 'x(a|)y', to: 'posix', compare: 'span' }, ['xy', 'xay']],
      [{ pattern: 'a.*?b', to: 'posix', compare: 'match' }, ['a-b', 'a\nb']],
      [{ pattern: 'a|ab', to: 'posix', mode: 'full' }, ['ab']],
      [{ pattern: '(a*)?b', from: 'js', to: 'ruby' }, ['b', 'aab']],
      [{ pattern: r`(a)?\1b`, from: 'js', to: 'ruby' }, ['b', 'aab']],
      [{ pattern: '(?<n>a)(b)', from: 'js', to: 'ruby' }, ['ab']],
      [{ pattern: '(?<=ab?)c', from: 'js', to: 'ruby' }, ['ac', 'abc']],
      [{ pattern: r`\bk\b`, flags: 'i', from: 'js', to: 'rust' }, ['éK', '\u212a']],
      [{ pattern: r`[\ud83d][\ude00-\ude4f]`, from: 'js', to: 'rust' }, ['😀']],
      [{ pattern: '^a$', flags: 'm', from: 'js', to: 'ruby' }, ['b\ra\u2028']],
      [{ pattern: r`\w\b{end}`, from: 'rust', to: 'js' }, ['é ', 'aé']],
      [{ pattern: '.*a|.*b', to: 'rust' }, ['ab']],
      [{ pattern: r`\A\X\n?\X`, to: 'js', alphabet: 'ascii' }, ['\r\n', '\r\n\r\n', '\r\ra']],
      [{ pattern: r`a\X+`, to: 're2', alphabet: 'printable' }, ['a b']],
      [{ pattern: r`[&;] *.\b[[:alpha:]]`, flags: 'n', to: 'js' }, ['; 😀é', '&éa']],
      [{ pattern: r`([ab]{1,2}?)(c|d)\1\2+e?`, to: 'rust', compare: 'span' }, ['abcabcce', 'adad', 'abcad']],
      [{ pattern: r`(a{1,3})\1`, to: 're2', compare: 'span' }, ['aaaaa', 'aaaaaaa']],
      [{ pattern: r`(k|b)-\1`, flags: 'i', to: 're2', compare: 'span', alphabet: 'ascii' }, ['k-K', 'B-b', 'k-b']],
      [{ pattern: r`x(['"]?)(.+?)\1y`, to: 'rust', compare: 'span' }, ['x"a"y', 'x"a\'y', 'xay']],
    ]),
  )('%j', async (request, inputs) => {
    expect((await translated(request, inputs)).except).toBeUndefined();
  });
});

test.runIf(hasGlibc)('says where groups went', async () => {
  expect((await translated({ pattern: '(?:ab)+(c)', to: 'posix' }, ['ababc'])).groups).toEqual([2]);
});

describe('except', () => {
  test.each([
    [{ pattern: r`a\b`, to: 'rust' }, '²¼'],
    [{ pattern: 'ss', flags: 'i', to: 'rust' }, 'ß'],
    [{ pattern: 'a.b', from: 'js', to: 'rust' }, '😀'],
  ])('%j leaves out %s, with a warning', async (request, characters) => {
    const result = await translated(request, ['a-b', 'SS']);
    const except = new RegExp(result.except, 'u');
    expect([...characters].filter((character) => !except.test(character))).toEqual([]);
    expect([...'az09 _\né中'].filter((character) => except.test(character))).toEqual([]);
    expect(result.findings).toContainEqual(expect.objectContaining({ code: 'except', severity: 'warning' }));
    const strict = await translate({ ...request, strict: true });
    expect(strict.except).toBeUndefined();
    if (strict.ok) await expectSameBehaviour(request, strict, [`a${characters}`, 'a😀b', characters]);
  });

  test('is not taken on where the translation holds without it', async () => {
    expect((await translated({ pattern: '"[^"]*"', from: 'js', to: 'rust' }, ['"😀"'])).except).toBeUndefined();
  });

  test.each([
    [{ pattern: '😀+', from: 'js', to: 'ruby' }],
    [{ pattern: '[😀]', from: 'js', to: 'rust' }],
    [{ pattern: r`m²\b`, to: 'rust' }],
  ])('never leaves out all that %j matches, and neither does a hint', async (request) => {
    const { ok, findings } = await translate(request);
    expect(ok).toBe(false);
    expect(findings[0].help ?? '').not.toContain('--alphabet');
  });

  test('gives way to an exact translation where it would leave out every match', async () => {
    const result = await translated({ pattern: r`m²\b`, to: 'rust', compare: 'match' }, ['m²', 'm² ', 'm²a']);
    expect(result.except).toBeUndefined();
  });

  test.each(['[^a-z0-9]+', r`\S+`, r`(\W+)a`, r`\W`, '[^a]+?', 'b*', '[^a]{2,}', r`\B[^a]+`, '(?<=[^a])[^b]+'])(
    'comes with a template for %s only where JavaScript splits a pair',
    async (pattern) => {
      const { except } = await translate({ pattern, from: 'js', to: 'ruby', replacement: '-' });
      const replaced = (flags) =>
        ['😀', 'a😀a', '😀😀 b😀'].map((input) => input.replace(new RegExp(pattern, flags), '-')).join();
      expect(except !== undefined).toBe(replaced('g') !== replaced('gu'));
    },
  );
});

describe('refuses, naming the construct and what would help', () => {
  test.each(
    runnable([
      [{ pattern: r`(a+)\1`, to: 'rust' }, 'backreference', r`\1`, undefined],
      [{ pattern: 'a(?=b)', to: 're2' }, 'lookahead', '(?=b)', '--compare match'],
      [{ pattern: '(?:(a)|b){2,3}', to: 'js' }, 'group-reset', '(?:(a)|b){2,3}', '--compare span'],
      [{ pattern: 'a|ab', to: 'posix' }, 'longest-match', 'a|ab', '--compare match'],
      [{ pattern: r`\p{Ll}`, to: 'musl' }, 'unicode-property', r`\p{Ll}`, '--alphabet ascii'],
      [{ pattern: r`a\b`, to: 're2' }, 'word-boundary', r`\b`, '--alphabet ascii'],
      [{ pattern: r`(a)?\1b`, to: 'js' }, 'unset-backreference', r`\1`, undefined],
      [{ pattern: r`(?<p>\(\g<p>?\))`, to: 'js' }, 'subexpression-call', r`\g<p>`, undefined],
    ]),
  )('%j', async (request, code, construct, help) => {
    const { ok, findings } = await translate(request);
    expect([ok, findings[0].code, request.pattern.slice(...findings[0].span)]).toEqual([false, code, construct]);
    expect(findings[0].help).toEqual(help && expect.stringContaining(help));
  });

  test('a template where the engines step differently past an empty match', async () => {
    const refused = await translate({ pattern: 'a*', to: 'rust', replacement: '-' });
    expect(refused).toMatchObject({ ok: false, findings: [{ code: 'empty-match-step' }] });
    expect(await translate({ pattern: 'a*', to: 'js', replacement: '-' })).toMatchObject({
      ok: true,
      replacement: '-',
    });
  });
});

test('a backreference is tested, not proved, and says so', async () => {
  const result = await translated({ pattern: r`(\h)\1`, to: 'js' }, ['aa']);
  expect([result.evidence, result.findings.at(-1).code]).toEqual(['tested', 'not-proved']);
});

test('a backreference to text without case is written out though case is ignored', async () => {
  await translated({ pattern: r`x=(['"]).*?\1`, flags: 'i', to: 'rust', compare: 'span' }, [`X="é'ß"'`, `x='"`]);
});

test('bad requests reject with typed errors', async () => {
  await expect(translate({ pattern: 'a(b', to: 'js' })).rejects.toThrow(PatternError);
  for (const bad of [
    { to: 'perl' },
    { to: undefined },
    { flags: 'q' },
    { compare: 'all' },
    { alphabet: '[' },
    { pattern: 1 },
  ]) {
    await expect(translate({ pattern: 'a', to: 'js', ...bad })).rejects.toThrow(UsageError);
  }
});

test('an exception that many words share is named once', async () => {
  const { findings } = await translate({ pattern: 'class|pass|less', flags: 'i', to: 'rust' });
  const messages = findings.filter(({ code }) => code === 'except').map(({ message }) => message);
  expect(messages.length).toBeGreaterThan(0);
  expect(messages).toEqual([...new Set(messages)]);
});

describe('literals in the library', () => {
  test('a literal is read, and the answer and its template run as JavaScript', async () => {
    const source = readLiteral(r`%r{(\h+)/x}`, { flags: 'i' });
    const { literal, replacementLiteral } = await translate({
      ...source,
      to: 'js',
      replacement: r`"\1$`,
      as: 'literal',
    });
    expect(new Function(`return 'aF/X'.replace(${literal}, ${replacementLiteral})`)()).toBe('"aF$');
  });

  test('a refusal quotes its alternatives, and an unknown form is bad usage', async () => {
    const request = { pattern: r`(?<=id=)\d+`, to: 're2' };
    expect((await translate({ ...request, as: 'go' })).alternatives[0].literal).toBe('`id=(\\d+)`');
    await expect(translate({ ...request, as: 'cobol' })).rejects.toThrow(UsageError);
  });
});
