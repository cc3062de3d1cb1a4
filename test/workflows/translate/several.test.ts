import { describe, expect, test } from 'vitest';
import { getEngine } from '../../../src/engines/index.js';
import { translate, UsageError } from '../../../src/index.js';
import { has } from '../../support/runtimes.js';

const r = String.raw;
const hasAll = (await Promise.all(['python', 'go', 'java'].map(has))).every(Boolean);

async function matched(engine, pattern, subjects) {
  const run = await getEngine(engine).run({ pattern, flags: '' }, subjects);
  return run.answers.map((answer) => answer.matched);
}

describe('one text for several targets', () => {
  test.runIf(hasAll).each([
    [r`^\d+$`, '', ['js', 'python', 'java'], ['12', '12\n', '٤', '12\r', '']],
    [r`a.c`, 'i', ['js', 'python', 'go', 'java'], ['AbC', 'a\nc', 'a\rc', 'a\u2028c', 'a\x85c']],
    [r`\S\w`, '', ['rust', 'go', 'python'], ['aa', '\xa0a', 'aé', '\ufeffa', '\x1ca']],
  ])('/%s/%s from JavaScript runs alike on %s, with no flag', async (pattern, flags, to, subjects) => {
    const result = await translate({ pattern, flags, from: 'js', to });
    expect(result).toMatchObject({ ok: true, flags: '' });
    const expected = subjects.map((subject) => new RegExp(pattern, flags).test(subject));
    for (const engine of to) expect(await matched(engine, result.pattern, subjects), engine).toEqual(expected);
  });

  test.runIf(hasAll)('where none holds on all inputs, the widest comes with what is left', async () => {
    const { ok, alternatives, findings } = await translate({ pattern: r`^\d{5}$`, from: 'js', to: 'js,python,go' });
    expect([ok, alternatives[0]]).toMatchObject([false, { pattern: '^[0-9]{5}$', alphabet: 'line' }]);
    const left = findings.filter(({ severity }) => severity === 'warning');
    expect(left.map(({ message }) => message)).toEqual([expect.stringMatching(/^in Python, .* accepts "00000\\n"/)]);
    expect(await matched('python', alternatives[0].pattern, ['00000\n'])).toEqual([true]);
  });

  test('names, inline flags and escapes stay where all have them', async () => {
    const result = await translate({ pattern: r`\A(?<id>x)\u00a0`, flags: 'i', to: ['rust', 're2'] });
    expect(result.pattern).toBe(r`(?i)\A(?P<id>x)\x{A0}`);
  });

  test('hosts that call in different ways, and a template, are bad usage', async () => {
    await expect(translate({ pattern: 'a', to: ['html', 'js'] })).rejects.toThrow(UsageError);
    await expect(translate({ pattern: 'a', to: ['js', 'rust'], replacement: 'b' })).rejects.toThrow(UsageError);
  });
});
