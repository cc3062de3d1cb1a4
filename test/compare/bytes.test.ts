import { describe, expect, it } from 'vitest';
import { IN_LOCALE_C, ON_BYTES, refuteByteReader, refutePromises } from '../../bench/support/bytes.js';
import { patternsUpTo } from '../../bench/support/small-patterns.js';
import { check, equiv, gate, translate } from '../../src/index.js';
import { sweep } from '../support/effort.js';
import { has } from '../support/runtimes.js';
import { scratchFolder } from '../support/scratch.js';

const hasAll = (await Promise.all(['cruby', 'rust-bytes', 'python', 'pcre2', 'glibc'].map(has))).every(Boolean);

describe.runIf(hasAll)('on every engine that reads bytes', () => {
  it.each([ON_BYTES, IN_LOCALE_C])('no small pattern refutes a promise under $request', async (setup) => {
    let promises = 0;
    for (const pattern of patternsUpTo(setup.grammar, 1).filter((_, index) => index % sweep(4, 1) === 0)) {
      const result = await refutePromises(setup, { pattern, flags: '' }, true);
      expect(result.faults).toEqual([]);
      promises += result.promises;
    }
    expect(promises).toBeGreaterThan(sweep(20, 100));
  });

  it.each(ON_BYTES.dialects)('the reader of %s knows its classes and its case', async (name) => {
    for (const pattern of ['\\w', '\\s', '[[:alpha:]]', '\\xE9', 'a\\b', '[z-ÿ]'])
      for (const flags of ['', 'i']) expect(await refuteByteReader(name, { pattern, flags })).toBeUndefined();
  });

  it('a witness may be a byte that is no UTF-8', async () => {
    const sides = { a: { pattern: '[^\\xE9]', from: 'python' }, b: { pattern: '(?s).', from: 're2' } };
    const result = await equiv({ ...sides, alphabet: 'bytes' });
    expect(result).toMatchObject({ verdict: 'differs', witnesses: { onlyB: { input: '\xe9', bytes: true } } });
  });
});

describe('the locale C', () => {
  const request = { pattern: '[éè]', from: 'rust', to: ['musl'] };

  it('is a note by default, and a difference when asked for', async () => {
    const [[usual], [asked]] = [await check(request), await check({ ...request, locale: 'C' })].map(
      (each) => each.results,
    );
    expect([usual.verdict, asked.verdict]).toEqual(['portable', 'differs']);
    expect(usual.findings.map(({ code }) => code)).toContain('locale');
  });

  it('gets a translation that spells whole characters', async () => {
    const { pattern } = await translate({ ...request, to: 'musl', locale: 'C' });
    const same = await equiv({
      a: { pattern, from: 'musl' },
      b: { pattern: 'è|é', from: 'musl' },
      locale: 'C',
      compare: 'span',
    });
    expect(same.verdict).toBe('same');
  });

  it('fails a gate whose baseline was made without it, and one baseline then serves both runs', async () => {
    const cwd = scratchFolder({ 'a.rb': '[/[éè]/, /é(?=b)/]' });
    const run = async (more) => (await gate({ cwd, to: ['musl'], ...more })).summary;
    await run({ updateBaseline: true });
    expect(await run({ locale: 'C' })).toMatchObject({ failed: 2, stale: 0 });
    await run({ locale: 'C', updateBaseline: true });
    expect(await run({ locale: 'C' })).toMatchObject({ baselined: 2, stale: 0 });
    expect(await run({})).toMatchObject({ baselined: 1, passed: 1, stale: 0 });
  });
});
