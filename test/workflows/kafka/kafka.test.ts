import { describe, expect, it } from 'vitest';
import { PatternError, UsageError } from '../../../src/pattern/errors.js';
import { type KafkaRequest, type KafkaResult, kafka, kafkaRoutes } from '../../../src/workflows/kafka/run.js';
import { sweep } from '../../support/effort.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { matching, meantByRoute, READERS_HERE, takenBy } from './truth.js';

const verdicts = ({ readers }: KafkaResult) =>
  Object.fromEntries(readers.map(({ reader, verdict }) => [reader, verdict]));
const marked = ({ findings, pattern }: KafkaResult) =>
  findings
    .filter(({ severity }) => severity === 'error')
    .map(({ code, span }) => (span ? pattern.slice(...span) : code));

describe.runIf(hasGlibc)('a Karafka route', () => {
  it('that ends in a lookahead gets an exact name with one `$`', async () => {
    const { fix } = await kafka({ pattern: 'x[^\\d]y(?!z)', client: 'karafka' });
    expect(fix?.exact).toBe('^x[^0-9]y$');
  });

  it('with \\d is missed on glibc, taken on Alpine, and gets a fix that passes its own check', async () => {
    const result = await kafka({ pattern: '(us\\d\\d)\\.operational_events', client: 'karafka' });
    expect(result.subscription).toBe('^(us\\d\\d)\\.operational_events');
    expect(verdicts(result)).toEqual({ glibc: 'differs', musl: 'portable', broker: 'differs' });
    expect(result.readers[0]).toMatchObject({
      witness: { input: 'us00.operational_events', kind: 'missed' },
      mistaken: 'usdd.operational_events',
    });
    expect(result.fix).toEqual({
      pattern: '^(us[0-9][0-9])\\.operational_events.*',
      exact: '^(us[0-9][0-9])\\.operational_events$',
      evidence: 'proved',
    });
    expect((await kafka({ pattern: result.fix?.pattern as string })).portable).toBe(true);
  });

  it.each([
    ['us\\d+\\..*', '', ['\\d']],
    ['\\Aorders.*', '', ['\\A']],
    ['(?:a|b)\\d.*', '', ['(?:', '\\d']],
    ['[\\w.-]+\\.log$', '', ['[\\w.-]']],
    ['orders.*', 'i', ['flag-lost']],
    ['orders .*', 'xm', ['flag-lost']],
    ['a.*|b.*', '', ['|']],
    ['orders', '', ['whole-name']],
  ])('/%s/%s is explained', async (pattern, flags, marks) => {
    expect(marked(await kafka({ pattern, flags }))).toEqual(marks);
  });

  it.each(['orders\\..*', '^(a|b)-[0-9]+$', '.*', 'a{249}.*|^b.*'])('/%s/ is proved portable', async (pattern) => {
    const result = await kafka({ pattern, flags: 'm' });
    expect(result.readers.map(({ evidence }) => evidence)).toEqual(['proved', 'proved', 'proved']);
    expect(result).toMatchObject({ portable: true, findings: [] });
    expect(result.fix).toBeUndefined();
  });

  it('is not faulted for a difference that only an illegal name would show', async () => {
    expect((await kafka({ pattern: 'a{249}' })).portable).toBe(true);
    expect((await kafka({ pattern: 'a{248}' })).readers[2].witness?.input).toHaveLength(249);
  });

  it('is never called portable where a libc is known to go wrong', async () => {
    const result = await kafka({ pattern: '(a|b$)+$', readers: ['glibc'] });
    expect(result.readers[0].verdict).toBe('unknown');
    expect(result.findings.map(({ code }) => code)).toContain('engine-quirk');
  });

  it('gets no fix when it is not regular, and is told why', async () => {
    const result = await kafka({ pattern: '([a-z]+)-\\1$' });
    expect(result.fix).toBeUndefined();
    expect(result.findings.map(({ code }) => code)).toContain('no-fix');
  });

  it.each([
    ['(?:us|eu)\\..*', '(?:'],
    ['(?i)orders.*', '(?i)'],
    ['[\\w\\-.]+', '[\\w\\-.]'],
    ['(?<env>prod|dev)\\..+', '(?<'],
  ])('/%s/ does not reach the broker, since librdkafka compiles it first', async (pattern, mark) => {
    const result = await kafka({ pattern, protocol: 'consumer' });
    expect(result.readers).toMatchObject([
      { verdict: 'rejected', reason: expect.stringContaining('subscribe() fails') },
    ]);
    expect(marked(result)).toContain(mark);
    expect((await kafka({ pattern: result.fix?.pattern as string })).portable).toBe(true);
  });

  it.each([
    ['orders/.*', '/', undefined],
    ['orders.* ', ' ', '^orders.*'],
    ['orders$\n', '\n', '^orders$'],
    ['/orders.*/', '/', '^orders.*'],
    ['([a-z]+)\\1 ', ' ', undefined],
    ['a$b', 'matches-no-topic', undefined],
  ])('%j matches no topic, and fails', async (pattern, mark, fix) => {
    const result = await kafka({ pattern });
    expect(Object.values(verdicts(result))).not.toContain('portable');
    expect([result.portable, marked(result)[0], result.fix?.pattern]).toEqual([false, mark, fix]);
  });

  it('is asked of the readers of one protocol only', async () => {
    expect(verdicts(await kafka({ pattern: 'orders', protocol: 'classic' }))).toEqual({
      glibc: 'portable',
      musl: 'portable',
    });
    expect(verdicts(await kafka({ pattern: 'orders', protocol: 'consumer' }))).toEqual({ broker: 'differs' });
  });

  it('puts real topics in a table, disagreements first, and takes its witness from them', async () => {
    const result = await kafka({ pattern: 'us\\d\\d.*', topics: ['other', 'us42.events', 'not legal'] });
    expect(result.topics).toEqual([
      { topic: 'us42.events', meant: true, taken: { glibc: false, musl: true, broker: true }, agrees: false },
      { topic: 'other', meant: false, taken: { glibc: false, musl: false, broker: false }, agrees: true },
    ]);
    expect(result.readers[0].witness?.input).toBe('us42.events');
    expect(result.findings.at(-1)?.code).toBe('illegal-topic');
  });
});

