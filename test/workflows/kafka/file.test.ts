import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { renderGateReport } from '../../../src/report/gate/index.js';
import { kafkaFileText } from '../../../src/report/kafka-file.js';
import { createStyle } from '../../../src/report/style.js';
import { gate } from '../../../src/workflows/gate/run.js';
import { type KafkaFileRequest, kafkaFile } from '../../../src/workflows/kafka/file.js';
import { itThoroughly } from '../../support/effort.js';
import { scratchFolder } from '../../support/scratch.js';

const path = 'karafka.rb';

/** The lines start at 2. */
async function drawn(lines: string[], request: Partial<KafkaFileRequest> = {}) {
  const cwd = scratchFolder({ [path]: `Karafka::App.routes.draw do\n${lines.join('\n')}\nend\n` });
  const result = await kafkaFile({ cwd, path, readers: ['musl', 'broker'], ...request });
  return { cwd, ...result, lines: readFileSync(join(cwd, path), 'utf8').split('\n').slice(1, -2) };
}

const WIDE = 'pattern(/^a.*/) { consumer A }';
const NARROW = 'pattern(/^ab.*/) { consumer B }';

it.each([
  ['one group', [WIDE, NARROW], 'error route-shadowed'],
  [
    'blocks with one name',
    [`consumer_group(:a) { ${WIDE} }`, `consumer_group('a') { ${NARROW} }`],
    'error route-shadowed',
  ],
  ['two consumer groups', [`consumer_group(:b) { ${WIDE} }`, NARROW]],
  [
    'two subscription groups',
    [`subscription_group { ${WIDE} }`, `subscription_group { ${NARROW} }`],
    'warning route-shared',
  ],
  ['a subscription group between', [WIDE, 'subscription_group(:a) { topic :x }', NARROW], 'warning route-shared'],
  ['other settings', ['pattern(/^a.*/) { max_messages 1 }', NARROW], 'warning route-shared'],
  ['two branches', [`if a then ${WIDE}`, `else ${NARROW} end`]],
  ['an inactive route', ['pattern(/^a.*/) { active false }', NARROW], 'error route-shadowed'],
  ['a later topic', ['active_job_pattern(/^ab$/)', 'topic :ab'], 'error route-shadowed'],
  ['a topic among many', ['topic :ab', NARROW], 'note route-shadowed'],
  ['a route built at run time', ['pattern(/#{x}/) { consumer A }', NARROW], 'warning route-unknown'],
  ['code that draws', ['instance_eval(&MORE)', NARROW], 'warning route-unknown'],
  [
    'a repeated regexp',
    [`subscription_group { ${NARROW} }`, 'pattern(:b, /^ab.*/)'],
    'error route-repeated',
    'warning route-shared',
  ],
])('holds the last pattern against %s', async (_, lines, ...expected) => {
  const { findings } = (await drawn(lines)).routes.findLast(({ kind }) => kind === 'pattern') ?? {};
  expect(findings?.map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
});

it("keeps a route's name and interpolation in every way forward that it prints", async () => {
  const result = await drawn(["REGION = 'us'", 'pattern(:e, /#{REGION}\\.e\\d/)'], { dryRun: true });
  const offers = kafkaFileText(result, createStyle(false)).match(/pattern\([^/]*\/\^.*/g);
  const [fix, exact] = ['.*', '$'].map((end) => `pattern(:e, /^#{REGION}\\.e[0-9]${end}/)`);
  expect(offers).toEqual([fix, fix, exact, exact]);
});

it('names a file in its diff as patch -p1 needs it, however it was given', async () => {
  const { cwd } = await drawn(['pattern(/^a\\h.*/)']);
  const { fixes } = await kafkaFile({ cwd, path: join(cwd, path), readers: ['musl'], dryRun: true });
  expect(fixes.diff).toMatch(/^--- a\/karafka\.rb\n/);
});

it('says which route gets each topic', async () => {
  const lines = [WIDE, 'topic :ab', 'consumer_group(:b) { pattern(/a|b/) }'];
  const { topics } = await drawn(lines, { topics: ['ab', 'a', 'cb', 'c'] });
  expect(
    topics?.map(({ deliveries }) => deliveries.map(({ line, meant, wrongOn }) => `${line} ${meant} ${wrongOn}`)),
  ).toEqual([['3 true ', '4 true broker'], ['2 true ', '4 true '], ['4 false musl'], []]);
});

it('checks the rest of a file that does not parse, and does not edit it', async () => {
  const lines = ['pattern(/a/)', 'pattern(/(/)', 'topic(:a'];
  const result = await drawn(lines, { fix: true });
  expect([result.routes[0].status, result.portable, result.lines]).toEqual(['failed', false, lines]);
  expect(result.errors.map(({ code }) => code)).toEqual(['bad-syntax', 'invalid-pattern']);
});

it.each([
  ['a regexp with other uses', ['R = /a/', 'pattern(R)']],
  ['a glob', ['pattern(/topic*/)']],
  ['a stray space', ['pattern(/a.* /)']],
  ['what would repeat another route', ['pattern(/^a.*/)', 'pattern(/a/)']],
])('--fix only proposes for %s', async (_, lines) => {
  const result = await drawn(lines, { fix: true });
  expect(result.lines).toEqual(lines);
  expect(result.routes.at(-1)).toMatchObject({ left: { reason: expect.any(String) }, result: { fix: {} } });
});

itThoroughly('a file passes after --fix and the proposed order', async () => {
  const text = readFileSync('bench/kafka/karafka.rb', 'utf8');
  const cwd = scratchFolder({ [path]: text });
  const { orders, fixes, routes } = await kafkaFile({ cwd, path, fix: true });
  expect(routes.filter(({ status }) => status === 'failed').map(({ line }) => line)).toEqual([15, 32]);
  expect(fixes?.routes.map(({ line }) => line)).toEqual([18, 24, 25, 29, 30, 31, 32]);
  const lines = readFileSync(join(cwd, path), 'utf8').split('\n');
  expect(lines[30]).toContain('/^#{REGION}\\.events');
  const heights = (line: number) => (lines[line - 1].endsWith(' do') ? 3 : 1);
  for (const order of orders) {
    const moved = order.lines.flatMap((line) => lines.slice(line - 1, line - 1 + heights(line)));
    lines.splice(Math.min(...order.lines) - 1, moved.length, ...moved);
  }
  writeFileSync(join(cwd, path), lines.join('\n'));
  expect((await kafkaFile({ cwd, path })).portable).toBe(true);
});

describe('the gate', () => {
  const gated = async (lines: string[], request = {}) => {
    const cwd = scratchFolder({ [path]: lines.join('\n') });
    const result = await gate({ cwd, to: ['musl', 're2'], ...request });
    return { result, report: await renderGateReport(result, 'text'), text: readFileSync(join(cwd, path), 'utf8') };
  };

  it('fails a dead route, unless that is accepted', async () => {
    const { result, report } = await gated([WIDE, NARROW]);
    expect(result.patterns.map(({ status }) => status)).toEqual(['passed', 'failed']);
    expect(report).toContain('in the order of the lines 2, 1');
    expect((await gated([WIDE, NARROW], { accept: ['route-shadowed'] })).result.summary.exitStatus).toBe(0);
  });

  it('says that a topic is not meant, and fixes routes', async () => {
    const lines = ['pattern(/a.*|b.*/)', 'active_job_pattern(/c.*/i)'];
    expect((await gated(lines)).report).toMatch(/"\w+b" is not meant/);
    const { result, text } = await gated(lines, { fix: true });
    expect([result.summary.exitStatus, text]).toEqual([0, 'pattern(/^(a.*|b.*)/)\nactive_job_pattern(/^[Cc].*/)']);
  });
});
