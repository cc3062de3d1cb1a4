import { describe, expect, it } from 'vitest';
import { check } from '../../../src/workflows/check/run.js';
import { translate } from '../../../src/workflows/translate/run.js';

const request = { pattern: String.raw`\A\s*?\w+\d`, from: 'ruby', to: ['re2', 'rust', 'glibc'] } as const;
const verdictsOf = ({ results }) => results.map(({ to, verdict, witness }) => ({ to, verdict, witness }));
const has = ({ results }, key) => results.some((row) => key in row);

describe('asking for less', () => {
  it('leaves out alternatives or translations, and changes no verdict', async () => {
    let early: unknown;
    const all = await check({ ...request, to: [...request.to], onVerdicts: (results) => (early = { results }) });
    const exact = await check({ ...request, to: [...request.to], alternatives: false });
    const bare = await check({ ...request, to: [...request.to], translations: false });
    expect([all, exact, bare].map((each) => has(each, 'alternatives'))).toEqual([true, false, false]);
    expect([all, exact, bare].map((each) => has(each, 'translation'))).toEqual([true, true, false]);
    for (const each of [exact, bare, early]) expect(verdictsOf(each as never)).toEqual(verdictsOf(all));
    expect(bare.results.flatMap(({ findings }) => findings.map(({ code }) => code))).not.toContain('no-translation');
  });

  it('keeps the warning about running time', async () => {
    const slow = { pattern: String.raw`\A(\h+)*\z`, from: 'ruby' } as const;
    const warning = ({ findings }) => findings.find(({ code }) => code === 'slow-on-target')?.message;
    const [all] = (await check({ ...slow, to: ['js'] })).results;
    const [bare] = (await check({ ...slow, to: ['js'], translations: false })).results;
    const translated = await translate({ ...slow, to: 'js', alternatives: false });
    expect(warning(all)).toMatch(/exponential/);
    expect([bare, translated].map(warning)).toEqual([warning(all), warning(all)]);
    expect([bare.alternatives, translated.alternatives]).toEqual([undefined, undefined]);
  });

  it('does not claim that there is no alternative where none was sought', async () => {
    const result = await translate({ pattern: '(?<=a)b+', from: 'ruby', to: 're2', alternatives: false });
    expect(result.findings.map(({ code }) => code)).toEqual(['lookbehind']);
  });
});