describe('a fix', () => {
  const NAMES = (
    'orders.eu orders.test orders.tes orders.testing orders.staging1 orders.stag orders. ORDERS.eu x.orders.eu a-retry ' +
    'a-retry2 retry a-retr -retry a--retry app.internationalization.v1 app.internationalizatio ininternationalization ' +
    'aa ab ba bb a.b a1 12.12 12.1'
  ).split(' ');

  it.each([
    ['orders\\.(?!test|staging).+', ''],
    ['.*(?<!-retry)$', ''],
    ['(?!.*internationalization).*', ''],
    ['((?!internationalization).)*$', ''],
    ['orders\\.\\w+?\\z', 'i'],
    ['orders \\. e\\Ku', 'x'],
    ['a\\b|b++', ''],
    ['(?<n>\\d\\d)\\.\\g<n>', ''],
    ['([ab])\\1', ''],
    ['(a|b$)+$', ''],
    ['((\\d{2})?\\.)?1', ''],
    ['[ab]*a[ab]{40}\\z', ''],
    ['a{300}|\\s|b', ''],
    sweep(['([a-z]{1,6}\\.){1,3}\\X', ''], ['([a-z]{1,63}\\.){1,20}\\X', '']),
    ['x{|a', ''],
    ['(?i:orders)\\.t|ORDERS', ''],
    ['(?i:aa)*[^a](a*)*|a?(A+?a)+?', ''],
  ])('for /%s/%s matches what the route means, on every engine', async (pattern, flags) => {
    const fix = (await kafka({ pattern, flags })).fix?.pattern as string;
    const meant = await meantByRoute(pattern, flags, NAMES);
    expect(await matching('ruby', fix, '', NAMES)).toEqual(meant);
    for (const reader of READERS_HERE) expect(await takenBy(reader, `^${fix}`, NAMES)).toEqual(meant);
    expect((await kafka({ pattern: fix, readers: READERS_HERE })).portable).toBe(true);
  });

  it.each([
    sweep(['(?!.{31}).*', '^.{0,30}$'], ['(?!.{249}).*', '^.{0,248}$']),
    ['(?=.{1,30}$)orders\\..*', '^orders\\..{0,23}$'],
  ])('for the limit on length in /%s/ is a count', async (pattern, fix) => {
    expect((await kafka({ pattern })).fix?.pattern).toBe(fix);
    const names = [7, 30, 31, 248, 249].map((length) => 'orders.'.padEnd(length, 'a'));
    const meant = await meantByRoute(pattern, '', names);
    for (const reader of READERS_HERE) expect(await takenBy(reader, `^${fix}`, names)).toEqual(meant);
  });
});

