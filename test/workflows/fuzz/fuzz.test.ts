import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DIALECT_NAMES, DIALECTS } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';
import { PatternError, UsageError } from '../../../src/pattern/errors.js';
import { renderFuzz } from '../../../src/report/fuzz.js';
import { createStyle } from '../../../src/report/style.js';
import { patternArbitrary } from '../../../src/workflows/fuzz/patterns.js';
import { fuzz } from '../../../src/workflows/fuzz/run.js';
import { checkCorpusName, saveFinds } from '../../../src/workflows/fuzz/save.js';
import { shrinkText } from '../../../src/workflows/fuzz/shrink.js';
import { gate } from '../../../src/workflows/gate/run.js';
import { firstMatch } from '../../support/engine-runs.js';
import { has } from '../../support/runtimes.js';
import { scratchFolder } from '../../support/scratch.js';

describe('fuzz with a pattern', () => {
  it('finds each cause, with a witness that the engines bear out', async () => {
    const { causes } = await fuzz({ pattern: 'a\\s.', to: ['js'], runs: 3000 });
    expect(causes.map(({ code }) => code)).toEqual(expect.arrayContaining(['space-class', 'dot']));
    for (const { pattern: text, witness } of causes.flatMap(({ examples }) => examples)) {
      expect(await firstMatch('ruby', text, witness?.input as string)).toEqual(witness?.from);
      expect(await firstMatch('js', text, witness?.input as string)).toEqual(witness?.to);
      expect(witness?.from).not.toEqual(witness?.to);
    }
  });

  it('finds nothing where the alphabet leaves the differences out', async () => {
    const progress: number[] = [];
    const onProgress = (done: number) => progress.push(done);
    const result = await fuzz({ pattern: 'a\\s.', to: ['js', 'rust'], alphabet: 'printable', runs: 1200, onProgress });
    expect(result).toMatchObject({ causes: [], unknown: [] });
    expect(result.inputs).toBeGreaterThan(300);
    expect(progress.at(-1)).toBe(1200);
  });

  it('reports a target that rejects the pattern', async () => {
    const { causes } = await fuzz({ pattern: 'a(?=b)', to: ['re2'] });
    expect(causes).toMatchObject([{ examples: [{ to: 're2', verdict: 'rejected' }] }]);
  });

  it('reports an engine that gives no answer, rather than agreement', async () => {
    const result = await fuzz({ pattern: '(?~a+)', from: 'oniguruma', to: ['ruby'], runs: 10 });
    expect(result).toMatchObject({ causes: [], unknown: [{ to: 'ruby' }] });
  });

  it('asks an engine that has failed no more', async () => {
    const result = await fuzz({ pattern: '(?~a+)', from: 'oniguruma', to: ['ruby'], runs: 2000 });
    expect(result).toMatchObject({ inputs: 0, unknown: [{ to: 'ruby', count: 1 }] });
  });

  it('lets no escape of the terminal into its report', async () => {
    const report = renderFuzz(await fuzz({ pattern: '\x1b\\d', to: ['rust'], runs: 10 }), createStyle(false));
    expect(report).toContain('differs on rust');
    expect(report).not.toContain('\x1b');
  });
});

describe('fuzz without a pattern', () => {
  const request = { to: ['re2' as const], alphabet: 'ascii', runs: 12, seed: 5 };

  it('gives short examples by cause, the same for the same seed', async () => {
    const result = await fuzz(request);
    expect(result.causes.length).toBeGreaterThan(1);
    for (const { code, examples } of result.causes) {
      expect(examples).toMatchObject([{ finding: { code } }]);
      expect(examples[0].pattern.length).toBeLessThan(16);
    }
    expect(await fuzz(request)).toEqual(result);
  });

  it('adds its finds once to a corpus that the gate passes', async () => {
    const own = '{"pattern":"kept","to":["re2"]}\n';
    const cwd = scratchFolder({ 'finds.jsonl': own });
    const path = join(cwd, 'finds.jsonl');
    const result = await fuzz(request);
    const added = await saveFinds(path, result);
    expect(added).toBe(result.causes.length);
    expect(await saveFinds(path, result)).toBe(0);
    expect(readFileSync(path, 'utf8').startsWith(own)).toBe(true);
    const { patterns } = await gate({ cwd, paths: [path], config: false, jobs: 1 });
    expect(patterns.map(({ status }) => status)).toEqual(Array(added + 1).fill('passed'));
  });
});

it('refuses bad requests', async () => {
  await expect(fuzz({ pattern: '(' })).rejects.toThrow(PatternError);
  for (const request of [{ runs: 0 }, { to: [] }, { flags: 'i' }, { alphabet: 'greek' }]) {
    await expect(fuzz(request)).rejects.toThrow(UsageError);
  }
  expect(() => checkCorpusName('finds.yaml')).toThrow(UsageError);
});

// CI has no Mac, and macos draws from the same vocabulary as the other libcs.
it.for(DIALECT_NAMES.filter((name) => name !== 'macos'))(
  'generates mostly valid patterns of %s',
  async (name, { skip }) => {
    skip(!(await has(DIALECTS[name].engine)));
    const texts = fc.sample(patternArbitrary(name), { seed: 1, numRuns: 60 });
    const runs = await Promise.all(texts.map((text) => getEngine(DIALECTS[name].engine).run(text, [])));
    expect(runs.filter(({ status }) => status === 'ok').length).toBeGreaterThan(30);
  },
);

it('shrinks text through groups and classes', async () => {
  const matchesB = async (text: string) => /^[^[(]*b|\)$|\]$/.test(text) && text.includes('b');
  expect(await shrinkText('x(?:a|[bc])', matchesB)).toBe('b');
});
