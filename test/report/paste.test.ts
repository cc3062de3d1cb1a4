import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { DIALECTS } from '../../src/dialects/registry.js';
import { check, translate } from '../../src/index.js';
import { renderCheck } from '../../src/report/check.js';
import { createStyle } from '../../src/report/style.js';
import { renderForTerminal } from '../../src/report/translate.js';
import { expectSameBehaviour, outcomesOn } from '../support/claims.js';
import { has } from '../support/runtimes.js';

const r = String.raw;
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const hasPython = await has('python');

async function printed(pattern, flags, to) {
  const result = await check({ pattern, flags, from: 'ruby', to: [to], alphabet: 'ascii' });
  expect(result.results[0].verdict).toBe('portable');
  return /write: (.*)/.exec(renderCheck(result, DIALECTS.ruby, createStyle(false), false, flags))?.[1];
}

describe('a portable row', () => {
  const SUBJECTS = ['BEGIN\nEND', 'begin end', 'BEGIN.END', 'x'];
  const inRuby = async (pattern, flags) =>
    (await outcomesOn('ruby', { pattern, flags }, SUBJECTS)).map(({ matched }) => matched);

  it.each(['m', 'mi'])('gives JavaScript the literal for the flags %s', async (flags) => {
    const regexp = new Function(`return ${await printed('BEGIN(.*)END', flags, 'js')}`)();
    expect(SUBJECTS.map((subject) => regexp.test(subject))).toEqual(await inRuby('BEGIN(.*)END', flags));
  });

  it.runIf(hasPython).each(['m', 'i', 'mi'])('gives Python the flags %s inside the pattern', async (flags) => {
    const program = 'import json, re, sys; print(json.dumps([bool(re.search(sys.argv[1], s)) for s in sys.argv[2:]]))';
    const output = execFileSync('python3', [
      '-c',
      program,
      await printed('BEGIN(.*)END', flags, 'python'),
      ...SUBJECTS,
    ]);
    expect(JSON.parse(String(output))).toEqual(await inRuby('BEGIN(.*)END', flags));
  });

  it('quotes the text where a string needs escapes', async () => {
    const [literal] = (await printed(r`a\.b`, '', 'json-schema')).split(' ');
    expect(JSON.parse(literal)).toBe(r`a\.b`);
  });

  it('adds nothing where nothing changes', async () => expect(await printed('abc', 'i', 'js')).toBeUndefined());
});

describe('a translation on a terminal', () => {
  it('is a whole literal, and never a page of classes', async () => {
    expect(
      renderForTerminal(await translate({ pattern: 'a.b', flags: 'm', to: 'js', alphabet: 'ascii' }), DIALECTS.js),
    ).toBe('/a.b/s\n');
    const long = await translate({ pattern: r`\p{Alphabetic}`, from: 'rust', to: 'python', alternatives: false });
    expect(renderForTerminal(long, DIALECTS.python).length).toBeLessThan(100);
  });
});

describe("the author's text", () => {
  it.each(['rust', 'oniguruma'])('keeps its layout and comments in %s', async (to) => {
    const request = { from: 'ruby', pattern: '\\A(?<n> [ #] \\h+ ) # hex\n  \\d \\z # end\n', flags: 'x', to };
    const result = await translate(request);
    expect(result.pattern).toMatch(/\) # hex\n {2}\S+ \\z # end\n$/);
    await expectSameBehaviour(request, result, [' a1', '#F0', 'a1', ' a٣']);
  });

  it.each([
    [{ from: 'python', pattern: r`\b\d{3}-\d{4}\b`, to: 'java' }, 'ascii'],
    [{ from: 'java', pattern: r`^[\w.]+$`, to: 'json-schema' }, 'line'],
  ])('is offered where it holds for fewer inputs: %j', async (request, alphabet) => {
    expect((await translate(request)).alternatives).toContainEqual(
      expect.objectContaining({ pattern: request.pattern, alphabet }),
    );
  });
});

it.each([
  [{ pattern: '/api/', to: 'fluent-bit' }, 'host-usage'],
  [{ pattern: '-a', to: 'grep' }, 'host-usage'],
  [{ pattern: 'a', to: 'terraform', replacement: 'b' }, 'host-usage'],
  [{ pattern: '%{INT:port}', to: 'rust' }, 'grok-macro'],
])('warns of what the pattern alone does not show: %j', async (request, code) => {
  expect(codesOf(await translate(request))).toContain(code);
  expect(codesOf(await translate({ pattern: 'a', to: request.to }))).not.toContain(code);
});

it('gives a literal for a slash, which would end the one that was typed', async () => {
  expect(new Function(`return ${await printed('a/b', '', 'js')}`)().test('a/b')).toBe(true);
});

it("offers the author's own text beside a translation with exceptions", async () => {
  const pattern = r`\b\d{3}-\d{4}\b`;
  const [row] = (await check({ pattern, from: 'python', to: ['java'] })).results;
  expect(row.alternatives).toMatchObject([{ pattern, alphabet: 'ascii' }]);
});

it('warns that an awk string is no rule, and advises nothing invisible', async () => {
  const [row] = (await check({ pattern: r`a[^\/\s]`, from: 'js', to: ['awk'] })).results;
  expect(codesOf(row)).toContain('host-usage');
  expect(row.findings.map(({ help }) => help).join()).not.toContain('\u00a0');
});