describe('a librdkafka subscription', () => {
  const subscribe = (pattern: string, more: Partial<KafkaRequest> = {}) =>
    kafka({ pattern, client: 'librdkafka', readers: READERS_HERE, ...more });

  it('means a search, so a later alternative may match anywhere', async () => {
    const result = await subscribe('^x|us01');
    expect(verdicts(result)).toMatchObject({ musl: 'portable', broker: 'differs' });
    expect(result.fix?.pattern).toBe('^(x|.*us01).*');
  });

  it('is read in the dialect that it was written for', async () => {
    expect((await subscribe('^\\pL+$', { from: 'rust' })).fix?.pattern).toMatch(/^\^\[.*\]\+\$$/);
  });

  it('with no ^ names one topic', async () => {
    expect(await subscribe('orders.events')).toMatchObject({
      portable: true,
      findings: [{ code: 'literal-topic', severity: 'note' }],
    });
  });

  it.each([
    ['orders\\..+', 'regex', '^orders\\..+'],
    ['orders.*', 'regex', '^orders.*'],
    ['billing-.*', 'regex', '^billing-.*'],
    ['_dlq$', 'regex', '^.*_dlq$'],
    ['*.events', 'glob', '^.*\\.events$'],
  ])('%s with no ^ matches nothing, and looks like a %s', async (pattern, look, fix) => {
    const result = await subscribe(pattern);
    expect(result.readers.map(({ witness }) => witness?.kind)).toEqual(READERS_HERE.map(() => 'missed'));
    expect(result.findings[0]).toMatchObject({
      code: 'literal-topic',
      message: expect.stringContaining(`like a ${look}`),
    });
    expect(result.fix?.pattern).toBe(fix);
  });
});

it.each([
  ['^topic*', '^topic.*'],
  ['^*', '^.*'],
])('the glob %s gets the fix that was meant', async (pattern, fix) => {
  expect((await kafka({ pattern, client: 'librdkafka' })).fix).toMatchObject({
    pattern: fix,
    assumes: expect.any(String),
  });
});

describe.runIf(hasGlibc)('a blacklist', () => {
  it.each([
    ['internal,-retry$,', undefined, undefined],
    ['^a\\d,^b', '\\d', '^(a[0-9]|b)'],
    ['^a{1,2}$', '{1,2}', '^aa?$'],
    ['^a,,^b', ',,', '^(a|b)'],
    ['^a, ^b', ' ', '^(a|b)'],
    ['^(?!a)', '(?!a)', '^($|[^a])'],
  ])('%s', async (pattern, mark, fix) => {
    const result = await kafka({ pattern, blacklist: true });
    expect([result.portable, marked(result)[0], result.fix?.pattern, result.recipe]).toEqual([
      !mark,
      mark,
      fix,
      undefined,
    ]);
  });
});

it('macOS warns by default, decides when it is named, and gets a fix', async () => {
  const pattern = '\\w+\\.events$';
  const [usual, named] = [await kafka({ pattern }), await kafka({ pattern, readers: ['musl', 'macos'] })];
  expect(usual.portable).toBe(true);
  expect(usual.findings.find(({ code }) => code === 'macos-engine')).toMatchObject({
    severity: 'warning',
    span: [0, 2],
  });
  expect(verdicts(named)).toEqual({ musl: 'portable', macos: 'differs' });
  expect((await kafka({ pattern: named.fix?.pattern as string, readers: ['macos'] })).portable).toBe(true);
});

describe('several routes', () => {
  const shadows = async (...patterns: string[]) => {
    const { results } = await kafkaRoutes(
      patterns.map((pattern) => ({ pattern })),
      { readers: ['musl'] },
    );
    return results.at(-1)?.findings.filter(({ code }) => code === 'route-shadowed');
  };

  it.each([
    [['orders.*', 'orders\\.eu.*'], 'error', 'orders.eu'],
    [['^a[0-4].*', '^a[5-9].*', 'a[0-9].*'], 'error', 'a0'],
    [['orders\\.eu.*', 'orders.*'], 'warning', 'orders.eu'],
    [['log.*', 'app.*'], 'note', 'applog'],
  ])('%j: the last one is shadowed', async (patterns, severity, topic) => {
    expect(await shadows(...patterns)).toMatchObject([{ severity, message: expect.stringContaining(topic) }]);
  });

  it('that are anchored and apart shadow nothing', async () => {
    expect(await shadows('^log.*', '^app.*')).toEqual([]);
  });
});

describe('bad requests', () => {
  it.each([
    [{ pattern: 'a(' }, PatternError],
    [{ pattern: 'a', flags: 'q' }, UsageError],
    [{ pattern: 'a', client: 'sarama' }, UsageError],
    [{ pattern: 'a', from: 'js' }, UsageError],
    [{ pattern: 'a', protocol: 'classic', readers: ['broker'] }, UsageError],
    [{ pattern: 'a', topics: 'a,b' }, UsageError],
    [{ pattern: 7 }, UsageError],
  ])('%j is refused', async (request, error) => {
    await expect(kafka(request as KafkaRequest)).rejects.toThrow(error);
  });

  it('routes that are no list are refused', async () => {
    await expect(kafkaRoutes('a' as never)).rejects.toThrow(UsageError);
  });
});
