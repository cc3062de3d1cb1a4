import { expect, it } from 'vitest';
import { parseTopicList } from '../../../src/workflows/kafka/topic-list.js';

const KCAT = `Metadata for all topics (from broker 1: 127.0.0.1:9092/1):
 1 brokers:
  broker 1 at 127.0.0.1:9092 (controller)
 2 topics:
  topic "orders.eu" with 1 partitions:
    partition 0, leader 1, replicas: 1, isrs: 1
  topic "pay" with 0 partitions: Broker: Leader not available (try again)
`;

const DESCRIBE = `Topic: orders.eu\tTopicId: x\tPartitionCount: 1\tReplicationFactor: 1\tConfigs:
\tTopic: orders.eu\tPartition: 0\tLeader: 1
Topic: pay\tTopicId: y\tPartitionCount: 1\tReplicationFactor: 1\tConfigs:
`;

it.each([
  ['a plain list', 'orders.eu\npay\n'],
  ['blank lines, comments, padding, quotes and repeats', '# prod\n\n  orders.eu\u00a0\n"pay"\norders.eu'],
  ['kafka-topics --list', 'orders.eu\npay - marked for deletion\n'],
  ['kafka-topics --describe', DESCRIBE],
  ['kcat -L', KCAT],
  ['kcat -L -J', '{"query":{"topic":"*"},"topics":[{"topic":"orders.eu","partitions":[]},\n{"topic":"pay"}]}'],
  ['a JSON list', '["orders.eu",\n"pay"]'],
])('reads %s, with any line ending', (_, text) => {
  for (const ending of ['\n', '\r\n', '\r']) {
    expect(parseTopicList(text.replaceAll('\n', ending), 'list')).toEqual({
      topics: ['orders.eu', 'pay'],
      illegal: [],
    });
  }
});

it.each([
  [`ok\r\n\r\nnot ok\r\n..\r\n${'a'.repeat(250)}`, [3, 4, 5]],
  ['[\n"ok",\n"é"\n]', [3]],
])('gives the line of each illegal name, and keeps the rest (%#)', (text, lines) => {
  const { topics, illegal } = parseTopicList(text, 'list');
  expect(topics).toEqual(['ok']);
  expect(illegal.map(({ line }) => line)).toEqual(lines);
});

it.each([
  ['\n# nothing\n', 'names no topics'],
  ['{"topics": [', 'not valid JSON'],
  ['{"brokers": []}', 'neither a list of names'],
  ['{"topics": [null]}', 'neither a list of names'],
])('refuses %j', (text, message) => {
  expect(() => parseTopicList(text, 'list')).toThrow(message);
});
