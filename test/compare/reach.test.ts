import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { RARE } from '../../src/pattern/reach.js';
import { outcomesOn } from '../support/claims.js';

const r = String.raw;
const KINDS = {
  plain: /^[ -~]*$/,
  lines: /^[ -~\t\n\r]*$/,
  unicode: /^[^\p{Cc}\p{Cf}\u2028\u2029ſ\u212a]*$/u,
  rare: /(?:)/,
};
const rowOf = async (request) => (await check({ from: 'ruby', ...request, to: [request.to] })).results[0];

test.each([
  [{ pattern: r`\h`, to: 'js' }, 'plain'],
  [{ pattern: '^[a-z]+$', flags: 'i', from: 'js', to: 'ruby' }, 'lines'],
  // The shortest witness is x and U+000B.
  [{ pattern: r`x\s|^abcd`, to: 're2' }, 'lines'],
  [{ pattern: r`\d`, to: 'rust' }, 'unicode'],
  [{ pattern: r`\s|a\b`, to: 're2' }, 'unicode'],
  [{ pattern: r`\s`, to: 're2' }, 'rare'],
  [{ pattern: 'k', flags: 'i', to: 'js' }, 'rare'],
])('%j shows on an input that is %s', async (request, reach) => {
  const row = await rowOf(request);
  expect(row).toMatchObject({ verdict: 'differs', reach });
  expect(Object.keys(KINDS).find((kind) => KINDS[kind].test(row.witness.input))).toBe(reach);
  const from = await outcomesOn(request.from ?? 'ruby', request, [row.witness.input]);
  expect(await outcomesOn(request.to, row.target, [row.witness.input])).not.toEqual(from);
  expect((await rowOf({ ...request, alphabet: 'everyday' })).verdict).toBe(reach === 'rare' ? 'portable' : 'differs');
});

test('the anchors that open a validator come before the long s', async () => {
  const { findings } = await rowOf({ pattern: '^[a-z]+$', flags: 'i', from: 'js', to: 'ruby' });
  expect(findings.filter(({ reach }) => reach).map(({ span, severity, reach }) => [span, severity, reach])).toEqual([
    [[0, 1], 'error', 'lines'],
    [[7, 8], 'error', 'lines'],
    [[1, 6], 'warning', 'rare'],
  ]);
});

test('a flag that changes nothing is not blamed', async () => {
  const { findings } = await rowOf({ pattern: r`\A\w+=`, flags: 'n', to: 'js' });
  expect(findings[0]).toMatchObject({ code: 'text-anchor', severity: 'error', span: [0, 2] });
  expect(findings.map(({ code }) => code)).not.toContain('flag-lost');
});

test('each rare character is a control, a format character, a line separator or a compatibility letter', () => {
  const isRare = (text) =>
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.test(text) || (/\p{L}/u.test(text) && text.normalize('NFKC') !== text);
  expect([...RARE.codePoints()].filter((point) => !isRare(String.fromCodePoint(point)))).toEqual([]);
});
