import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { DIALECT_NAMES, PROFILE_NAMES } from '../../../src/dialects/registry.js';
import { digest } from '../../../src/platform/node/digest.js';
import { packagePath } from '../../../src/platform/node/package-root.js';
import { REPORT_FORMATS, renderGateReport } from '../../../src/report/gate/index.js';
import { ENTRY_KEYS } from '../../../src/sources/data/entry.js';
import { INPUT_FORMATS } from '../../../src/sources/settings.js';
import { CONFIG_KEYS, OVERRIDE_KEYS } from '../../../src/workflows/gate/config.js';
import { type GateResult, gate } from '../../../src/workflows/gate/run.js';
import { mergeGateResults, readGateResult } from '../../../src/workflows/gate/shards.js';
import { hasGlibc } from '../../support/engine-runs.js';

const V1 = 'test/workflows/gate/fixtures/v1';
const textOf = (path: string) => readFileSync(packagePath(path), 'utf8');

describe('files of version 1', () => {
  it.runIf(hasGlibc)('open and mean what they meant', async () => {
    const { summary, patterns } = await gate({ cwd: packagePath(V1) });
    expect(summary).toMatchObject({ exitStatus: 0, warnings: 0, stale: 0 });
    expect(patterns).toMatchObject([
      { file: 'corpus.json', from: 'js', results: [{ to: 're2', verdict: 'rejected' }] },
      { file: 'corpus.jsonl', from: 'rust', id: '1', alphabet: 'printable' },
      { file: 'corpus.txt', pattern: '/usr/', compare: 'match' },
      { file: 'corpus.yaml', pattern: 'plain', results: [{ to: 're2' }, { to: 'glibc' }, { to: 'musl' }] },
      { id: 'region', flags: 'i', compare: 'span', alphabet: 'ascii', mode: 'full' },
      { file: 'lib/old.rb', status: 'baselined' },
      { file: 'rules.yaml', pattern: 'ab+', flags: 'i', from: 'js' },
    ]);
  });

  it("hold today's digest of a line", () => {
    expect(digest(textOf(`${V1}/lib/old.rb`).trim())).toBe(
      JSON.parse(textOf(`${V1}/baseline.json`)).entries[0].context,
    );
  });
});

describe('files that release 0.1.0 wrote', () => {
  const cwd = packagePath('test/workflows/gate/fixtures/0.1.0');
  const storedShards = () => Promise.all([1, 2].map((index) => readGateResult(`${cwd}/shard-${index}.json`)));
  const outline = ({ patterns }: GateResult) =>
    patterns.map(({ file, line, id, pattern, from, status, issues }) => {
      return { file, line, id, pattern, from, status, issues: issues.map(({ to, baselined }) => [to, baselined]) };
    });

  it('give the run that they gave then, with every baseline entry in use', async () => {
    const [now, then] = [await gate({ cwd }), mergeGateResults(await storedShards())];
    expect(then.summary).toMatchObject({ patterns: 11, failed: 1, baselined: 6, skipped: 1, stale: 0 });
    expect(now.summary).toMatchObject(then.summary);
    expect(outline(now)).toEqual(outline(then));
  });

  it('merge with nothing lost, into every format', async () => {
    const shards = await storedShards();
    const merged = mergeGateResults(shards);
    expect(merged.patterns).toEqual(expect.arrayContaining(shards.flatMap(({ patterns }) => patterns)));
    for (const format of REPORT_FORMATS) expect(await renderGateReport(merged, format)).toContain('lib/names.rb');
  });
});

describe('the published schemas', () => {
  const [corpus, config] = ['corpus', 'config'].map((name) => JSON.parse(textOf(`schemas/${name}.schema.json`)));
  const [isCorpus, isConfig] = [corpus, config].map((schema) => new Ajv({ allowUnionTypes: true }).compile(schema));

  it('have the keys and names that the readers have', () => {
    expect(Object.keys(corpus.definitions.fullEntry.properties).sort()).toEqual(ENTRY_KEYS.toSorted());
    expect(Object.keys(config.properties).sort()).toEqual(CONFIG_KEYS.toSorted());
    expect(Object.keys(config.definitions.override.properties).sort()).toEqual(OVERRIDE_KEYS.toSorted());
    expect(config.definitions.inputFormat.enum).toEqual(INPUT_FORMATS);
    for (const schema of [corpus, config])
      expect(schema.definitions.dialect.anyOf[0].enum).toEqual([...DIALECT_NAMES, ...PROFILE_NAMES]);
  });

  it('take the fixtures and our own corpus', () => {
    const own = readdirSync(packagePath('corpus')).filter((name) => name.endsWith('.yaml'));
    const files = [`${V1}/corpus.yaml`, `${V1}/corpus.json`, ...own.map((name) => `corpus/${name}`)];
    const documents = [...files.map(textOf), ...textOf(`${V1}/corpus.jsonl`).trim().split('\n')];
    expect(documents.filter((text) => !isCorpus(parse(text)))).toEqual([]);
    expect(isConfig(parse(textOf(`${V1}/rxport.config.yaml`)))).toBe(true);
  });

  it('refuse what the readers refuse', () => {
    const corpora = [[{ flags: 'i' }], { version: 2, patterns: [] }, { version: 1, pattern: 'a', expect: 'fine' }];
    expect(corpora.filter((value) => isCorpus(value))).toEqual([]);
    expect([{ targets: ['re2'] }, { overrides: [{ to: 're2' }] }].filter((value) => isConfig(value))).toEqual([]);
  });
});
