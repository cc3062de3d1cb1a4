// Real librdkafka, through kcat, against the mock broker that librdkafka itself starts on loopback.
import { type ChildProcess, execFile, spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { kafka } from '../../../src/workflows/kafka/run.js';
import { parseTopicList } from '../../../src/workflows/kafka/topic-list.js';
import { hasGlibc } from '../../support/engine-runs.js';

const canRun = hasGlibc && spawnSync('kcat', ['-V']).status === 0;
if (!canRun) process.stderr.write('Skipping the test against real librdkafka: it needs kcat on a glibc host.\n');

const TOPICS = (
  'us01.events usdd.events us01.events.dlq eu.us01.events orders.eu orders.test ORDERS.eu Aorders.eu ' +
  'pay-retry pay w.log app.log'
).split(' ');

const ROUTES = [
  ['us\\d\\d\\.events', ''],
  ['\\Aorders\\..*', ''],
  ['orders\\..*', 'i'],
  ['pay|us01', ''],
  ['[\\w]+\\.log', ''],
  ['orders \\. eu', 'x'],
  ['us[0-9]+\\.events\\z', ''],
  ['\\w+\\.\\h\\w', ''],
  ['(?:us|eu)[.0-9].*', ''],
  ['orders\\.(?!test|staging).+', ''],
  ['pay.*(?<!-retry)$', ''],
];

async function kcat(args: string[], input = ''): Promise<string> {
  const run = promisify(execFile)('kcat', args, { timeout: 40_000 });
  // A consumer may end without reading it; its exit status tells of a fault.
  run.child.stdin?.on('error', () => {}).end(input);
  return (await run).stdout;
}

describe.runIf(canRun)('real librdkafka', () => {
  let host: ChildProcess;
  let broker = '';
  let groups = 0;

  beforeAll(async () => {
    // kcat insists on -b, though librdkafka connects to its own mock instead.
    const args = ['-b', '', '-X', 'test.mock.num.brokers=1', '-d', 'mock', '-P', '-t', TOPICS[0]];
    const child = spawn('kcat', args, { stdio: ['pipe', 'ignore', 'pipe'] });
    host = child;
    broker = await new Promise((resolve, reject) => {
      child.on('exit', () => reject(new Error('kcat ended before its mock broker was up')));
      createInterface(child.stderr).on('line', (line) => {
        const [, address] = /(?:bootstrap\.servers=|replaced with )(127\.0\.0\.1:\d+)/.exec(line) ?? [];
        if (address) resolve(address);
      });
    });
    await Promise.all(TOPICS.map((topic) => kcat(['-b', broker, '-P', '-t', topic], 'message\n')));
  }, 60_000);

  afterAll(() => void host?.kill('SIGKILL'));

  async function consumed(subscription: string): Promise<string[] | 'rejected'> {
    const args = ['-b', broker, '-G', `group${groups++}`, '-X', 'auto.offset.reset=earliest', '-e', '-f', '%t\\n'];
    try {
      const topics = (await kcat([...args, subscription])).split('\n');
      return TOPICS.filter((topic) => topics.includes(topic)).sort();
    } catch (error) {
      if (/Failed to subscribe/.test(String(error))) return 'rejected';
      // This is how librdkafka says that a regex matches no topic.
      if (/Subscribed topic not available: \^/.test(String(error))) return [];
      throw error;
    }
  }

  async function predicted(pattern: string, flags: string) {
    const {
      subscription,
      readers,
      topics = [],
      fix,
    } = await kafka({ pattern, flags, topics: TOPICS, readers: ['glibc'] });
    const names = (rows: typeof topics) => rows.map(({ topic }) => topic).sort();
    const taken = readers[0].verdict === 'rejected' ? 'rejected' : names(topics.filter(({ taken }) => taken.glibc));
    return { subscription, taken, meant: names(topics.filter(({ meant }) => meant)), fix };
  }

  it('consumes what the glibc reader predicts, and with the fix what is meant', { timeout: 90_000 }, async () => {
    const cases = [];
    for (const [pattern, flags] of ROUTES) {
      const route = await predicted(pattern, flags);
      const fixed = await predicted(route.fix?.pattern as string, '');
      expect(route.taken).not.toEqual(route.meant);
      expect(fixed.taken).toEqual(route.meant);
      cases.push(route, fixed);
    }
    // Joining a group takes seconds, so all the consumers run at once.
    const real = await Promise.all(cases.map(async ({ subscription }) => [subscription, await consumed(subscription)]));
    expect(real).toEqual(cases.map(({ subscription, taken }) => [subscription, taken]));
  });

  it.each([['-L'], ['-L', '-J']])('prints a list of topics that is read whole (%s %s)', async (...args) => {
    const { topics, illegal } = parseTopicList(await kcat(['-b', broker, ...args]), 'kcat');
    expect(topics.sort()).toEqual(TOPICS.toSorted());
    expect(illegal).toEqual([]);
  });
});
